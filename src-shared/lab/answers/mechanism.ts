// Which mechanism suits this market, and what could go wrong. Both questions rest on the same rounds.
import { countOf, formatMoney, formatShare, withUnit } from '../../format'
import { guessOf } from '../guess'
import { type Round, SCENARIOS, type Study, type StudyCell, isClearLead, negated } from '../study'
import { shareBars, sizeChart } from '../study-charts'
import { formatSpread } from '../sweep'
import {
  type AnswerChart,
  type AnswerTable,
  type Answerer,
  type Verdict,
  figures,
  formatPoints,
  highest,
  highestShare,
  meanFigure,
  nameOf,
  namesOf,
  shareFigure,
  text,
  usualCells,
  withShare,
} from './parts'

const NO_PICK: Verdict = {
  headline: 'There is no mechanism to recommend.',
  sentences: ['No mechanism that was compared gained anything here. A baseline cannot run a market.'],
}

const worstRound = ({ rounds }: Study, index: number): Round =>
  highest(rounds, ({ cells }) => -cells[index]!.meanShare)!

const floorOf = (study: Study, cell: StudyCell): number => {
  const index = usualCells(study).indexOf(cell)
  return worstRound(study, index).cells[index]!.meanShare
}

/** `26.4% (worst offers arrive first)`. */
function atWorst(study: Study, cell: StudyCell): string {
  const words = SCENARIOS[worstRound(study, usualCells(study).indexOf(cell)).scenario]
  return `${formatShare(floorOf(study, cell))} (${words[0]!.toLowerCase()}${words.slice(1)})`
}

/** The scenarios in which the pick is clearly beaten by someone who does not beat it in the usual case. */
function losses(study: Study, pick: number): Pick<Verdict, 'sentences' | 'items'> {
  const [usual, ...others] = study.rounds
  if (others.length === 0) return { sentences: [] }
  const isNewRival = (cell: StudyCell, index: number): boolean =>
    isClearLead(cell.overPick) && !isClearLead(usual!.cells[index]!.overPick)
  const items = others
    .toSorted((a, b) => a.cells[pick]!.meanShare - b.cells[pick]!.meanShare)
    .flatMap(({ scenario, cells }) => {
      const rivals = cells.filter(isNewRival)
      // A mechanism is named before a baseline, since the reader could choose it.
      const rival = highestShare(rivals.filter(({ isMechanism }) => isMechanism)) ?? highestShare(rivals)
      return rival ? `${SCENARIOS[scenario]}: ${formatShare(cells[pick]!.meanShare)}, against ${withShare(rival)}.` : []
    })
  const [name, tried] = [nameOf(usual!.cells[pick]!), countOf(others.length, 'other scenario')]
  if (items.length === 0) return { sentences: [`Nothing overtakes ${name} in any of the ${tried}.`] }
  return { sentences: [`${name} is overtaken in ${items.length} of the ${tried}:`], items }
}

function aboutGuess(study: Study, picked: StudyCell): string[] {
  const guess = guessOf(picked)
  if (!guess) return []
  const blind = highestShare(usualCells(study).filter((cell) => cell.isMechanism && !guessOf(cell)))
  const { price } = study.market
  const needs =
    guess === price
      ? `That takes a right guess: ${formatMoney(price)} is about the price that clears this market.`
      : `The price that clears this market is about ${formatMoney(price)}.`
  return [blind ? `${needs} Without a guess, the highest share is ${withShare(blind)}.` : needs]
}

function aboutBaseline({ label, meanShare, overPick, givesUp }: StudyCell): string {
  const how = isClearLead(overPick) ? 'more' : isClearLead(negated(overPick)) ? 'less' : 'not clearly more or less'
  return `${label} reaches ${formatShare(meanShare)}, which is ${how}. It ${givesUp}.`
}

function aboutWinners(study: Study): string {
  const cells = usualCells(study)
  if (cells.length === 1) return `${nameOf(cells[0]!)} was tried alone.`
  const winners = cells.filter((_, index) =>
    study.rounds.every((round) => round.cells[index]!.meanShare === highestShare(round.cells)!.meanShare),
  )
  return winners.length === 0
    ? 'No contender wins in every scenario.'
    : `In no scenario does anything reach more than ${namesOf(winners)}.`
}

