import { gainRaceChart, lossesChart } from '#shared/charts/comparison'
import { type Comparison, comparedJson } from '#shared/views/comparison'
import {
  CHANGE_WORDS,
  commonStyle,
  compareSettings,
  compareTotals,
  comparisonWarnings,
  describeChanges,
} from '#shared/words/comparison'
import { type ExportTable, money, table } from '../tables/table'
import type { Memo } from './memo'

const SIDES = [
  ['First', 'first'],
  ['Second', 'second'],
  ['Difference', 'difference'],
] as const

export function comparisonMemo(comparison: Comparison): Memo {
  const { first, second, changes, participants } = comparison
  const [before, after] = [first.overview, second.overview]
  const style = commonStyle(before, after)
  const lines = [...compareTotals(before, after), ...compareSettings(before, after)]
  const sideBySide = (asFigures: boolean): ExportTable =>
    table('sessions', lines, ({ word }) => [
      word('Item', ({ label }) => label),
      ...SIDES.map(([label, key], at) => word(label, (line) => (asFigures ? line.figures?.[at] : null) ?? line[key])),
    ])
  const paired = table('participants', participants.rows, ({ name, word, amount, figure }) => [
    name('Participant', 'id'),
    word('Role', ({ role }) => role),
    word('Report', ({ change }) => CHANGE_WORDS[change]),
    ...(['first', 'second'] as const).flatMap((side) => [
      figure(`Trades, ${side}`, (row) => row[side]?.trades ?? null),
      figure(`Amount, ${side}`, (row) => money(row[side]?.amount ?? null)),
    ]),
    amount('Difference', 'difference'),
  ])
  return {
    kind: 'memo',
    about: 'Comparison',
    title: `${before.name} and ${after.name}`,
    subtitle: 'Each difference is the second less the first.',
    style,
    sentences: [`Participants: ${describeChanges(changes)}`, ...comparisonWarnings(comparison)],
    facts: [],
    charts: [
      { title: 'Gain as the market ran', draw: (look) => gainRaceChart([first, second], look) },
      { title: 'Where the gain was missed', draw: (look) => lossesChart([first, second], look) },
    ],
    tables: [
      { table: sideBySide(false), count: lines.length },
      { table: paired, count: participants.total },
    ],
    data: [sideBySide(true), paired],
    json: [{ first: comparedJson(first), second: comparedJson(second), changes }, { participants: participants.rows }],
  }
}
