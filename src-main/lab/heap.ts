/** A binary heap. `top` is the item that no other comes before. */
export class Heap<Item> {
  readonly #items: Item[] = []

  constructor(private readonly comesBefore: (a: Item, b: Item) => boolean) {}

  get top(): Item | undefined {
    return this.#items[0]
  }

  push(item: Item): void {
    const items = this.#items
    let place = items.length
    for (let parent; place > 0 && this.comesBefore(item, items[(parent = (place - 1) >> 1)]!); place = parent) {
      items[place] = items[parent]!
    }
    items[place] = item
  }

  dropTop(): void {
    const items = this.#items
    const item = items.pop()!
    if (items.length === 0) return
    let place = 0
    for (let child = 1; child < items.length; child = 2 * place + 1) {
      if (child + 1 < items.length && this.comesBefore(items[child + 1]!, items[child]!)) child++
      if (!this.comesBefore(items[child]!, item)) break
      items[place] = items[child]!
      place = child
    }
    items[place] = item
  }
}
