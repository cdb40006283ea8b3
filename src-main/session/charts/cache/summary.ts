// What the charts need of the whole ledger up to an arrival. It moves on by the changes in participants' standings,
// whether those come from the engine or from the file.
import type { Amount } from '#shared/money'
import { type Change, type Leaders, NAMED, NOBODY, advanceLeaders } from './leaders'
import { LossScale, type Losses } from './losses'

/** A summary is kept after every so many arrivals. */
export const SUMMARY_EVERY = 512
/** Raise the first number whenever the same ledger gives another summary. */
export const SUMMARY_VERSION = [1, SUMMARY_EVERY, NAMED].join('/')

export interface Summary {
  arrival: number
  /** The clearing price that the losses were weighed against. */
  pivot: Amount
  losses: Losses
  leaders: Leaders
}

export function emptySummary(pivot: Amount): Summary {
  return { arrival: 0, pivot, losses: new LossScale(pivot).read(), leaders: NOBODY }
}

export function advanceSummary({ pivot, losses, leaders }: Summary, arrival: number, changes: Change[]): Summary {
  const scale = new LossScale(pivot, losses)
  for (const { entity, before, after } of changes) {
    if (before) scale.weigh(entity.report, before, pivot, -1)
    scale.weigh(entity.report, after, pivot, 1)
  }
  return { arrival, pivot, losses: scale.read(), leaders: advanceLeaders(leaders, changes) }
}

/** Totals become text, and nothing else in a summary is. */
export function encodeSummary({ pivot, losses, leaders }: Summary): string {
  return JSON.stringify([pivot, { losses, leaders }], (_, part) => (typeof part === 'bigint' ? String(part) : part))
}

export function decodeSummary(arrival: number, text: string): Summary {
  const revive = (_: string, part: unknown): unknown => (typeof part === 'string' ? BigInt(part) : part)
  const [pivot, parts] = JSON.parse(text, revive)
  return { ...parts, arrival, pivot }
}
