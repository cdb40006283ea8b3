// Tables that stand one below another in a file or a sheet.
import { roleOf } from '#shared/import/header-words'
import { type Row, type Table, isFilled, textOf } from '../table'
import { isNumber } from './header'
import { sideNamed } from './order-words'

/** Each is found by reading from the top. */
const MOST_STACKED = 20
/** With more rows of words alone, the file is no stack of tables, and weighing each as a header would take long. */
const MOST_CANDIDATES = 2000

interface Section {
  /** Of its title, if it has one. */
  firstRow: number
  title?: string
  header: string
}

/** `mediator,Cost,,,,` under the one table's header is a mediator, however much it looks like a header. */
function isMediatorAlone(texts: string[], { header }: Section): boolean {
  return texts.length === 2 && texts.some((text) => roleOf(text) === 'mediator') && header.split('\n').length > 3
}

function findSections(table: Table, countKnown: (row: Row) => number): Section[] {
  const sections: Section[] = []
  let titles: Omit<Section, 'header'> | undefined
  let previousRow = 0
  let hasData = false
  let candidates = 0
  table.scan((cells, row) => {
    const followsGap = row > previousRow + 1 || previousRow === 0
    previousRow = row
    if (cells.some(isNumber)) {
      hasData = true
      return void (titles = undefined)
    }
    const texts = cells.filter(isFilled).map(textOf)
    if (new Set(texts).size === 1) {
      // Right under other rows, a lone name is more likely a mediator without users.
      if (titles || followsGap || sideNamed(texts[0]!)) titles = { firstRow: titles?.firstRow ?? row, title: texts[0] }
      return
    }
    const latest = sections.at(-1)
    const header = texts.join('\n')
    const isNew = !latest || titles !== undefined || (header !== latest.header && !isMediatorAlone(texts, latest))
    if (isNew) candidates++
    if (isNew && countKnown({ row, cells }) >= 2) {
      if (latest && !hasData && !titles && !followsGap) sections.pop()
      sections.push({ firstRow: row, ...titles, header })
      hasData = false
    }
    titles = undefined
    return sections.length <= MOST_STACKED && candidates <= MOST_CANDIDATES
  })
  return sections
}

/** The table itself, unless it has several headers. This reads it all, so it is tried only when something is wrong. */
export function splitStacked(table: Table, countKnown: (row: Row) => number): Table[] {
  const sections = table.format === 'json' ? [] : findSections(table, countKnown)
  if (sections.length < 2 || sections.length > MOST_STACKED) return [table]
  return sections.map(({ firstRow, title }, index) => {
    const from = index === 0 ? 0 : firstRow
    const to = sections[index + 1]?.firstRow ?? Infinity
    return {
      ...table,
      section: { title },
      scan: (visit) => table.scan((cells, row) => row < from || (row < to && visit(cells, row))),
    }
  })
}
