import type { ValidParams } from '#shared/api'
import { type MarketMethod, marketEndpoints } from '#shared/api/market'
import type { BackendContext, Handlers } from '../context'

/** Each is the operation of the same name, on its session's worker. */
export const marketHandlers = Object.fromEntries(
  (Object.keys(marketEndpoints) as MarketMethod[]).map((method) => [
    method,
    (params: ValidParams<MarketMethod>, { sessionList, workers, job }: BackendContext) =>
      workers.callSession(sessionList.pathOf(params.session), method, params, job),
  ]),
) as Handlers<MarketMethod>
