/** The most points that a chart's series gets. */
export const MOST_POINTS = 300

/** Whole numbers spread evenly from `first` to `last`, both included; all of them if they are few enough. */
export function spread(first: number, last: number): number[] {
  const count = Math.min(last - first + 1, MOST_POINTS)
  if (count <= 1) return count === 1 ? [first] : []
  return Array.from({ length: count }, (_, index) => first + Math.round(((last - first) * index) / (count - 1)))
}

export function thin<Item>(items: readonly Item[]): Item[] {
  return spread(0, items.length - 1).map((index) => items[index]!)
}
