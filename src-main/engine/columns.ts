// A typed array with a buffer of its own takes longer to make than a small market's price takes to find.
// So short ones are cut from a common block. No part is handed out twice, and a block is freed with its last column.

const BLOCK_BYTES = 32 * 1024

let block = new ArrayBuffer(0)
let used = 0

/** Where in `block` there is room for this many numbers of up to eight bytes. */
function reserve(count: number): number {
  if (used + 8 * count > block.byteLength) [block, used] = [new ArrayBuffer(BLOCK_BYTES), 0]
  return (used += 8 * count) - 8 * count
}

const isShort = (count: number): boolean => 8 * count <= BLOCK_BYTES / 4

export function floats(count: number): Float64Array {
  if (!isShort(count)) return new Float64Array(count)
  const start = reserve(count)
  return new Float64Array(block, start, count)
}

export function integers(count: number): Uint32Array {
  if (!isShort(count)) return new Uint32Array(count)
  const start = reserve(count)
  return new Uint32Array(block, start, count)
}
