import { LIMITS } from '#shared/limits'
import { refusal } from '../findings'

/** A table is decoded into one string, and the runtime allows none much longer. */
const MOST_TABLE_BYTES = 500 * 1024 ** 2

/** What one input may unpack to, however its archives are nested. */
export class Allowance {
  #left: number = LIMITS.unpackedWorkbookBytes

  constructor(readonly file: string) {}

  get isSpent(): boolean {
    return this.#left < 0
  }

  spend(bytes: number): void {
    this.#left -= bytes
    if (!this.isSpent) return
    const limit = `${LIMITS.unpackedWorkbookBytes / 1024 ** 3} GB`
    throw refusal({ file: this.file, message: `the file unpacks to more than the limit of ${limit}` })
  }

  checkTable(bytes: number, file: string): void {
    if (bytes <= MOST_TABLE_BYTES) return
    const limit = `${MOST_TABLE_BYTES / 1024 ** 2} MB`
    throw refusal({ file, message: `this unpacks to more than the limit of ${limit} for one table` })
  }
}
