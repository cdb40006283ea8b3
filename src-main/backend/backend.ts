import { join } from 'node:path'
import { z } from 'zod'
import { type Method, type Reply, endpoints } from '#shared/api'
import { OpmError, toFailure } from '#shared/errors'
import { validate } from '#shared/validation'
import type { Handlers } from './context'
import { FileGrants } from './file-grants'
import { exportHandlers } from './handlers/export'
import { importHandlers } from './handlers/import'
import { labHandlers } from './handlers/lab'
import { sessionHandlers } from './handlers/sessions'
import { Job } from './job'
import { SessionList } from './session-list'
import { Log } from './log'
import type { MarketMethod } from './market-handlers'
import { Workers } from './workers'

type MainMethod = Exclude<Method, MarketMethod>

const handlers: Handlers<MainMethod> = { ...sessionHandlers, ...importHandlers, ...exportHandlers, ...labHandlers }

const requestSchema = z.object({
  method: z.enum(Object.keys(endpoints) as Method[], { error: 'there is no such method' }),
  params: z.unknown(),
  job: z.uuid().optional(),
})

function parseJson(text: unknown): unknown {
  try {
    return JSON.parse(text as string)
  } catch {
    throw new OpmError('input', 'The request is not JSON text.')
  }
}

export interface BackendOptions {
  home: string
  /** The built `worker.ts`. */
  workerFile: URL | string
}

/** The whole back end, as a host sees it. */
export class Backend {
  readonly files = new FileGrants()
  readonly log: Log
  readonly #sessionList: SessionList
  readonly #workers: Workers
  readonly #jobs = new Map<string, Job>()

  constructor({ home, workerFile }: BackendOptions) {
    this.#sessionList = new SessionList(home)
    this.#workers = new Workers(workerFile)
    this.log = new Log(join(home, 'opm-desk.log'))
  }

  /** Takes the JSON text of an `ApiRequest` and answers with that of a `Reply`. It never rejects. */
  async handle(request: string): Promise<string> {
    let reply: Reply<unknown>
    let method = 'request'
    try {
      const parsed = validate(requestSchema, parseJson(request))
      method = parsed.method
      reply = { ok: true, value: await this.#answer(parsed) }
    } catch (error) {
      reply = { ok: false, failure: toFailure(error) }
      const { code, message } = reply.failure
      if (code === 'file') this.log.write(`${method}: ${message}`)
      if (code === 'internal') {
        this.log.write(`${method}: ${(error instanceof Error && error.stack) || message}`)
        reply.failure.message = `${message.replace(/\.?$/, '.')} The details are in ${this.log.path}.`
      }
    }
    return JSON.stringify(reply)
  }

  /** For a session that the system or the command line names. Returns its id, or throws the reason for refusing it. */
  async openSession(path: string): Promise<string> {
    const file = this.files.grant({ path, access: 'read' }).token
    const { session } = (await this.#answer({ method: 'sessions.open', params: { file } })) as { session: string }
    return session
  }

  close(): Promise<void> {
    return this.#workers.close()
  }

  async #answer({ method, params: given, job: jobId }: z.output<typeof requestSchema>): Promise<unknown> {
    const params = validate(endpoints[method].params, given)
    const job = new Job()
    if (jobId) this.#jobs.set(jobId, job)
    try {
      if (!(method in handlers)) {
        const path = this.#sessionList.pathOf((params as { session: string }).session)
        return await this.#workers.callSession(path, method, params, job)
      }
      const context = {
        sessionList: this.#sessionList,
        files: this.files,
        workers: this.#workers,
        log: this.log,
        jobs: this.#jobs,
        job,
      }
      return await handlers[method as MainMethod](params as never, context)
    } finally {
      if (jobId) this.#jobs.delete(jobId)
    }
  }
}
