// Sorting by whole numbers. On a million items, a comparison function would cost more than the rest of a run.
import { floats, integers } from './columns'

/** Keys are safe whole numbers from 0. Each has a tag that moves with it. */
export interface Tagged {
  keys: Float64Array
  tags: Uint32Array
}

export const emptyTagged = (count: number): Tagged => ({ keys: floats(count), tags: integers(count) })

/** Up to this many keys, making the arrays for a radix sort would take longer than comparing them. */
const FEW = 64

// Multiplying by a power of two is exact.
const digitOf = (key: number, scale: number, radix: number): number => (key * scale) & (radix - 1)

function digitStarts(keys: Float64Array, scale: number, radix: number): Uint32Array {
  const starts = integers(radix + 1)
  for (let index = 0; index < keys.length; index++) starts[digitOf(keys[index]!, scale, radix) + 1]!++
  for (let digit = 1; digit < radix; digit++) starts[digit]! += starts[digit - 1]!
  return starts
}

function moveByDigit({ keys, tags }: Tagged, to: Tagged, scale: number, radix: number): void {
  const starts = digitStarts(keys, scale, radix)
  for (let index = 0; index < keys.length; index++) {
    const place = starts[digitOf(keys[index]!, scale, radix)]!++
    to.keys[place] = keys[index]!
    to.tags[place] = tags[index]!
  }
}

function insertionSort({ keys, tags }: Tagged): Tagged {
  for (let next = 1; next < keys.length; next++) {
    const key = keys[next]!
    const tag = tags[next]!
    let place = next
    for (; place > 0 && keys[place - 1]! > key; place--) {
      keys[place] = keys[place - 1]!
      tags[place] = tags[place - 1]!
    }
    keys[place] = key
    tags[place] = tag
  }
  return { keys, tags }
}

/** Lowest key first, and equal keys keep their order. It uses up its argument. */
export function radixSort(unsorted: Tagged): Tagged {
  const count = unsorted.keys.length
  if (count <= FEW) return insertionSort(unsorted)
  const radix = count < 256 ? 16 : 2048
  let largest = 0
  for (let index = 0; index < count; index++) largest = Math.max(largest, unsorted.keys[index]!)
  let [sorted, spare] = [unsorted, emptyTagged(count)]
  for (let scale = 1; largest * scale >= 1; scale /= radix) {
    moveByDigit(sorted, spare, scale, radix)
    ;[sorted, spare] = [spare, sorted]
  }
  return sorted
}

/** Equal items keep their order. The built-in sort is slow to start on a few. */
function sortInPlace<Item>(items: Item[], compare: (a: Item, b: Item) => number): Item[] {
  if (items.length > 16) return items.sort(compare)
  for (let next = 1; next < items.length; next++) {
    const item = items[next]!
    let place = next
    for (; place > 0 && compare(items[place - 1]!, item) > 0; place--) items[place] = items[place - 1]!
    items[place] = item
  }
  return items
}

export function sortByKey<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => number,
  breakTie: (a: Item, b: Item) => number,
): Item[] {
  const count = items.length
  if (count <= FEW) return sortInPlace(items.slice(), (a, b) => keyOf(a) - keyOf(b) || breakTie(a, b))
  const unsorted = emptyTagged(count)
  items.forEach((item, index) => {
    unsorted.keys[index] = keyOf(item)
    unsorted.tags[index] = index
  })
  const { keys, tags } = radixSort(unsorted)
  const sorted = items.map((_, place) => items[tags[place]!]!)

  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && keys[end] === keys[start]) end++
    if (end - start === 1) continue
    for (const [offset, item] of sorted.slice(start, end).sort(breakTie).entries()) sorted[start + offset] = item
  }
  return sorted
}

/** Sorts indexes in place by their keys; equal keys keep their order. */
export function sortIndexes(indexes: number[], keys: readonly number[]): void {
  sortInPlace(indexes, (a, b) => keys[a]! - keys[b]!)
}
