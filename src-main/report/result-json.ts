import type { MarketResult } from '../../src-shared/result'

const CHUNK_LENGTH = 1 << 16

/** A list as a JSON member, one row a line, in chunks. */
export function* jsonList(name: string, rows: Iterable<unknown>): Generator<string> {
  let chunk = `,\n${JSON.stringify(name)}:[`
  let separator = '\n'
  for (const row of rows) {
    chunk += separator + JSON.stringify(row)
    separator = ',\n'
    if (chunk.length < CHUNK_LENGTH) continue
    yield chunk
    chunk = ''
  }
  yield `${chunk}]`
}

export function* resultAsJson({ trades, forwarding, ...head }: MarketResult, brief = false): Generator<string> {
  yield JSON.stringify(head).slice(0, -1)
  if (!brief) {
    yield* jsonList('trades', trades)
    yield* jsonList('forwarding', forwarding)
  }
  yield '}\n'
}
