/** The largest whole number in 0..most for which `holds`. It must hold up to some number and fail beyond; 0 is not asked. */
export function largestWhere(most: number, holds: (candidate: number) => boolean): number {
  let low = 0
  let high = most
  while (low < high) {
    const middle = high - Math.floor((high - low) / 2)
    if (holds(middle)) low = middle
    else high = middle - 1
  }
  return low
}
