// The ways in which a market can differ from the usual case.
import { withGuess } from '#shared/lab/guess'
import { type Question, SHADED_PERCENT, type Scenario, WRONG_PERCENT } from '#shared/lab/study'
import type { Conditions, SweepOrder, SweepPlan } from '#shared/lab/sweep'
import { MAX_AMOUNT, type Money, toAmount, toMoney } from '#shared/money'
import { generatedSubject } from '../subject'
import type { SweepPart } from '../sweep'

type Change = (usual: SweepPart, price: Money) => SweepPart

const withPlan = (usual: SweepPart, change: Partial<SweepPlan>): SweepPart => ({
  ...usual,
  plan: { ...usual.plan, ...change },
})
/** A time window would draw an order of its own. */
const ordered =
  (order: SweepOrder): Change =>
  (usual) =>
    withPlan(usual, { order, window: null })
const shaded =
  (shading: Conditions['shading']): Change =>
  (usual) =>
    withPlan(usual, { shade: String(SHADED_PERCENT / 100), shading, shadingShare: '1' })
const large =
  (who: 'largeAdvertiser' | 'largeMediator'): Change =>
  (usual) => {
    const { recipe } = usual.subject
    return recipe ? { ...usual, subject: generatedSubject({ ...recipe, [who]: 0.5 }) } : usual
  }
const guessing =
  (percent: number): Change =>
  (usual, price) => {
    const guess = toMoney(Math.min(MAX_AMOUNT, Number((BigInt(toAmount(price)) * BigInt(percent)) / 100n)))
    return withPlan(usual, { trials: usual.plan.trials.map((trial) => withGuess(trial, guess)) })
  }

const SHADING = {
  advertisersShade: shaded('advertisers'),
  mediatorsShade: shaded('mediators'),
}
const ALL: Record<Exclude<Scenario, 'usual'>, Change> = {
  bestFirst: ordered('best-first'),
  worstFirst: ordered('worst-first'),
  advertisersFirst: ordered('advertisers-first'),
  mediatorsFirst: ordered('mediators-first'),
  largeAdvertiser: large('largeAdvertiser'),
  largeMediator: large('largeMediator'),
  lowGuess: guessing(100 - WRONG_PERCENT),
  highGuess: guessing(100 + WRONG_PERCENT),
  ...SHADING,
  bothShade: shaded('both'),
}
const TRIED: Record<Question, Partial<typeof ALL>> = { mechanism: ALL, rates: {}, risks: ALL, gain: {}, lying: SHADING }

/** Those that the question tries. One that changes nothing is left out, as a wrong guess is where nobody guesses. */
export function scenariosFor(question: Question, usual: SweepPart, price: Money): [Scenario, SweepPart][] {
  return Object.entries(TRIED[question])
    .map(([name, change]): [Scenario, SweepPart] => [name as Scenario, change(usual, price)])
    .filter(([, part]) => JSON.stringify(part) !== JSON.stringify(usual))
}
