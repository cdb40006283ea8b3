// Exact products of whole numbers. A BigInt is slow, so it is used only where a product leaves the safe integers.

/** Whether a · b ≥ c · d. */
export function isProductAtLeast(a: number, b: number, c: number, d: number): boolean {
  if (Number.isSafeInteger(a * b) && Number.isSafeInteger(c * d)) return a * b >= c * d
  return BigInt(a) * BigInt(b) >= BigInt(c) * BigInt(d)
}

/** ⌊a · b / divisor⌋ */
export function divideProduct(a: number, b: number, divisor: number): number {
  if (Number.isSafeInteger(a * b)) return (a * b - ((a * b) % divisor)) / divisor
  return Number((BigInt(a) * BigInt(b)) / BigInt(divisor))
}
