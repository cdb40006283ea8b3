// Does lying pay?
import { formatCount, withCurrency } from '../../format'
import { type ProbeResult, describeFinding } from '../misreport'
import { type Round, SCENARIOS, SHADED_PERCENT, type Study, type StudyCell, isClearLead } from '../study'
import { sideBars } from '../study-charts'
import {
  type Answerer,
  type Verdict,
  figures,
  formatPoints,
  highest,
  nameOf,
  namesOf,
  shareFigure,
  text,
  usualCells,
} from './parts'

const SIDES: Partial<Record<Round['scenario'], string>> = {
  advertisersShade: `When all advertisers bid ${SHADED_PERCENT}% less, they`,
  mediatorsShade: `When all mediators ask ${SHADED_PERCENT}% more, they and their users`,
}

function aboutSide({ scenario, cells }: Round): string {
  const paying = cells.filter(({ sideGain }) => isClearLead(sideGain!))
  const most = highest(paying, ({ sideGain }) => sideGain!.mean)
  if (!most) return `${SIDES[scenario]} show no clear gain under any contender.`
  const size = `${formatPoints(most.sideGain!)} of the optimal gain`
  if (paying.length === 1) return `${SIDES[scenario]} gain ${size} under ${nameOf(most)}.`
  const where = paying.length === cells.length ? 'every contender' : namesOf(paying)
  return `${SIDES[scenario]} gain under ${where}. The largest gain measured is ${size}, under ${nameOf(most)}.`
}

function verdict(study: Study): Verdict {
  const { searches, rounds } = study
  const where = (holds: (search: ProbeResult) => boolean): StudyCell[] =>
    usualCells(study).filter((_, index) => holds(searches[index]!))
  const [paying, idle] = [
    where(({ liesThatPay }) => liesThatPay > 0),
    where(({ trades, liesThatPay }) => trades + liesThatPay === 0),
  ]
  const unpaid = where(({ liesThatPay }) => liesThatPay === 0)
  const safe = unpaid.filter(({ isMechanism }) => isMechanism)
  const missed = unpaid.filter(({ isMechanism }) => !isMechanism)
  const lies = safe.reduce((sum, cell) => sum + searches[usualCells(study).indexOf(cell)]!.lies, 0)
  return {
    headline:
      paying.length > 0
        ? `One participant can gain by lying under ${namesOf(paying)}.`
        : 'No lie that was tried pays one participant.',
    sentences: [
      ...(safe.length > 0
        ? [`None of ${formatCount(lies)} lies paid under ${namesOf(safe)}. That is evidence, not proof.`]
        : []),
      ...missed.map((cell) => `The search found no lie that pays under ${nameOf(cell)}, though it ${cell.givesUp}.`),
      ...(idle.length > 0
        ? [`Nothing trades under ${namesOf(idle)} in the run that was searched, so that says little.`]
        : []),
      'No mechanism here rules out that a whole side gains by shading together:',
    ],
    items: rounds.slice(1).map(aboutSide),
  }
}

function bestLie({ findings: [finding] }: ProbeResult, { market }: Study): string | null {
  if (!finding) return null
  const [lying, truthful] = [finding.utility, finding.truthfulUtility].map((money) => withCurrency(money, market.style))
  return `${describeFinding(finding)}, and keeps ${lying} in place of ${truthful}.`
}

export const lying: Answerer = {
  verdict,
  charts(study) {
    const names = usualCells(study).map((cell) => nameOf(cell))
    const sides = study.rounds.slice(1).map(({ scenario, cells }) => ({
      name: SCENARIOS[scenario],
      role: scenario === 'advertisersShade' ? ('advertiser' as const) : ('mediator' as const),
      gains: cells.map(({ sideGain }) => sideGain!),
    }))
    const title = 'What a whole side gains by shading'
    return [{ title, height: 80 + 36 * names.length, draw: (style) => sideBars(names, sides, style) }]
  },
  tables(study) {
    const [cells, sides] = [usualCells(study), study.rounds.slice(1)]
    return [
      {
        title: 'One liar',
        note: 'Each lie replays one run of the market, with everything else held fixed.',
        columns: [
          text('Contender'),
          ...figures('Participants searched', 'Lies tried', 'Lies that pay'),
          text('The lie that pays most'),
        ],
        rows: study.searches.map((search, index) => ({
          figures: [nameOf(cells[index]!), search.searched, search.lies, search.liesThatPay, bestLie(search, study)],
        })),
      },
      {
        title: 'A whole side',
        note: 'The change in what the shading side truly keeps, as a share of the optimal gain. Mediators count with their users.',
        columns: [text('Contender'), ...sides.flatMap(({ scenario }) => figures(SCENARIOS[scenario], '±'))],
        rows: cells.map((cell, index) => ({
          figures: [
            nameOf(cell),
            ...sides.flatMap(({ cells }) => Object.values(cells[index]!.sideGain!).map(shareFigure)),
          ],
        })),
      },
    ]
  },
}
