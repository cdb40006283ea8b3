// Presents a list of records, JSON Lines, or a snapshot of an order book as a table.
import { formatCount } from '#shared/format'
import { meaningOf } from '#shared/import/header-words'
import { SNAPSHOT_COLUMNS } from '../layout/order-layout'
import { isAbout } from '../layout/order-words'
import { type Cell, type RowVisitor, type Table, textOf } from '../table'
import { type JsonCursor, untilStopped } from './json-cursor'
import type { JsonList, JsonShape } from './json-shape'

const MOST_KEYS = 1000
const TOO_MANY_KEYS = `the records have more than the limit of ${formatCount(MOST_KEYS)} keys`

/** Without a list, the records follow one another. */
function eachRecord(
  source: JsonCursor,
  list: JsonList | undefined,
  read: (json: JsonCursor, path: string) => void,
): void {
  const json = source.from(list)
  if (!list) return json.lines(() => read(json, ''))
  json.items((index) => read(json, `${list.key}[${index}]`))
  if (list.key === '' && json.peek() !== '') throw json.unexpected('nothing after the list')
}

/** An inner object's keys are joined to its own, as in `price.value`. A record that is a list has `#1`, `#2`… */
function eachField(json: JsonCursor, take: (key: string, cell: Cell) => void, prefix = ''): void {
  if (json.peek() === '[') return json.items((index) => take(`#${index + 1}`, json.cell()))
  json.keys((key) =>
    json.peek() === '{' ? eachField(json, take, `${prefix}${key}.`) : take(prefix + key, json.cell()),
  )
}

/** A column for each key. Keys of one meaning share a column, if asked to and no record has two of them. */
function findColumns(source: JsonCursor, list: JsonList | undefined, joinsSynonyms: boolean): Map<string, number> {
  const fields = new Map<string, string | undefined>()
  const lastSeen = new Map<string, number>()
  const rivalled = new Set<string>()
  let record = 0
  eachRecord(source, list, (json) => {
    record++
    eachField(json, (key) => {
      if (!fields.has(key)) fields.set(key, joinsSynonyms ? meaningOf(key)?.field : undefined)
      if (fields.size > MOST_KEYS) throw json.refuse(TOO_MANY_KEYS)
      const field = fields.get(key)
      if (field && lastSeen.get(field) === record) rivalled.add(field)
      if (field) lastSeen.set(field, record)
    })
  })
  const owners = [...fields].map(([key, field]) => (field && !rivalled.has(field) ? `field ${field}` : `key ${key}`))
  const distinct = [...new Set(owners)]
  return new Map([...fields.keys()].map((key, at) => [key, distinct.indexOf(owners[at]!)]))
}

function jsonRows(file: string, names: string[], walk: (visit: RowVisitor) => void): Table {
  return {
    place: { file },
    format: 'json',
    usualNumbers: 'point',
    names,
    scan: (visit) => untilStopped(visit, walk),
    // After its columns, a row carries its path.
    nameCell: (cells, column) => [textOf(cells[names.length]), names[column]].filter(Boolean).join('.'),
  }
}

export function recordsTable(source: JsonCursor, list: JsonList | undefined, joinsSynonyms: boolean): Table {
  const columns = findColumns(source, list, joinsSynonyms)
  const names: string[] = []
  for (const [key, column] of columns) names[column] ??= key
  return jsonRows(source.file, names, (visit) => {
    const cells = new Array<Cell>(names.length + 1).fill('')
    eachRecord(source, list, (json, path) => {
      const { line } = json
      const filled: number[] = []
      eachField(json, (key, cell) => {
        cells[columns.get(key)!] = cell
        if (cell !== '') filled.push(columns.get(key)!)
      })
      cells[names.length] = path
      if (filled.length > 0) visit(cells, line)
      for (const column of filled) cells[column] = ''
    })
  })
}

/** A level is `[price, quantity, …]`, or an object with such keys. Whatever else it holds gets a column too. */
export function snapshotTable(
  source: JsonCursor,
  { lists, hasFurtherBooks }: Extract<JsonShape, { form: 'snapshot' }>,
): Table {
  const { columns, roles } = SNAPSHOT_COLUMNS
  const names: string[] = Object.values(columns)
  const [PRICE, QUANTITY] = [1, 2]
  const places = new Map<string, number>()
  const placeOf = (key: string): number => {
    const isNamed = (topic: 'price' | 'quantity'): boolean => key[0] !== '#' && isAbout(key, topic)
    if (key === '#1' || key === 'p' || isNamed('price')) return PRICE
    return /^(#2|q|s)$/.test(key) || isNamed('quantity') ? QUANTITY : -1
  }
  for (const list of lists) {
    eachRecord(source, list, (json) => {
      const taken = new Set<number>()
      eachField(json, (key) => {
        if (!places.has(key)) {
          if (places.size >= MOST_KEYS) throw json.refuse(TOO_MANY_KEYS)
          const place = placeOf(key)
          places.set(key, place < 0 || taken.has(place) ? names.push(key.replace(/^#/, 'number ')) - 1 : place)
        }
        taken.add(places.get(key)!)
      })
    })
  }
  const table = jsonRows(source.file, names, (visit) => {
    for (const list of lists) {
      eachRecord(source, list, (json, path) => {
        const { line } = json
        const cells: Cell[] = [roles[list.role][0]!, ...names.slice(1).fill(''), path]
        eachField(json, (key, cell) => void (cells[places.get(key)!] ||= cell))
        visit(cells, line)
      })
    }
  })
  const remarks = hasFurtherBooks ? ['the book is the first item of a list, and the other items were left unread'] : []
  return { ...table, isSnapshot: true, remarks: () => remarks }
}
