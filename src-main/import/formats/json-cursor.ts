// JSON.parse would build a huge file whole, round long numbers, let a repeated key win, and name no line.
import { quote, refusal } from '../findings'
import type { Cell, RowVisitor, Tick } from '../table'

const MOST_DEPTH = 32
const NINE = 57
const MOST_KEYS = 1000
const TICK_VALUES = 32_768
/** Python writes `NaN` and `Infinity`, which then spoil only their own row. */
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y

const STOP = Symbol('the visitor has seen enough')

export interface JsonPlace {
  at: number
  line: number
}

/** Lets a walk end from any depth, as soon as the visitor returns false. */
export function untilStopped(visit: RowVisitor, walk: (visit: RowVisitor) => void): void {
  try {
    walk((cells, line) => {
      if (visit(cells, line) === false) throw STOP
    })
  } catch (error) {
    if (error !== STOP) throw error
  }
}

/** Walks JSON text once, value by value. Whoever is handed a key or an item must read or skip its value. */
export class JsonCursor {
  at = 0
  line = 1
  #depth = 0
  #untilTick = TICK_VALUES

  constructor(
    readonly text: string,
    readonly file: string,
    readonly tick: Tick,
  ) {}

  get place(): JsonPlace {
    return { at: this.at, line: this.line }
  }

  /** Another cursor in the same text, by default at its start. */
  from({ at, line }: JsonPlace = { at: 0, line: 1 }): JsonCursor {
    return Object.assign(new JsonCursor(this.text, this.file, this.tick), { at, line })
  }

  /** The first character of what comes next after spaces and comments, or '' at the end. */
  peek(): string {
    for (; ; this.at++) {
      const next = this.text.charAt(this.at)
      if (next === '\n' || (next === '\r' && this.text[this.at + 1] !== '\n')) this.line++
      else if (next === '/' && this.text[this.at + 1] === '/') {
        while (!/^[\r\n]?$/.test(this.text.charAt(this.at + 1))) this.at++
      } else if (next !== ' ' && next !== '\t' && next !== '\r') return next
    }
  }

  refuse(message: string, found?: string): Error {
    return refusal({ file: this.file, row: this.line, found, message })
  }

  unexpected(expected: string): Error {
    if (this.peek() === '') return this.refuse(`the JSON ends too early; expected ${expected}`)
    return this.refuse(`expected ${expected} in this JSON`, this.text.slice(this.at, this.at + 30).split(/[\r\n]/)[0])
  }

  items(readItem: (index: number) => void): void {
    this.#sequence('[', ']', readItem)
  }

  /** Values that follow one another to the end, as in JSON Lines. */
  lines(readValue: () => void): void {
    while (this.peek() !== '') {
      readValue()
      if (this.peek() === ',') this.at++
    }
  }

  keys(readValue: (key: string) => void): void {
    const seen: string[] = []
    this.#sequence('{', '}', () => {
      if (this.peek() !== '"') throw this.unexpected('a key in double quotes')
      const key = this.#string()
      if (seen.includes(key)) throw this.refuse(`the key ${quote(key)} is repeated; keep one`)
      if (seen.length < MOST_KEYS) seen.push(key)
      if (this.peek() !== ':') throw this.unexpected('a colon')
      this.at++
      readValue(key)
    })
  }

  /** Reads any value. Null is an empty cell. */
  cell(): Cell {
    const next = this.peek()
    if (next === '"') return this.#string().trim()
    if (next === '[' || next === '{') {
      if (next === '[') this.items(() => this.cell())
      else this.keys(() => this.cell())
      return { text: next === '[' ? '[…]' : '{…}', fault: 'expected a single text or number' }
    }
    LITERAL.lastIndex = this.at
    const text = LITERAL.exec(this.text)?.[0]
    if (!text) throw this.unexpected('a value')
    this.at += text.length
    if (text === 'null') return ''
    return text.charCodeAt(text.length - 1) > NINE
      ? { text, fault: 'expected a text or number' }
      : { text, number: text }
  }

  #sequence(opening: string, closing: string, readOne: (index: number) => void): void {
    if (this.peek() !== opening) throw this.unexpected(opening === '[' ? 'a list in [ ]' : 'an object in { }')
    if (++this.#depth > MOST_DEPTH)
      throw this.refuse(`the JSON is nested deeper than the limit of ${MOST_DEPTH} levels`)
    this.at++
    // A comma before the closing bracket is let through: it can mean nothing else.
    for (let index = 0; this.peek() !== closing; index++) {
      readOne(index)
      if (this.peek() === ',') this.at++
      else if (this.peek() !== closing) throw this.unexpected(`a comma or ${closing}`)
      if (--this.#untilTick === 0) {
        this.#untilTick = TICK_VALUES
        this.tick(this.at, this.text.length)
      }
    }
    this.at++
    this.#depth--
  }

  #string(): string {
    const { text, at: start } = this
    let end = start + 1
    let plain = true
    for (; end < text.length && text[end] !== '"'; end++) {
      if (text[end] === '\\') end++
      else if (text.charCodeAt(end) >= 32) continue
      plain = false
    }
    try {
      const value = plain && end < text.length ? text.slice(start + 1, end) : JSON.parse(text.slice(start, end + 1))
      this.at = end + 1
      return value as string
    } catch {
      throw this.unexpected('a text that closes its quotes on the same line, with valid \\ escapes')
    }
  }
}
