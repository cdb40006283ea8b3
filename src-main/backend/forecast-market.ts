import type { SortedMarket } from '../engine/sorted-market'
import { Job } from '../threads/job'

const KEEP_MS = 120_000

/** The forecast follows every keystroke, so its market is kept sorted. Cancelling one forecast leaves it for the next. */
export class ForecastMarket {
  #kept: { key: string; market: Promise<SortedMarket>; job: Job } | undefined

  /** `key` must differ wherever the reports or their ranks do. */
  get(key: string, sort: (job: Job) => Promise<SortedMarket>): Promise<SortedMarket> {
    if (this.#kept?.key === key) return this.#kept.market
    this.forget()
    const job = new Job()
    const kept = (this.#kept = { key, job, market: sort(job) })
    const forget = (): void => void (this.#kept === kept && this.forget())
    kept.market.then(() => setTimeout(forget, KEEP_MS).unref(), forget)
    return kept.market
  }

  forget(): void {
    this.#kept?.job.cancel()
    this.#kept = undefined
  }
}
