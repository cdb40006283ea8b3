import type { MarketResult } from '#shared/result'
import { inChunks } from './chunks'

type Lists = Record<string, Iterable<object>>

function* listLines(lists: Lists): Generator<string> {
  for (const [name, rows] of Object.entries(lists)) {
    yield `,\n${JSON.stringify(name)}:[`
    let separator = '\n'
    for (const row of rows) {
      yield separator + JSON.stringify(row)
      separator = ',\n'
    }
    yield ']'
  }
}

/** An object without its closing brace. Its lists have a row a line. */
export function* jsonMembers(head: object, lists: Lists): Generator<string> {
  yield JSON.stringify(head).slice(0, -1)
  yield* inChunks(listLines(lists))
}

export function* resultAsJson({ trades, forwarding, ...head }: MarketResult, brief = false): Generator<string> {
  yield* jsonMembers(head, brief ? {} : { trades, forwarding })
  yield '}\n'
}

/** A row a line, since one text of them all could outgrow a string. */
export function* jsonObject(head: object, lists: Lists): Generator<string> {
  yield JSON.stringify(head, null, 2).slice(0, -2)
  yield* inChunks(listLines(lists))
  yield '\n}\n'
}
