import { takes } from '#shared/mechanisms'
import type { SettingsRequest, Tuning } from '#shared/settings'
import { mechanismOf } from '../../engine/mechanisms'
import type { Properties } from '../store/properties'

type Notes = Pick<Properties, 'tuning' | 'suggestions'>

/** Every suggestion is remembered, so its note holds exactly while its α or its r is in use, also after a detour. */
export function tuningNotes(
  stored: Notes & Pick<Properties, 'request'>,
  { mechanism, alpha, r }: SettingsRequest,
  tuning?: Tuning,
): Notes {
  const suggestions = [...stored.suggestions]
  // A note that came with the session is about the α and r that came with it.
  if (stored.tuning && suggestions.length === 0) {
    suggestions.push({ tuning: stored.tuning, alpha: stored.request.alpha, r: stored.request.r })
  }
  const isSame = (made: Notes['suggestions'][number]): boolean => made.alpha === alpha && made.r === r
  if (tuning && !suggestions.some((made) => isSame(made) && made.tuning.basis === tuning.basis)) {
    suggestions.push({ tuning, alpha, r })
  }
  // A request keeps its α and r under a mechanism that does not use them.
  if (!takes(mechanismOf({ mechanism }).info, 'r')) return { suggestions, tuning: null }
  const used = suggestions.filter((made) => (alpha !== null && made.alpha === alpha) || (r !== null && made.r === r))
  const closest = used.some(isSame) ? used.filter(isSame) : used
  return { suggestions, tuning: (closest.find((made) => made.tuning.onOwnReports) ?? closest.at(-1))?.tuning ?? null }
}
