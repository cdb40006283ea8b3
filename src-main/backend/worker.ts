// The entry of every worker thread.
import { parentPort } from 'node:worker_threads'
import { OpmError, toFailure } from '#shared/errors'
import type { OnProgress } from '#shared/progress'
import { errorCode } from '../files/file-errors'
import { newParts } from '../files/part-files'
import { type Group, OPERATIONS } from '../operations'
import type { OpenSession } from '../operations/open-session'
import { cancelled } from '../threads/job'
import type { Work, WorkNews, WorkOrder } from '../threads/worker-protocol'

const PROGRESS_EVERY_MS = 50

const tell = (news: WorkNews): void => parentPort!.postMessage(news)
newParts.subscribe((part) => tell({ part: String(part) }))
let session: Promise<OpenSession> | undefined

async function perform(work: Work, onProgress: OnProgress): Promise<unknown> {
  if (work.kind === 'release') return (await session)?.close()
  if (work.kind === 'market') {
    session ??= import('../operations/open-session').then(({ OpenSession }) => new OpenSession(work.path))
    return (await session).handle(work.method, work.params, onProgress)
  }
  // `Workers.run` has checked the name and the arguments against this very module.
  const operation = Reflect.get(await OPERATIONS[work.group as Group](), work.name)
  return operation(work.args, onProgress)
}

parentPort!.on('message', async ({ id, work, cancelFlag }: WorkOrder) => {
  let toldAt = -Infinity
  const onProgress: OnProgress = (progress) => {
    if (Atomics.load(cancelFlag, 0) !== 0) throw cancelled()
    if (!progress.isFinal && performance.now() - toldAt < PROGRESS_EVERY_MS) return
    toldAt = performance.now()
    tell({ id, progress })
  }
  try {
    tell({ id, reply: { ok: true, value: await perform(work, onProgress) } })
  } catch (error) {
    tell({
      id,
      reply: { ok: false, failure: toFailure(error) },
      systemCode: error instanceof OpmError ? undefined : errorCode(error),
      stack: error instanceof Error ? error.stack : undefined,
    })
  }
})
