import type { SortedMarket } from '../engine/sorted-market'
import type { WorkerLink } from '../threads/worker-link'

const KEPT_FOR_MS = 120_000

interface Things {
  /** The worker of an import's preview, which still has the market that it read. */
  import: WorkerLink
  /** The worker of a comparison, which still has both sessions' outcomes. */
  comparison: WorkerLink
  /** The forecast follows every keystroke, so its market is sorted only once. */
  forecast: { key: string; market: Promise<SortedMarket>; stop(): void }
}

/** What was slow to make and will probably be asked for again. One thing of each kind is kept, for two minutes. */
export class Kept {
  readonly #entries = new Map<keyof Things, { thing: Things[keyof Things]; timer: NodeJS.Timeout }>()

  /** Stops the thing of that kind that was kept before. */
  async keep<Kind extends keyof Things>(kind: Kind, thing: Things[Kind]): Promise<void> {
    const replaced = this.take(kind)
    this.#entries.set(kind, { thing, timer: setTimeout(() => this.take(kind)?.stop(), KEPT_FOR_MS).unref() })
    if (replaced !== thing) await replaced?.stop()
  }

  peek<Kind extends keyof Things>(kind: Kind): Things[Kind] | undefined {
    return this.#entries.get(kind)?.thing as Things[Kind] | undefined
  }

  /** The caller must stop the thing, or keep it again. */
  take<Kind extends keyof Things>(kind: Kind): Things[Kind] | undefined {
    const thing = this.peek(kind)
    clearTimeout(this.#entries.get(kind)?.timer)
    this.#entries.delete(kind)
    return thing
  }

  async clear(): Promise<void> {
    await Promise.all([...this.#entries.keys()].map((kind) => this.take(kind)?.stop()))
  }
}
