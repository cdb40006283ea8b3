// Presents a list of records, JSON Lines, or a snapshot of an order book as a table.
import { formatCount } from '#shared/format'
import { meaningOf } from '#shared/import/header-words'
import { SNAPSHOT_COLUMNS } from '../layout/order-layout'
import { isAbout } from '../layout/order-words'
import { type Cell, type RowVisitor, type Table, textOf } from '../table'
import { type JsonCursor, untilStopped } from './json-cursor'
import type { JsonList, JsonShape } from './json-shape'

const MOST_KEYS = 1000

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
      if (fields.size > MOST_KEYS)
        throw json.refuse(`the records have more than the limit of ${formatCount(MOST_KEYS)} keys`)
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

/** A level is `[price, quantity, …]`, or an object with such keys. */
export function snapshotTable(source: JsonCursor, { lists }: Extract<JsonShape, { form: 'snapshot' }>): Table {
  const { columns, roles } = SNAPSHOT_COLUMNS
  const table = jsonRows(source.file, Object.values(columns), (visit) => {
    for (const list of lists) {
      eachRecord(source, list, (json, path) => {
        const { line } = json
        let [price, quantity]: (Cell | undefined)[] = []
        eachField(json, (key, cell) => {
          if (key === '#1' || key === 'p' || (key[0] !== '#' && isAbout(key, 'price'))) price ??= cell
          else if (/^(#2|q|s)$/.test(key) || (key[0] !== '#' && isAbout(key, 'quantity'))) quantity ??= cell
        })
        visit([roles[list.role][0]!, price ?? '', quantity ?? '', path], line)
      })
    }
  })
  return { ...table, isSnapshot: true }
}
