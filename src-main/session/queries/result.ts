import { OpmError } from '#shared/errors'
import type { MarketResult, ResultForwarding, ResultTrade } from '#shared/result'
import { resultTotals } from '../../engine/views'
import type { SessionFile } from '../session-file'
import { readPrices, totalsAt } from './moment'
import { readOverview } from './overview'
import { readRows } from './tables'

/** The lists are read from the file as they are iterated, so it must stay open until then. */
export function readResult(file: SessionFile): MarketResult {
  const {
    name,
    settings,
    expected,
    arrived,
    pending,
    phase,
    observed,
    bound,
    noTradeReason,
    closedEarly,
    handOrdered,
  } = readOverview(file)
  if (!settings)
    throw new OpmError('state', `The session ${JSON.stringify(name)} has not been started, so it has no result.`)
  return {
    settings,
    entities: expected ?? arrived + pending,
    arrived,
    finished: phase === 'finished',
    closedEarly,
    handOrdered,
    observed,
    prices: readPrices(file).map(({ after, charge, payout }) => ({ after, charge, payout })),
    trades: {
      *[Symbol.iterator](): Generator<ResultTrade> {
        for (const { arrival, advertiser, mediator, user, charge, payout } of readRows(file, 'trades', {
          at: arrived,
        })) {
          yield { arrival, advertiser, mediator, user, charge, payout }
        }
      },
    },
    forwarding: {
      *[Symbol.iterator](): Generator<ResultForwarding> {
        for (const { arrival, mediator, assigned, perUser } of readRows(file, 'forwarding', { at: arrived })) {
          yield { arrival, mediator, assigned, perUser }
        }
      },
    },
    totals: resultTotals(totalsAt(file, arrived), file.properties().facts.optimum),
    bound,
    noTradeReason,
  }
}
