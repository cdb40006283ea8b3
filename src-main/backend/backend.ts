import { join } from 'node:path'
import { z } from 'zod'
import { type Method, type Reply, type Result, type ValidParams, endpoints } from '#shared/api'
import { OpmError, toFailure } from '#shared/errors'
import { validate } from '#shared/validation'
import { sweepPrivateFolders } from '../files/private-folders'
import { Job, cancelled } from '../threads/job'
import type { Handlers } from './context'
import { FileGrants } from './file-grants'
import { exportHandlers } from './handlers/export'
import { importHandlers } from './handlers/import'
import { labHandlers } from './handlers/lab'
import { marketHandlers } from './handlers/market'
import { runAgainHandlers } from './handlers/run-again'
import { sessionHandlers } from './handlers/sessions'
import { KeptStudies } from './kept-studies'
import { SessionList } from './session-list'
import { Log } from './log'
import { Workers } from './workers'

const handlers: Handlers<Method> = {
  ...sessionHandlers,
  ...runAgainHandlers,
  ...marketHandlers,
  ...importHandlers,
  ...exportHandlers,
  ...labHandlers,
}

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
  workerFile: string
  /** The memory that all workers share. By default, what the runtime gives them. */
  heapBytes?: number
}

/** The whole back end, as a host sees it. */
export class Backend {
  readonly files = new FileGrants()
  readonly log: Log
  readonly #sessionList: SessionList
  readonly #studies: KeptStudies
  readonly #workers: Workers
  readonly #jobs = new Map<string, Job>()
  readonly #underWay = new Map<Job, unknown>()
  #isClosed = false

  constructor({ home, workerFile, heapBytes }: BackendOptions) {
    this.#sessionList = new SessionList(home)
    this.#studies = new KeptStudies(join(home, 'studies'))
    this.#workers = new Workers(workerFile, heapBytes)
    this.log = new Log(join(home, 'opm-desk.log'))
    void sweepPrivateFolders()
  }

  /** Takes the JSON text of an `ApiRequest` and answers with that of a `Reply`. It never rejects. */
  async handle(request: string): Promise<string> {
    let reply: Reply<unknown>
    let method = 'request'
    try {
      const parsed = validate(requestSchema, parseJson(request))
      method = parsed.method
      const params = validate(endpoints[parsed.method].params, parsed.params)
      reply = { ok: true, value: await this.#answer(parsed.method, params, parsed.job) }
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
    return (await this.#answer('sessions.open', { file })).session
  }

  /** Cancels what is under way, and waits until that has removed its temporary files. */
  async close(): Promise<void> {
    this.#isClosed = true
    for (const job of this.#underWay.keys()) job.cancel()
    await Promise.allSettled([...this.#underWay.values(), this.#workers.close()])
  }

  async #answer<M extends Method>(method: M, params: ValidParams<M>, jobId?: string): Promise<Result<M>> {
    if (this.#isClosed) throw cancelled()
    const job = new Job()
    if (jobId) this.#jobs.set(jobId, job)
    try {
      const answer = handlers[method](params, {
        sessionList: this.#sessionList,
        studies: this.#studies,
        files: this.files,
        workers: this.#workers,
        log: this.log,
        jobs: this.#jobs,
        job,
      })
      this.#underWay.set(job, answer)
      return await answer
    } finally {
      this.#underWay.delete(job)
      if (jobId) this.#jobs.delete(jobId)
    }
  }
}
