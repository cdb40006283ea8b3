import type { Result, ValidParams } from '#shared/api'
import type { MarketMethod } from '#shared/api/market'
import type { ArgsOf, Group, Operation, ResultOf } from '../operations'
import { HeapWatch, SHARED_HEAP_BYTES } from '../threads/heap-watch'
import { Job, cancelled } from '../threads/job'
import { WorkerLink } from '../threads/worker-link'
import { Kept } from './kept'

/** A cancelled operation gets this long to stop by itself. */
const GRACE_MS = 600
/** An open session holds its whole market in memory. */
const MOST_OPEN_SESSIONS = 2

type Memory = 'import' | 'comparison'

interface Reuse {
  /** Runs on the worker that was kept for this, if there is one. */
  recalls?: Memory
  /** Keeps the worker for a while afterwards. */
  keeps?: Memory
}

/** Keeps the main thread free: a worker for each open session, and a fresh one for each other operation. */
export class Workers {
  /** By path, least recently used first. */
  readonly #sessions = new Map<string, WorkerLink>()
  readonly kept = new Kept()
  readonly #heap: HeapWatch
  #isClosed = false

  constructor(
    readonly workerFile: string,
    heapBytes = SHARED_HEAP_BYTES,
  ) {
    this.#heap = new HeapWatch(heapBytes, (idle) => {
      const [path] = [...this.#sessions].find(([, link]) => link === idle) ?? []
      void (path ? this.release(path) : idle.stop())
    })
  }

  async run<G extends Group, Name extends Operation<G>>(
    group: G,
    name: Name,
    args: ArgsOf<G, Name>,
    job: Job,
    { recalls, keeps }: Reuse = {},
  ): Promise<ResultOf<G, Name>> {
    job.signal.throwIfAborted()
    const link = this.#aliveOrNew(recalls && this.kept.take(recalls))
    let timer: NodeJS.Timeout | undefined
    const stopSoon = (): void => void (timer = setTimeout(() => job.progress?.isFinal || void link.stop(), GRACE_MS))
    job.signal.addEventListener('abort', stopSoon)
    try {
      return (await link.call({ kind: 'operation', group, name, args }, job)) as ResultOf<G, Name>
    } catch (error) {
      throw job.signal.aborted ? cancelled() : error
    } finally {
      job.signal.removeEventListener('abort', stopSoon)
      clearTimeout(timer)
      await (keeps && link.isAlive && !this.#isClosed ? this.kept.keep(keeps, link) : link.stop())
    }
  }

  callSession<M extends MarketMethod>(path: string, method: M, params: ValidParams<M>, job: Job): Promise<Result<M>> {
    const link = this.#aliveOrNew(this.#sessions.get(path))
    this.#sessions.delete(path)
    for (const [other, { isBusy }] of this.#sessions) {
      if (this.#sessions.size >= MOST_OPEN_SESSIONS && !isBusy) void this.release(other)
    }
    this.#sessions.set(path, link)
    return link.call({ kind: 'market', path, method, params }, job) as Promise<Result<M>>
  }

  /** Closes a session's file, which Windows wants before it is deleted or replaced. */
  async release(path: string): Promise<void> {
    const link = this.#sessions.get(path)
    if (!link) return
    this.#sessions.delete(path)
    link.cancelAll()
    await link.call({ kind: 'release' }, new Job()).catch(() => {})
    await link.stop()
  }

  async close(): Promise<void> {
    this.#isClosed = true
    await Promise.all([this.kept.clear(), ...[...this.#sessions.keys()].map((path) => this.release(path))])
  }

  #aliveOrNew(known: WorkerLink | undefined): WorkerLink {
    const link = known?.isAlive ? known : new WorkerLink(this.workerFile)
    this.#heap.watch(link)
    return link
  }
}
