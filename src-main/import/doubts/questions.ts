import { formatCount, listOf } from '#shared/format'
import type { Input } from '../formats/open-tables'
import type { LaidOutTable } from '../layout/choose-tables'
import type { Profiles } from './column-profile'
import { type OrderList, askAboutMapping } from './mapped-columns'
import type { Question } from './question'
import { REPEATED_ID, askAboutColumn } from './unread-columns'

/** More would bury one another. The others are asked once these are settled. */
const MOST_QUESTIONS = 8

export function askAboutStruckRows({ input, tables }: { input: Input; tables: LaidOutTable[] }): Question[] {
  const struck = tables.flatMap(({ table, layout }) =>
    [...(table.struckRows ?? [])].flatMap((row) => (row > layout.headerRow ? { ...table.place, row } : [])),
  )
  if (struck.length === 0 || input.overrides?.struckRows) return []
  const rows = listOf(
    struck.slice(0, 5).map(({ row }) => formatCount(row)),
    struck.length,
  )
  const [subject, them] = struck.length === 1 ? [`Row ${rows} is`, 'it'] : [`Rows ${rows} are`, 'them']
  return [
    {
      id: `struck ${input.name}`,
      ...struck[0]!,
      question: `${subject} struck out. Should the market include ${them}?`,
      choices: [
        { label: `Include ${them}`, option: { overrides: { struckRows: 'read' }, flag: '--struck-rows read' } },
        { label: `Leave ${them} out`, option: { overrides: { struckRows: 'skip' }, flag: '--struck-rows skip' } },
      ],
    },
  ]
}

export function askAboutOrders(list: OrderList, profiles: Profiles): Question[] {
  const isSnapshot = list.tables.every(({ table }) => table.isSnapshot)
  const own = askAboutMapping(list)
  // Further levels are numbers that are not read, and one question covers them all.
  const covered = own.flatMap(({ choices }) => choices[0]!.change?.ignore ?? [])
  const unread = [...profiles.values()]
    .filter(({ reference }) => !covered.includes(reference))
    .flatMap((profile) => askAboutColumn(profile, list.mapping, isSnapshot))
  // Whether the list is a log comes first, since the other answers mean something else in one.
  const aboutLog = unread.filter(({ id }) => id === REPEATED_ID).slice(0, 1)
  return [...aboutLog, ...unread.filter(({ id }) => id !== REPEATED_ID), ...own].slice(0, MOST_QUESTIONS)
}
