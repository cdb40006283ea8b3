import { answerOf } from '#shared/lab/answers/index'
import { type AnswerTable, type Figure, meanFigure, nameOf } from '#shared/lab/answers/parts'
import { SCENARIOS, type Study } from '#shared/lab/study'
import { KEEPER_WORDS } from '#shared/lab/study-charts'
import { KEEPERS } from '#shared/lab/sweep'
import { formatShare } from '#shared/format'
import { type Fact, fact, factsTable } from '../tables/facts'
import { type Cell, type ExportTable, decimal, share, table } from '../tables/table'
import type { Memo } from './memo'

/** A document has no bold for single cells, and a spreadsheet must keep its numbers. */
const starred = (figure: Figure): Cell =>
  typeof figure === 'object' && figure && 'isBest' in figure && figure.isBest
    ? `* ${formatShare(figure.share)}`
    : figure

function toExportTable({ title, note, columns, rows }: AnswerTable, toCell: (figure: Figure) => Cell): ExportTable {
  return {
    name: title.toLowerCase().replaceAll(' ', '-'),
    title,
    note,
    columns: columns.map(({ label, isText }) => ({ label, holds: isText ? 'names' : 'figures' })),
    rows: () => rows.map(({ figures }) => figures.map(toCell)),
  }
}

/** Every figure behind the charts. */
function allFigures({ rounds, otherSizes }: Study): ExportTable {
  const rows = [...rounds, { scenario: 'usual' as const, cells: otherSizes }].flatMap(({ scenario, cells }) =>
    cells.map((cell) => ({ ...cell, scenario })),
  )
  return table('figures', rows, ({ word, count, figure }) => [
    word('Scenario', ({ scenario }) => SCENARIOS[scenario]),
    word('Contender', (cell) => nameOf(cell)),
    count('Participants', 'entities'),
    ...(['alpha', 'r', 'fee'] as const).map((name) =>
      figure({ alpha: 'α', r: 'r', fee: 'Fee' }[name], (cell) => decimal(cell[name])),
    ),
    count('Draws', 'draws'),
    count('Runs a draw', 'runs'),
    figure('Share', ({ meanShare }) => share(meanShare)),
    figure('±', ({ marginOfError }) => share(marginOfError)),
    figure('Proven share', ({ bound }) => share(bound)),
    ...KEEPERS.map((keeper) => figure(KEEPER_WORDS[keeper].label, ({ kept }) => share(kept[keeper]))),
    figure('No trade', ({ noTradeChance }) => share(noTradeChance)),
    figure('Trades', ({ meanTrades }) => meanFigure(meanTrades)),
    figure('Operator keeps', ({ meanSurplus }) => meanFigure(meanSurplus)),
  ])
}

export function studyMemo(study: Study): Memo {
  const { question, market, verdict, charts, tables, method } = answerOf(study)
  const { headline, sentences, items = [] } = verdict!
  const { command } = study
  const notes = (label: string, lines: string[]): Fact[] => lines.map((line) => fact(label, null, line))
  // A spreadsheet does not wrap a paragraph.
  const bySentence = (paragraphs: string[]): string[] => paragraphs.flatMap((text) => text.split(/(?<=\.) (?=\p{Lu})/u))
  const summary = factsTable({
    Question: notes('Question', [question, market]),
    Answer: notes('Answer', bySentence([headline, ...sentences, ...items])),
    Method: notes('Method', bySentence(method)),
    'To repeat it': notes('Command', [command]),
  })
  return {
    kind: 'memo',
    about: 'Study',
    title: question,
    subtitle: market,
    style: study.market.style,
    headline,
    sentences: [...sentences, ...items.map((item) => `•  ${item}`)],
    facts: [],
    charts,
    tables: tables.map((one) => ({ table: toExportTable(one, starred), count: one.rows.length })),
    closing: [
      { title: 'Method', blocks: method.map((text) => ({ kind: 'paragraph', text })) },
      { title: 'To repeat this study', blocks: [{ kind: 'command', text: command }] },
    ],
    data: [summary, ...tables.map((one) => toExportTable(one, (figure) => figure)), allFigures(study)],
    json: [{ question, answer: verdict, method, ...study }, {}],
  }
}
