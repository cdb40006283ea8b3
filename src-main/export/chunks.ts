/** A file's content, piece by piece, so that it is never held whole. */
export type Chunks = Iterable<string | Uint8Array>

export interface TextFile {
  name: string
  text: Iterable<string>
}

const CHUNK_LENGTH = 1 << 16

/** Joins many small pieces into few, since each write has a cost of its own. */
export function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = ''
  for (const piece of pieces) {
    chunk += piece
    if (chunk.length < CHUNK_LENGTH) continue
    yield chunk
    chunk = ''
  }
  if (chunk) yield chunk
}
