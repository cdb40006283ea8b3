import type { NumberStyle } from '#shared/import/options'
import { bridge } from '../bridge'

/** What a spreadsheet on this computer expects. */
export function systemNumberStyle(): NumberStyle {
  try {
    return (0.5).toLocaleString(bridge.locale).includes(',') ? 'comma' : 'point'
  } catch {
    // A system may name a locale, such as C, that is no language.
    return 'point'
  }
}
