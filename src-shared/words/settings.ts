// A session's settings as lines, for Set-up, a comparison and an export alike.
import { countOf, formatCount, withCurrency } from '../format'
import { takenBy } from '../mechanisms'
import { type Money, toAmount } from '../money'
import { SETTINGS, SETTING_NAMES, type SettingName } from '../settings'
import { formatDuration, formatSessionTime, formatSpan, isRealTime } from '../time-window'
import type { Overview } from '../views/overview'

export interface SettingLine {
  name: SettingName
  label: string
  note?: string
  text: string
  /** What a spreadsheet holds in place of the text. */
  figure?: number | { money: Money } | { decimal: string }
}
type Printed = Partial<SettingLine> & { text: string }

const counted = (count: number): Printed => ({ text: formatCount(count), figure: count })

/** Null leaves a setting out. Most print by their kind; these cases also read the session. */
function print(name: SettingName, overview: Overview): Printed | null {
  const { mechanism, settings, observed, handOrdered, startedAt } = overview
  const used = settings ?? takenBy(mechanism, overview.request)
  const { window, windowStart, observe, clock } = used
  if (name === 'mechanism') return { text: mechanism.words.label, note: mechanism.words.meaning }
  if (name === 'preset') return settings?.preset ? { text: settings.preset, note: 'It filled in α or r.' } : null
  if (name === 'observe') {
    const note = observe === null ? undefined : 'Fixed by the operator, not drawn.'
    return mechanism.observes && observed !== null ? { ...counted(observed), label: 'Observed', note } : null
  }
  if (name === 'window' && window !== null) {
    const real = isRealTime(used) ? ', by the real clock' : ''
    const note = clock === null ? undefined : `In seconds: ${formatDuration(toAmount(window))}${real}.`
    return { text: formatSpan(toAmount(window), overview) + real, figure: { decimal: window }, note }
  }
  if (name === 'windowStart' && (windowStart !== null || (isRealTime(used) && startedAt)))
    return { text: formatSessionTime(toAmount(windowStart ?? '0'), overview) }
  if (name === 'order' && (window !== null || handOrdered)) return { text: window ? 'By time' : 'Chosen by hand' }
  // As text alone, because a spreadsheet would round a seed of 16 digits.
  if (name === 'seed') return { text: String(used.seed) }

  const [{ kind, choices }, value] = [SETTINGS[name], used[name]]
  // A choice without words, such as the clock, is told by other lines.
  if (value === null || (kind === 'choice' && !choices)) return null
  const text = String(value)
  if (kind === 'money') return { text: withCurrency(text, overview), figure: { money: text } }
  if (kind === 'rate') return { text, figure: { decimal: text } }
  return kind === 'count' ? counted(Number(value)) : { text: choices?.[text] ?? text }
}

/** Why so many arrivals are observed, and not another number. Null where the mechanism observes nobody. */
export function explainObserved({ mechanism, settings, observed, expected }: Overview): string | null {
  if (!mechanism.observes || !settings) return null
  const { r, observe, window } = settings
  if (window !== null) return `Whoever arrives in the first share r = ${r} of the time window is observed.`
  const count = `This market observes ${countOf(observed!, 'arrival')}.`
  return observe === null
    ? `${count} The seed drew that number before the start: on average it is the share r = ${r} of the ${formatCount(expected!)} participants.`
    : `${count} That number was fixed in its settings. Otherwise it is drawn, and is on average the share r of the participants.`
}

export function listSettings(overview: Overview): SettingLine[] {
  return SETTING_NAMES.flatMap((name) => {
    const printed = print(name, overview)
    return printed ? { name, label: SETTINGS[name].label, note: SETTINGS[name].meaning, ...printed } : []
  })
}
