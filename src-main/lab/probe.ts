import type { Finding, ProbeResult } from '#shared/lab/misreport'
import { type Total, toMoney } from '#shared/money'
import type { OnProgress } from '#shared/progress'
import { entityDraws } from '../engine/random'
import type { RunPlan } from '../engine/run'
import { advertiserLies, mediatorLies, outerLandmarks } from './lies'
import { nameLiar, tryClaim, utilityOf } from './fixed-run'
import { scoreRun } from './scoring'

/** In reported amounts replayed: a minute or two. Every lie is a run of its own, so a whole search is quadratic. */
export const PROBE_BUDGET = 100_000_000
const MOST_FINDINGS = 10

/** Tries lies for one entity after another, in a random order, until all are done or `budget` is spent. */
export function probeMarket(fixedRun: RunPlan, budget: number, onProgress: OnProgress): ProbeResult {
  const { settings, facts, entities, observed } = fixedRun
  const unitsPerArrival = 1 + facts.users / entities.length
  const draw = entityDraws(settings.seed, 'lab')
  const draws = entities.map(({ report }) => draw(report))
  const best = new Map<string, { finding: Finding; profit: Total }>()
  const counts = { searched: 0, lies: 0, liesThatPay: 0 }
  let spent = 0

  for (const place of entities.map((_, index) => index).sort((a, b) => draws[a]! - draws[b]!)) {
    // Once a lie pays, more searching only adds examples.
    if (spent >= (counts.liesThatPay > 0 ? budget / 10 : budget)) break
    const entity = entities[place]!
    const { report } = entity
    const truthful = tryClaim(fixedRun, place, { report })
    const landmarks = outerLandmarks(truthful, facts.optimum.clearingPrice)
    const lies =
      report.role === 'advertiser'
        ? advertiserLies(report, landmarks, truthful.trades)
        : mediatorLies(report, landmarks, truthful.trades)
    for (const lie of lies) {
      onProgress({
        label: 'Trying misreports',
        done: Math.min(1, Math.max(counts.searched / entities.length, spent / budget)),
        total: 1,
      })
      const outcome = tryClaim(fixedRun, place, lie)
      spent += outcome.played * unitsPerArrival
      for (const position of new Set([undefined, lie.position])) {
        counts.lies++
        const [before, after] = [utilityOf(truthful, position), utilityOf(outcome, position)]
        if (after <= before) continue
        counts.liesThatPay++
        const key = `${place}/${position}`
        // Plain amounts are tried first, and are not given up for a millionth more.
        if (100n * (after - before) <= 101n * (best.get(key)?.profit ?? 0n)) continue
        const finding = {
          liar: nameLiar(entity, position),
          lie: lie.description,
          truthfulUtility: toMoney(before),
          utility: toMoney(after),
        }
        best.set(key, { finding, profit: after - before })
      }
    }
    counts.searched++
  }

  return {
    settings,
    observed,
    entities: entities.length,
    trades: scoreRun(fixedRun).trades,
    ...counts,
    findings: [...best.values()]
      .sort((a, b) => Number(b.profit - a.profit))
      .slice(0, MOST_FINDINGS)
      .map(({ finding }) => finding),
  }
}
