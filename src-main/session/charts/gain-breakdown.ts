import { toMoney } from '#shared/money'
import type { OnProgress } from '#shared/progress'
import type { GainBreakdown } from '#shared/views/series'
import { isFinished } from '../run/lifecycle'
import type { SessionFile } from '../store/session-file'
import { byCause } from './cache/losses'
import { summariesOf } from './cache/reader'
import { totalsAt } from '../queries/moment'

export function readGainBreakdown(file: SessionFile, moment: number, onProgress?: OnProgress): GainBreakdown {
  const at = Math.min(moment, file.arrivedCount())
  const properties = file.properties()
  const optimalGain = properties.facts.optimum.gain
  const losses = summariesOf(file).lossesAt(at, onProgress)
  return {
    optimalGain: toMoney(optimalGain),
    losses: byCause((cause) => toMoney(losses[cause] + (cause === 'pending' ? optimalGain : 0n))),
    gain: toMoney(totalsAt(file, at).gain),
    finished: at === file.arrivedCount() && isFinished(properties, at),
  }
}
