// A second thread that answers a series of queries ahead of the thread that needs them. Each takes the next query
// that neither has begun, and the first never waits for the second, so a slow or failed helper only stops helping.
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads'

interface Source {
  value(sql: string, params: unknown): unknown
}

/** No more answers than this are held. */
const MOST_AHEAD = 8
// The shared counters of a series.
const BEGUN = 0
const USED = 1
const ABANDONED = 2 ** 30

interface Series {
  id: number
  sql: string
  paramSets: readonly object[]
  counters: Int32Array
}

interface Answer {
  id: number
  index: number
  value: unknown
}

/** The index of a query that is now the caller's to answer, or null. */
function claim({ counters, paramSets }: Series): number | null {
  for (;;) {
    const index = Atomics.load(counters, BEGUN)
    if (index >= Math.min(paramSets.length, Atomics.load(counters, USED) + MOST_AHEAD)) return null
    if (Atomics.compareExchange(counters, BEGUN, index, index + 1) === index) return index
  }
}

/** On the second thread, with its own connection to a file that nobody writes to. */
export function serveReadAhead(file: Source, port: MessagePort): void {
  port.on('message', (series: Series) => {
    const { id, sql, paramSets, counters } = series
    while (Atomics.load(counters, BEGUN) < paramSets.length) {
      const used = Atomics.load(counters, USED)
      const index = claim(series)
      if (index === null) Atomics.wait(counters, USED, used)
      else port.postMessage({ id, index, value: file.value(sql, paramSets[index]) } satisfies Answer)
    }
  })
}

export class ReadAhead {
  /** By series, and then by index. */
  readonly #answers = new Map<number, Map<number, unknown>>()
  #nextId = 0

  constructor(private readonly port: MessagePort) {}

  *each<Value>(file: Source, sql: string, paramSets: readonly object[]): Generator<Value> {
    const counters = new Int32Array(new SharedArrayBuffer(8))
    const series = { id: this.#nextId++, sql, paramSets, counters }
    const answers = new Map<number, unknown>()
    const markUsed = (count: number): void => {
      Atomics.store(counters, USED, count)
      Atomics.notify(counters, USED)
    }
    this.#answers.set(series.id, answers)
    this.port.postMessage(series)
    try {
      for (let index = 0; index < paramSets.length; index++) {
        for (this.#collect(); !answers.has(index); this.#collect()) {
          const next = claim(series) ?? index
          answers.set(next, file.value(sql, paramSets[next]))
        }
        const value = answers.get(index) as Value
        for (const held of answers.keys()) if (held <= index) answers.delete(held)
        markUsed(index + 1)
        yield value
      }
    } finally {
      this.#answers.delete(series.id)
      Atomics.store(counters, BEGUN, ABANDONED)
      markUsed(ABANDONED)
    }
  }

  #collect(): void {
    for (let received; (received = receiveMessageOnPort(this.port));) {
      const { id, index, value } = received.message as Answer
      this.#answers.get(id)?.set(index, value)
    }
  }
}
