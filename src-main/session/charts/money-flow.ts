import { countOf } from '#shared/format'
import { type Amount, type Total, times, toMoney } from '#shared/money'
import type { MoneyFlow } from '#shared/views/series'
import { viewTotals } from '../../engine/views'
import { idOf } from '../store/reports'
import type { SessionFile } from '../store/session-file'
import { summariesOf } from './cache/reader'
import { totalsAt } from '../queries/moment'

const LEVEL = 'SELECT per_user FROM forwarding WHERE mediator = ? AND arrival <= ? ORDER BY arrival DESC LIMIT 1'

/** The largest payers and payees by name, and the others of each side as one. */
export function readMoneyFlow(file: SessionFile, at: number): MoneyFlow {
  const { advertiser, mediator, value } = summariesOf(file).at(Math.min(at, file.arrivedCount())).leaders
  const totals = totalsAt(file, at)
  const flow: MoneyFlow = { advertisers: [], mediators: [], value: toMoney(value), totals: viewTotals(totals) }
  const unnamed = { ...totals }

  const addAdvertiser = (entity: number | null, name: string, charged: Total): void => {
    flow.advertisers.push({ entity, name, amount: toMoney(charged) })
    unnamed.charged -= charged
  }
  const addMediator = (entity: number | null, name: string, paid: Total, forwarded: Total): void => {
    const kept = toMoney(paid - forwarded)
    flow.mediators.push({ entity, name, amount: toMoney(paid), forwarded: toMoney(forwarded), kept })
    unnamed.paid -= paid
    unnamed.forwarded -= forwarded
  }

  for (const { entity, price, trades } of advertiser.top)
    addAdvertiser(entity, idOf(file, entity)!, times(price, trades))
  for (const { entity, price, trades } of mediator.top) {
    addMediator(
      entity,
      idOf(file, entity)!,
      times(price, trades),
      times(file.value<Amount>(LEVEL, entity, at)!, trades),
    )
  }
  const otherAdvertisers = advertiser.count - advertiser.top.length
  if (otherAdvertisers > 0) addAdvertiser(null, countOf(otherAdvertisers, 'other advertiser'), unnamed.charged)
  const otherMediators = mediator.count - mediator.top.length
  if (otherMediators > 0) addMediator(null, countOf(otherMediators, 'other mediator'), unnamed.paid, unnamed.forwarded)
  return flow
}
