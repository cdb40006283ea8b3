import type { MarketResult } from '#shared/result'
import { inChunks } from './chunks'

function* listLines(name: string, rows: Iterable<unknown>): Generator<string> {
  yield `,\n${JSON.stringify(name)}:[`
  let separator = '\n'
  for (const row of rows) {
    yield separator + JSON.stringify(row)
    separator = ',\n'
  }
  yield ']'
}

/** A list as a JSON member, one row a line, in chunks. */
export function jsonList(name: string, rows: Iterable<unknown>): Generator<string> {
  return inChunks(listLines(name, rows))
}

export function* resultAsJson({ trades, forwarding, ...head }: MarketResult, brief = false): Generator<string> {
  yield JSON.stringify(head).slice(0, -1)
  if (!brief) {
    yield* jsonList('trades', trades)
    yield* jsonList('forwarding', forwarding)
  }
  yield '}\n'
}

/** A row a line, since one text of them all could outgrow a string. */
export function* jsonObject(head: object, lists: Record<string, Iterable<object>>): Generator<string> {
  yield JSON.stringify(head, null, 2).slice(0, -2)
  for (const [name, rows] of Object.entries(lists)) yield* jsonList(name, rows)
  yield '\n}\n'
}
