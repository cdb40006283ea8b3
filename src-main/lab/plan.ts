import type { StudyPlan } from '#shared/lab/study'
import { type SweepPlan, gridOf, sweepPlanSchema } from '#shared/lab/sweep'
import { validate } from '#shared/validation'
import { contenderNamed } from './contenders'

/** Lays the listed mechanisms and settings out as trials. */
export function toSweepPlan({ mechanisms, preset, lists, ...plan }: StudyPlan): SweepPlan {
  const contenders = mechanisms.map((name) => contenderNamed(name).info)
  return validate(sweepPlanSchema, { ...plan, trials: gridOf(contenders, preset, lists) })
}
