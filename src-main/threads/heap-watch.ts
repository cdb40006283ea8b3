// In Electron all workers share one heap of 4 GB, and overflowing it ends the whole app without an error.
import { OpmError } from '#shared/errors'
import type { WorkerLink } from './worker-link'

/** In plain Node each worker has a heap of its own, and running out of it ends only that worker. */
export const SHARED_HEAP_BYTES = process.versions.electron ? 4 * 1024 ** 3 : Infinity

const LOOK_EVERY_MS = 100
const LET_IDLE_GO_AT = 0.6
/** The rest is for the main thread, for workers that other workers start, and for growth between two looks. */
const STOP_WORK_AT = 0.8

const outOfMemory = (): OpmError =>
  new OpmError(
    'state',
    'There is not enough memory for this, so it was stopped. What was saved is safe. ' +
      'Try again once the other work has finished, or use the command line, which can take more memory.',
  )

/** Keeps the workers' heaps within what they share: first by letting idle workers go, then by stopping work. */
export class HeapWatch {
  /** The one that was given work last comes last. */
  readonly #links = new Set<WorkerLink>()
  #timer: NodeJS.Timeout | undefined
  #lastTotal = 0
  #quietLooks = 0

  constructor(
    private readonly heapBytes: number,
    /** Ends a worker that has nothing to do. */
    private readonly letGo: (link: WorkerLink) => void,
  ) {}

  /** Called whenever a worker is given work. */
  watch(link: WorkerLink): void {
    if (this.heapBytes === Infinity) return
    this.#links.delete(link)
    this.#links.add(link)
    this.#timer ??= setInterval(() => this.#look(), LOOK_EVERY_MS).unref()
  }

  #look(): void {
    for (const link of this.#links) if (!link.isAlive) this.#links.delete(link)
    const links = [...this.#links]
    const total = links.reduce((sum, link) => sum + link.measureHeap(), 0)
    const idle = links.find(({ isBusy }) => !isBusy)
    if (idle && links.length > 1 && total > LET_IDLE_GO_AT * this.heapBytes) {
      this.#links.delete(idle)
      this.letGo(idle)
    } else if (total > STOP_WORK_AT * this.heapBytes) {
      // Stopping a small job, such as a page's query, would free nothing.
      const isLarge = (link: WorkerLink): boolean => link.measureHeap() * 2 * links.length >= total
      void links.findLast((link) => isLarge(link) && !link.isFinishing)?.stop(outOfMemory())
    }
    // An open session goes on reading after it has answered, so the watch ends only once nothing has grown for a while.
    this.#quietLooks = total > this.#lastTotal || links.some(({ isBusy }) => isBusy) ? 0 : this.#quietLooks + 1
    this.#lastTotal = total
    if (this.#quietLooks < 50) return
    clearInterval(this.#timer)
    this.#timer = undefined
    this.#quietLooks = 0
  }
}
