// Sorting by whole numbers. On a million items, a comparison function would cost more than the rest of a run.

/** A radix sort: the indexes of `keys`, which are safe whole numbers from 0, lowest key first. Equal keys keep their order. */
export function ascendingOrder(keys: Float64Array): Uint32Array {
  const count = keys.length
  let order = new Uint32Array(count)
  let spare = new Uint32Array(count)
  let largest = 0
  for (let index = 0; index < count; index++) {
    order[index] = index
    largest = Math.max(largest, keys[index]!)
  }

  const radix = count < 256 ? 16 : 2048
  const digits = new Uint16Array(count)
  const starts = new Uint32Array(radix + 1)
  for (let place = 1; place <= largest; place *= radix) {
    starts.fill(0)
    // Dividing by a power of two is exact.
    for (let index = 0; index < count; index++) starts[(digits[index] = (keys[index]! / place) & (radix - 1)) + 1]!++
    for (let digit = 1; digit < radix; digit++) starts[digit]! += starts[digit - 1]!
    for (let from = 0; from < count; from++) spare[starts[digits[order[from]!]!]!++] = order[from]!
    ;[order, spare] = [spare, order]
  }
  return order
}

export function sortByKey<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => number,
  breakTie: (a: Item, b: Item) => number,
): Item[] {
  const count = items.length
  const keys = new Float64Array(count)
  for (let index = 0; index < count; index++) keys[index] = keyOf(items[index]!)
  const order = ascendingOrder(keys)
  const sorted = new Array<Item>(count)
  for (let place = 0; place < count; place++) sorted[place] = items[order[place]!]!

  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && keys[order[end]!] === keys[order[start]!]) end++
    if (end - start === 1) continue
    for (const [offset, item] of sorted.slice(start, end).sort(breakTie).entries()) sorted[start + offset] = item
  }
  return sorted
}

/** Sorts indexes in place by their keys; equal keys keep their order. The built-in sort is slow to start on a few. */
export function sortIndexes(indexes: number[], keys: readonly number[]): void {
  if (indexes.length > 16) return void indexes.sort((a, b) => keys[a]! - keys[b]!)
  for (let next = 1; next < indexes.length; next++) {
    const index = indexes[next]!
    let place = next
    for (; place > 0 && keys[indexes[place - 1]!]! > keys[index]!; place--) indexes[place] = indexes[place - 1]!
    indexes[place] = index
  }
}
