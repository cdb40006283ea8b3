const PAGE_BITS = 14
const PAGE_RECORDS = 1 << PAGE_BITS

/** Records of a few numbers each. They stay outside the garbage collector's heap, and grow without being copied. */
export class Records {
  readonly #pages: Float64Array[] = []

  constructor(readonly width: number) {}

  get(record: number, field: number): number {
    return this.#pages[record >> PAGE_BITS]![(record & (PAGE_RECORDS - 1)) * this.width + field]!
  }

  /** Records are first set in the order of their numbers. */
  set(record: number, field: number, value: number): void {
    const page = record >> PAGE_BITS
    if (page === this.#pages.length) this.#pages.push(new Float64Array(PAGE_RECORDS * this.width))
    this.#pages[page]![(record & (PAGE_RECORDS - 1)) * this.width + field] = value
  }
}
