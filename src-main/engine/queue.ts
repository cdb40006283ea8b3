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
    if (++this.#head * 2 < this.#items.length) return
    this.#items = this.toArray()
    this.#head = 0
  }

  toArray(): Item[] {
    return this.#items.slice(this.#head)
  }
}
