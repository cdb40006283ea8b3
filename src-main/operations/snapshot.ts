// A snapshot of a session, which a second thread helps to read where that pays.
import { stat } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import { MessageChannel, type MessagePort } from 'node:worker_threads'
import type { OnProgress } from '#shared/progress'
import { withSnapshot } from '../session/store/copy'
import { ReadAhead, serveReadAhead } from '../session/store/read-ahead'
import { SessionFile } from '../session/store/session-file'
import { Job } from '../threads/job'
import { WorkerLink } from '../threads/worker-link'

/** A smaller file is read before a thread has started. */
const BYTES_WORTH_A_THREAD = 8 * 1024 ** 2
/** Look-ups jump about, and a mapped page costs no system call. Nobody else can shorten a private copy under it. */
const MAPPED = `mmap_size = ${64 * 1024 ** 2}`

/** Without `workerFile`, this thread reads alone. */
export async function withHelpedSnapshot<Value>(
  { from, workerFile }: { from: string; workerFile?: string },
  onProgress: OnProgress,
  use: (file: SessionFile) => Value | Promise<Value>,
): Promise<Value> {
  // Opening it will say why a file cannot be reached.
  const { size } = await stat(from).catch(() => ({ size: 0 }))
  const isLarge = size > BYTES_WORTH_A_THREAD
  if (!workerFile || !isLarge || availableParallelism() < 2) return withSnapshot(from, onProgress, use)

  const link = new WorkerLink(workerFile)
  const { port1: ours, port2: port } = new MessageChannel()
  const ask = (name: string, args: unknown, handOver?: MessagePort[]): Promise<unknown> =>
    link.call({ kind: 'operation', group: 'snapshot', name, args }, new Job(), handOver).catch(() => {})
  // It loads its code while the copy is made.
  void ask('standBy', null)
  const callIn = async (file: SessionFile): Promise<void> => {
    await ask('help', { path: file.database.name, port }, [port])
    file.database.pragma(MAPPED)
    file.readAhead = new ReadAhead(ours)
  }
  const stop = async (): Promise<void> => {
    ours.close()
    await link.stop()
  }
  // Windows removes the copy only once the helper has let go of it.
  const useAndStop = (file: SessionFile): Promise<Value> => (async () => use(file))().finally(stop)
  return withSnapshot(from, onProgress, useAndStop, callIn).finally(stop)
}

export function standBy(): void {}

export function help({ path, port }: { path: string; port: MessagePort }): void {
  const file = SessionFile.open(path)
  file.database.pragma(MAPPED)
  serveReadAhead(file, port)
}
