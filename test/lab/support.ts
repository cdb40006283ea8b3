import { join } from 'node:path'
import { ROOT } from '../../scripts/tools.js'
import { generateMarket } from '../../src-main/lab/generator'
import { fixRun } from '../../src-main/lab/fixed-run'
import { reportedSubject } from '../../src-main/lab/subject'
import { alone, runSweep } from '../../src-main/lab/sweep'
import { referenceRecipe } from '#shared/lab/generator'
import { sweepPlanSchema } from '#shared/lab/sweep'
import { ignoreProgress } from '#shared/progress'
import { request } from '../engine/support'

export const WORKER_FILE = join(ROOT, 'out/main/worker.js')

export const referenceMarket = (entities, seed = 1) => generateMarket(referenceRecipe(entities, seed))

export const planOf = (trials, plan = {}) => sweepPlanSchema.parse({ seed: 1, runs: 20, trials, ...plan })

export async function sweepOf(market, trials, plan = {}, crew = alone) {
  return (await runSweep(reportedSubject(market, 1), planOf(trials, plan), crew, ignoreProgress)).cells
}

export const fixedRunOf = (market, mechanism, settings = {}) => fixRun(market, { ...request(settings), mechanism })

/** The settings of the worked example. */
export const WORKED = { alpha: '0', r: '0.5', observe: 4, order: 'file', ties: 'id' }
