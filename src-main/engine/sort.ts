/**
 * Sorts by a non-negative key, then by `breakTie`. A comparison function is slow on a million items, so the built-in
 * numeric sort first orders them by their keys' leading bits, and only items that share those are compared.
 */
export function sortByKey<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => number,
  breakTie: (a: Item, b: Item) => number,
): Item[] {
  const count = items.length
  const keys = new Float64Array(count)
  let largest = 0
  for (let index = 0; index < count; index++) largest = Math.max(largest, (keys[index] = keyOf(items[index]!)))

  // Powers of two, so that packing and unpacking lose nothing but the bits that are meant to go.
  let places = 1
  while (places < count) places *= 2
  let coarseness = 1
  while ((largest / coarseness) * places >= 2 ** 52) coarseness *= 2
  const packed = keys.map((key, index) => Math.floor(key / coarseness) * places + index).sort()
  const leadingBits = (place: number): number => Math.floor(packed[place]! / places)
  const indexAt = (place: number): number => packed[place]! - leadingBits(place) * places

  const sorted: Item[] = []
  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && leadingBits(end) === leadingBits(start)) end++
    if (end - start === 1) {
      sorted.push(items[indexAt(start)]!)
      continue
    }
    const run: number[] = []
    for (let place = start; place < end; place++) run.push(indexAt(place))
    run.sort((a, b) => keys[a]! - keys[b]! || breakTie(items[a]!, items[b]!))
    for (const index of run) sorted.push(items[index]!)
  }
  return sorted
}
