import type { Lot } from '#shared/import/provenance'
import type { Market } from '#shared/market'
import { type ContenderInfo, takenBy } from '#shared/mechanisms'
import { toMoney } from '#shared/money'
import type { SettingsRequest } from '#shared/settings'
import { doubtOpeningPrice } from '#shared/words/lots'
import { offlineOptimum } from '../engine/canonical'
import { toEntities } from '../engine/order'

/** A warning if the opening price looks like the price of one unit, in a market that counts in lots. */
export function checkOpeningPrice(
  info: ContenderInfo,
  market: Market,
  request: SettingsRequest,
  lot: Lot | null,
): string | null {
  const { openingPrice } = takenBy(info, request)
  if (openingPrice === null || !lot || lot.size === '1') return null
  const { clearingPrice } = offlineOptimum(toEntities(market, request))
  return doubtOpeningPrice(openingPrice, lot, toMoney(clearingPrice))
}
