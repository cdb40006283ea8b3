import { OpmError } from '#shared/errors'
import { formatCount } from '#shared/format'
import {
  QUESTIONS,
  SCENARIOS,
  type StudiedMarket,
  type Study,
  type StudyPlan,
  type StudyRequest,
} from '#shared/lab/study'
import type { SweepPlan } from '#shared/lab/sweep'
import { takes } from '#shared/mechanisms'
import type { OnProgress } from '#shared/progress'
import { tradesForBound } from '../../engine/mechanisms/opm/advice'
import { practicalRate } from '../../engine/presets'
import { contenderNamed } from '../contenders'
import { fixRun } from '../fixed-run'
import { toSweepPlan } from '../plan'
import { probeMarket } from '../probe'
import type { Measured } from '../statistics'
import type { Subject } from '../subject'
import { type Crew, type SweepPart, checkParts, firstDraw, playPart, toCellRequest, workOfPart } from '../sweep'
import { pickOf, toRound } from './compare'
import { fillIn, scaleOf } from './defaults'
import { scenariosFor } from './scenarios'

/** More would not fit side by side in a table. */
const MOST_CONTENDERS = 16
/** About a second's work, after which the results so far are shown. */
const WORK_OF_A_GROUP = 60_000_000
/** For each contender, in reported amounts replayed, and the same in the units of a sweep's work. */
const SEARCH = { budget: 1_000_000, work: 30_000_000 }

export interface StudyOrder extends Pick<StudiedMarket, 'name' | 'style'> {
  request: StudyRequest
  subject: Subject
  commandOf(plan: StudyPlan): string
}

function requireAnswerable({ question, shade }: StudyPlan, { trials }: SweepPlan): void {
  const refuse = (cause: string): never => {
    throw new OpmError('input', `"${QUESTIONS[question].title}" ${cause}`)
  }
  if (question === 'rates' && !trials.some(({ mechanism }) => takes(contenderNamed(mechanism).info, 'r')))
    refuse('is about OPM. Add it to the mechanisms.')
  if (question !== 'rates' && question !== 'gain' && trials.length > MOST_CONTENDERS)
    refuse(`compares at most ${MOST_CONTENDERS} contenders, and these settings make ${formatCount(trials.length)}.`)
  if (question === 'lying' && shade !== null) refuse('starts from true reports. Leave out the shading.')
}

/** Every contender's figures are the same in a group as among all. */
function inGroups(part: SweepPart): SweepPart[] {
  const { trials } = part.plan
  const each = Math.ceil(trials.length / Math.ceil(workOfPart(part) / WORK_OF_A_GROUP))
  return Array.from({ length: Math.ceil(trials.length / each) }, (_, group) => ({
    ...part,
    plan: { ...part.plan, trials: trials.slice(group * each, (group + 1) * each) },
  }))
}

/** Each report of progress carries the study as far as it has come. */
export async function runStudy(order: StudyOrder, crew: Crew, onProgress: OnProgress): Promise<Study> {
  const { request: asked, subject, name, style } = order
  const scale = scaleOf(subject)
  const plan = fillIn(asked, subject, scale)
  const [size = subject.entities, ...otherSizes] = new Set(plan.sizes)
  const usual = { subject, size, plan: toSweepPlan(plan) }
  requireAnswerable(plan, usual.plan)
  const scenarios = scenariosFor(plan.question, usual, scale.price)
  const resized = otherSizes.map((other) => ({ ...usual, size: other }))
  const searched = plan.question === 'lying' ? usual.plan.trials : []
  checkParts([usual, ...resized, ...scenarios.map(([, part]) => part)])
  const groups = inGroups(usual)
  const total = [...groups, ...resized, ...scenarios.map(([, part]) => part)].reduce(
    (sum, part) => sum + workOfPart(part),
    searched.length * SEARCH.work,
  )

  const market = firstDraw(usual)
  const { largestSize, optimum } = market.facts
  const recipe = subject.recipe && { ...subject.recipe, entities: size }
  const study: Study = {
    asked,
    plan,
    market: { name, entities: size, style, recipe, price: scale.price, optimalTrades: optimum.trades, largestSize },
    command: order.commandOf(plan),
    rounds: [],
    pick: null,
    otherSizes: [],
    searches: [],
    practicalRate: practicalRate(size),
    tradesForBound: tradesForBound(largestSize),
    isDone: false,
  }
  let done = 0
  async function step<Value>(
    label: string,
    work: number,
    perform: (onShare: (share: number) => void) => Value | Promise<Value>,
  ): Promise<Value> {
    const value = await perform((share) => onProgress({ label, done: done + share * work, total, partial: study }))
    done += work
    return value
  }
  const play = (label: string, part: SweepPart): Promise<Measured[]> =>
    step(label, workOfPart(part), (onShare) =>
      playPart(part, crew, onShare, part.subject === subject && part.size === size ? market : undefined),
    )

  const measured: Measured[] = []
  for (const group of groups) {
    measured.push(...(await play(SCENARIOS.usual, group)))
    study.rounds = [toRound('usual', measured, measured)]
  }
  if (measured[0]!.cell.optimalGain === '0')
    throw new OpmError(
      'input',
      "No advertiser's value beats any user's cost in this market, so there is nothing to study.",
    )
  study.pick = pickOf(measured)
  for (const [scenario, part] of scenarios)
    study.rounds.push(toRound(scenario, await play(SCENARIOS[scenario], part), measured))
  for (const part of resized)
    study.otherSizes.push(...(await play(`Markets of ${formatCount(part.size)}`, part)).map(({ cell }) => cell))
  for (const trial of searched) {
    const run = {
      ...fixRun(subject.at(size), toCellRequest(market, trial, 1, usual.plan).request),
      callEvery: plan.callEvery,
    }
    const result = await step('Trying lies', SEARCH.work, (onShare) =>
      probeMarket(run, SEARCH.budget, (progress) => onShare(progress.done)),
    )
    study.searches.push({ ...result, findings: result.findings.slice(0, 1) })
  }
  return { ...study, isDone: true }
}