function recommend(study: Study): Verdict {
  const { pick } = study
  if (pick === null) return NO_PICK
  const cells = usualCells(study)
  const picked = cells[pick]!
  const rivals = cells.filter((cell) => cell.isMechanism && cell !== picked)
  const tied = rivals.filter(({ overPick }) => !isClearLead(negated(overPick)))
  const next = highestShare(tied) ?? highestShare(rivals)
  const reached = `${nameOf(picked)} reaches ${formatShare(picked.meanShare)} of the optimal gain`
  const [headline, lead] = !next
    ? [`${reached}.`, 'No other mechanism was compared.']
    : tied.length > 0
      ? [
          `Of the mechanisms, ${namesOf([picked, ...tied])} do best, and are too close to tell apart.`,
          `${reached}, against ${withShare(next)}. A lead of ${formatPoints(next.overPick)} may be chance.`,
        ]
      : [
          `Of the mechanisms, ${nameOf(picked)} does best in the usual case.`,
          `${reached}, against ${withShare(next)}. Its lead is ${formatPoints(next.overPick)}.`,
        ]
  const baselines = cells.filter(({ isMechanism }) => !isMechanism).map(aboutBaseline)
  const floors = [picked, ...tied].map((cell) => `${nameOf(cell)} falls as low as ${atWorst(study, cell)}.`)
  const { sentences, items } = losses(study, pick)
  const paragraphs = [
    [lead, ...aboutGuess(study, picked)],
    baselines,
    study.rounds.length > 1 ? [aboutWinners(study), ...floors] : [],
    sentences,
  ]
  return {
    headline,
    sentences: paragraphs.map((paragraph) => paragraph.join(' ')).filter(Boolean),
    items,
  }
}

function assessRisks(study: Study): Verdict {
  const { pick } = study
  const cells = usualCells(study)
  const headline = aboutWinners(study)
  if (pick === null) return { headline, sentences: NO_PICK.sentences }
  const picked = cells[pick]!
  const steadiest = highest([picked, ...cells.filter(({ isMechanism }) => isMechanism)], (cell) =>
    floorOf(study, cell),
  )!
  const { sentences, items } = losses(study, pick)
  const usual = `Of the mechanisms, ${nameOf(picked)} has the highest share in the usual case, ${formatShare(picked.meanShare)}. Its lowest is ${atWorst(study, picked)}.`
  const steady =
    steadiest === picked
      ? 'Every other mechanism falls at least as low.'
      : `${nameOf(steadiest)} falls no lower than ${atWorst(study, steadiest)}.`
  return {
    headline,
    sentences: [cells.filter((cell) => cell.isMechanism).length > 1 ? `${usual} ${steady}` : usual, ...sentences],
    items,
  }
}

function contenderTable(study: Study): AnswerTable {
  return {
    title: 'The usual case',
    note: 'The mean share of the optimal gain, its margin of error, and the range that nine runs in ten fall in.',
    columns: [
      text('Contender'),
      ...figures('Share', '±', '9 runs in 10', 'No trade', withUnit('Operator keeps', study.market.style)),
      text('What it gives up'),
    ],
    rows: usualCells(study).map((cell) => ({
      cell,
      figures: [
        nameOf(cell),
        shareFigure(cell.meanShare),
        shareFigure(cell.marginOfError),
        formatSpread(cell),
        shareFigure(cell.noTradeChance),
        meanFigure(cell.meanSurplus),
        `It ${cell.givesUp}.`,
      ],
    })),
  }
}

function scenarioTable(study: Study): AnswerTable {
  return {
    title: 'Scenarios',
    note: 'Shares of the optimal gain. A star marks the best of a row, and any that it does not clearly beat.',
    columns: [text('Scenario'), ...figures(...usualCells(study).map((cell) => nameOf(cell)))],
    rows: study.rounds.map(({ scenario, cells }) => ({
      figures: [SCENARIOS[scenario], ...cells.map(({ meanShare, isTop }) => ({ share: meanShare, isBest: isTop }))],
    })),
  }
}

function charts(study: Study): AnswerChart[] {
  const cells = usualCells(study)
  const bars = cells.map((cell, index) => ({
    name: nameOf(cell),
    cell,
    worst: worstRound(study, index).cells[index]!.meanShare,
  }))
  const usual: AnswerChart = {
    title: 'Share of the optimal gain',
    height: 70 + 30 * cells.length,
    draw: (style) => shareBars(bars, style),
  }
  if (study.otherSizes.length === 0) return [usual]
  const lines = cells.map((cell, index) => ({
    name: nameOf(cell),
    cells: [cell, ...study.otherSizes.filter((_, at) => at % cells.length === index)],
  }))
  return [usual, { title: 'As the market grows', height: 300, draw: (style) => sizeChart(lines, style) }]
}

export const mechanism: Answerer = {
  verdict: recommend,
  charts,
  tables: (study) => [contenderTable(study), scenarioTable(study)],
}

export const risks: Answerer = { verdict: assessRisks, charts, tables: (study) => [scenarioTable(study)] }
