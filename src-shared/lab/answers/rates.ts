// Which α and r?
import { formatCount, formatShare } from '../../format'
import { LIMITS } from '../../limits'
import { rulePhrases } from '../../settings'
import { type Study, type StudyCell, isClearLead, negated } from '../study'
import { heatMap } from '../study-charts'
import { EXTRA_SETTINGS } from '../sweep'
import {
  type Answerer,
  type Verdict,
  figures,
  formatPoints,
  highest,
  highestShare,
  nameOf,
  shareFigure,
  usualCells,
} from './parts'

const MOST_ROWS = 8

const ratesOf = (cell: StudyCell): string => rulePhrases(cell, ['alpha', 'r']).join(' and ')

/** The cells that have an α and an r, with the other settings of the best of them. */
function gridOf(study: Study): StudyCell[] {
  const rated = usualCells(study).filter(({ r }) => r !== null)
  const best = highestShare(rated)
  return rated.filter((cell) => EXTRA_SETTINGS.every((name) => cell[name] === best![name]))
}

function aboutBound({ market, tradesForBound }: Study, grid: StudyCell[]): string {
  const proven = highest(
    grid.filter(({ bound }) => bound !== null),
    ({ bound }) => bound!,
  )
  if (proven)
    return `The highest share that the paper proves for these settings is ${formatShare(proven.bound!)}, with ${ratesOf(proven)}. The measured share there is ${formatShare(proven.meanShare)}.`
  const none = 'The paper proves no share for any of these settings.'
  if (market.optimalTrades >= tradesForBound)
    return `${none} The market is large enough for a proof: that needs a random order, no fee, and an α below 0.0000014 that is at least the largest participant's share of the optimal trades.`
  const needs = `With a largest participant of size ${formatCount(market.largestSize)}, its proof needs ${formatCount(tradesForBound)} optimal trades`
  const { optimalTrades } = grid[0]!
  if (optimalTrades === 0) return `${none} ${needs}.`
  const entities = Number(((market.entities * tradesForBound) / optimalTrades).toPrecision(2))
  const beyond =
    entities > LIMITS.entities ? `, more than the ${formatCount(LIMITS.entities)} that a session holds` : ''
  return `${none} ${needs}, and this market has about ${formatCount(optimalTrades)}. That takes about ${formatCount(entities)} participants like these${beyond}.`
}

function verdict(study: Study): Verdict {
  const grid = gridOf(study)
  const best = highestShare(grid)!
  const dead = grid.filter(({ neverTrades }) => neverTrades).length
  const closing = [
    ...(dead > 0
      ? [`Nothing can trade where α is at least (r/2)³, as in ${dead} of these ${grid.length} settings.`]
      : []),
    aboutBound(study, grid),
  ]
  if (best.meanShare === 0) return { headline: 'None of these settings gains anything.', sentences: closing }
  const picked = usualCells(study)[study.pick!]!
  const reached = `${ratesOf(best)} reach ${formatShare(best.meanShare)} of the optimal gain, the most of those tried.`
  if (picked.r === null)
    return {
      headline: `${nameOf(picked)} reaches ${formatShare(picked.meanShare)}, more than any α and r.`,
      sentences: [reached, ...closing],
    }
  const isBehind = ({ overPick }: StudyCell): boolean => isClearLead(negated(overPick))
  const close = grid.filter((cell) => cell !== best && !isBehind(cell)).length
  const preset = grid.find(({ alpha, r }) => alpha === '0' && r === study.practicalRate)
  const ties = close > 0 ? ` It does not clearly beat ${close} of the others.` : ''
  const other = 'All this is for the usual case: no other scenario was tried.'
  if (!preset) return { headline: reached, sentences: [`${ties} ${other}`.trim(), ...closing] }
  const [headline, lead] = isBehind(preset)
    ? [
        `${ratesOf(best)} beat the default.`,
        ` That is ${formatPoints(preset.overPick)} more than the default, ${ratesOf(preset)}.`,
      ]
    : [
        `Keep the default: ${ratesOf(preset)}.`,
        preset === best
          ? ''
          : ` The default reaches ${formatShare(preset.meanShare)}, and a lead of ${formatPoints(preset.overPick)} may be chance.`,
      ]
  return { headline, sentences: [`${reached}${lead} ${other}`, ...closing] }
}

export const rates: Answerer = {
  verdict,
  charts(study) {
    const grid = gridOf(study)
    const rows = new Set(grid.map(({ alpha }) => alpha)).size
    return [
      {
        title: 'Share of the optimal gain',
        note: 'The best is framed. Where the paper proves a share, that stands in brackets.',
        height: Math.min(620, 70 + 36 * rows),
        draw: (style) => heatMap(grid, highestShare(grid), style),
      },
    ]
  },
  tables: (study) => [
    {
      title: 'The best settings',
      columns: figures('α', 'r', 'Share', '±', 'Proven share', 'No trade'),
      rows: gridOf(study)
        .toSorted((a, b) => b.meanShare - a.meanShare)
        .slice(0, MOST_ROWS)
        .map((cell) => ({
          cell,
          figures: [
            { decimal: cell.alpha! },
            { decimal: cell.r! },
            ...[cell.meanShare, cell.marginOfError, cell.bound, cell.noTradeChance].map(shareFigure),
          ],
        })),
    },
  ],
}
