import { refDebounced } from '@vueuse/core'
import { type Ref, computed } from 'vue'
import type { SweepCell } from '#shared/lab/sweep'
import { takenBy } from '#shared/mechanisms'
import { type SettingsRequest, ruleSchema } from '#shared/settings'
import type { Overview } from '#shared/views/overview'
import { mechanismNamed } from '../catalogue'
import { useSession } from '../sessions/session-store'
import { useLongQuery } from '../ui/use-query'

export interface Forecast {
  cell?: SweepCell
  isStale: boolean
  failure?: string
}

export const canForecast = ({ market }: Overview, { live }: { live: boolean }): boolean =>
  !live && market.optimalTrades > 0

/** What a request would gain on the open session's market. A null request pauses it. */
export function useForecast(request: () => SettingsRequest | null): Ref<Forecast> {
  const session = useSession()
  const revision = computed(() => session.overview?.revision ?? 0)
  // Each forecast reads the whole market, so on a large one it waits for a pause in the typing of rows.
  const settledRevision = refDebounced(revision, () => Math.min(3000, (session.overview?.pending ?? 0) / 50))
  const query = useLongQuery('lab.forecast', () => {
    const asked = request()
    if (!asked || !session.id || !session.overview || !canForecast(session.overview, asked)) return null
    const { mechanism, preset, ties, observe, ...rest } = takenBy(mechanismNamed(asked.mechanism)!, asked)
    const trials = [{ mechanism, preset, ...ruleSchema.parse(rest) }]
    return { source: { session: session.id }, revision: settledRevision.value, ties, observe, trials }
  })
  return computed(() => ({
    cell: query.data?.[0],
    isStale: query.isStale || settledRevision.value !== revision.value,
    failure: query.failure?.message,
  }))
}
