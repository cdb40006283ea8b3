// Which mechanism suits this market, and what could go wrong. Both questions rest on the same rounds.
import { countOf, formatMoney, formatShare, listOf, withUnit } from '../../format'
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

function noPick(study: Study): Verdict {
  const cause = usualCells(study).some(({ isMechanism }) => isMechanism)
    ? 'No mechanism that was compared gained anything in the usual case.'
    : 'Only baselines were compared, and a baseline cannot run a market.'
  return { headline: 'There is no mechanism to recommend.', sentences: [cause] }
}

const worstRound = ({ rounds }: Study, index: number): Round =>
  highest(rounds, ({ cells }) => -cells[index]!.meanShare)!

const floorOf = (study: Study, cell: StudyCell): number => {
  const index = usualCells(study).indexOf(cell)
  return worstRound(study, index).cells[index]!.meanShare
}

const inPassing = ({ scenario }: Round): string => SCENARIOS[scenario].replace(/^./, (first) => first.toLowerCase())

/** `26.4% (worst offers arrive first)`. */
function atWorst(study: Study, cell: StudyCell): string {
  return `${formatShare(floorOf(study, cell))} (${inPassing(worstRound(study, usualCells(study).indexOf(cell)))})`
}

/** The other scenarios in which a contender has no star. */
const lostRounds = ({ rounds }: Study, index: number): Round[] =>
  rounds.slice(1).filter(({ cells }) => !cells[index]!.isTop)

function countLosses(study: Study, index: number): string {
  const [lost, tried] = [lostRounds(study, index).length, countOf(study.rounds.length - 1, 'other scenario')]
  return `${nameOf(usualCells(study)[index]!)} is clearly beaten in ${lost || 'none'} of the ${tried}`
}

function nameLosses(study: Study, cell: StudyCell): string {
  const index = usualCells(study).indexOf(cell)
  const lost = lostRounds(study, index)
  const held = study.rounds.slice(1).filter((round) => !lost.includes(round))
  if (lost.length === 0 || held.length === 0) return `${countLosses(study, index)}.`
  const names = (rounds: Round[]): string => listOf(rounds.map((round) => `"${inPassing(round)}"`))
  return `${countLosses(study, index)}: ${held.length < lost.length ? `all but ${names(held)}` : names(lost)}.`
}

function listLosses(study: Study, pick: number): Pick<Verdict, 'sentences' | 'items'> {
  if (study.rounds.length === 1 || usualCells(study).length === 1) return { sentences: [] }
  const items = lostRounds(study, pick)
    .toSorted((a, b) => a.cells[pick]!.meanShare - b.cells[pick]!.meanShare)
    .map(({ scenario, cells }) => {
      const rivals = cells.filter(({ overPick }) => isClearLead(overPick))
      // A mechanism is named before a baseline, since the reader could choose it.
      const rival = highestShare(rivals.filter(({ isMechanism }) => isMechanism)) ?? highestShare(rivals)!
      return `${SCENARIOS[scenario]}: ${formatShare(cells[pick]!.meanShare)}, against ${withShare(rival)}.`
    })
  return items.length === 0
    ? { sentences: [`${countLosses(study, pick)}.`] }
    : { sentences: [`${countLosses(study, pick)}:`], items }
}

function aboutGuess(study: Study, picked: StudyCell): string[] {
  const guess = guessOf(picked)
  if (!guess) return []
  const blind = highestShare(usualCells(study).filter((cell) => cell.isMechanism && !guessOf(cell)))
  const { price } = study.market
  const needs =
    guess === price
      ? `The opening price is a right guess: ${formatMoney(price)} is about the price that clears this market.`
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
  if (study.rounds.every((round) => round.cells.every(({ isTop }) => isTop)))
    return 'These runs show no clear winner in any scenario.'
  const winners = cells.filter((_, index) =>
    study.rounds.every((round) => round.cells[index]!.meanShare === highestShare(round.cells)!.meanShare),
  )
  return winners.length === 0
    ? 'No contender wins in every scenario.'
    : `In no scenario does anything reach more than ${namesOf(winners)}.`
}

function recommend(study: Study): Verdict {
  const { pick } = study
  if (pick === null) return noPick(study)
  const cells = usualCells(study)
  const picked = cells[pick]!
  const rivals = cells.filter((cell) => cell.isMechanism && cell !== picked)
  const tied = rivals.filter(({ overPick }) => !isClearLead(negated(overPick)))
  const next = highestShare(tied) ?? highestShare(rivals)
  const reached = `${nameOf(picked)} reaches ${formatShare(picked.meanShare)} of the optimal gain`
  const inCase = `In the usual case${guessOf(picked) === study.market.price ? ', and with a right guess at the price' : ''}`
  const [headline, lead] = !next
    ? [`${inCase}, ${reached}.`, 'No other mechanism was compared.']
    : tied.length > 0
      ? [
          `${inCase}, the best mechanism is ${[picked, ...tied].map((cell) => nameOf(cell)).join(' or ')}.`,
          `These runs cannot tell them apart. ${reached}, against ${withShare(next)}. A lead of ${formatPoints(next.overPick)} may be chance.`,
        ]
      : [
          `${inCase}, the best mechanism is ${nameOf(picked)}.`,
          `${reached}, against ${withShare(next)}. Its lead is ${formatPoints(next.overPick)}.`,
        ]
  const baselines = cells.filter(({ isMechanism }) => !isMechanism).map(aboutBaseline)
  const floors = [picked, ...tied].map((cell) => `${nameOf(cell)} falls as low as ${atWorst(study, cell)}.`)
  const { sentences, items } = listLosses(study, pick)
  const paragraphs = [
    [lead, ...aboutGuess(study, picked)],
    baselines,
    study.rounds.length > 1 ? [aboutWinners(study), ...floors] : [],
    study.rounds.length > 1 ? tied.map((cell) => nameLosses(study, cell)) : [],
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
  if (pick === null) return { headline, sentences: noPick(study).sentences }
  const picked = cells[pick]!
  const steadiest = highest([picked, ...cells.filter(({ isMechanism }) => isMechanism)], (cell) =>
    floorOf(study, cell),
  )!
  const { sentences, items } = listLosses(study, pick)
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
  const bars = cells.map((cell) => ({
    name: nameOf(cell),
    cell,
    worst: study.rounds.length > 1 ? floorOf(study, cell) : null,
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
