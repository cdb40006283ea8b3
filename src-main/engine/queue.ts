/** First in, first out. Unlike `Array.shift`, removing the first costs the same at any length. */
export class Queue<Item> {
  #items: Item[] = []
  #head = 0

  get first(): Item | undefined {
    return this.#items[this.#head]
  }

  get length(): number {
    return this.#items.length - this.#head
  }

  push(item: Item): void {
    this.#items.push(item)
  }

  dropFirst(): void {
    if (++this.#head < Math.max(32, this.#items.length / 2)) return
    this.#items = this.toArray()
    this.#head = 0
  }

  toArray(): Item[] {
    return this.#items.slice(this.#head)
  }
}
