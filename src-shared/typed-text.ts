// A setting as the operator types it. Reports are read in the main process, by the importer.
import { OpmError } from './errors'
import { readingsOf } from './import/number-text'
import { parseAmount, toMoney } from './money'
import { SETTINGS, type SettingName } from './settings'

/** The plain decimal in a text. Where both styles fit, 1,000 is a thousand, as everywhere on screen. */
function typedNumber(text: string): string | undefined {
  const readings = readingsOf(text)
  const amount = readings && !readings.isNegative ? parseAmount(readings.point ?? readings.comma!) : null
  return amount === null ? undefined : toMoney(amount)
}

/** NaN for what is no number. A count has no decimals, so a point before three digits stands between thousands. */
export function typedCount(typed: string): number {
  const text = typed.trim()
  return Number(/^(\d+|[1-9]\d{0,2}(\.\d{3})+)$/.test(text) ? text.replaceAll('.', '') : typedNumber(text))
}

/** A comma that a digit follows belongs to its number. Other commas, semicolons and spaces stand between values. */
export function typedList(typed: string): string[] {
  const [doubtful] = /(?<![\d.,])\d{1,3}\s+\d{3}(?!\d)/.exec(typed) ?? []
  if (!doubtful) return typed.split(/[\s;]|,(?!\d)/).filter(Boolean)
  const [one, two] = ['', '; '].map((between) => doubtful.replace(/\s+/, between))
  throw new OpmError('input', `"${doubtful}" could be one number or two. Write ${one}, or ${two}.`)
}

/** Null for an empty field. What cannot be read is passed on, for the setting's schema to refuse. */
export function typedSetting(name: SettingName, typed: string): string | number | null {
  const [{ kind }, text] = [SETTINGS[name], typed.trim()]
  if (text === '') return null
  if (kind === 'count') return typedCount(text)
  // A rate has no thousands, so a comma can only be the decimal mark.
  if (kind === 'rate') return text.replace(',', '.')
  return (kind === 'money' && typedNumber(text)) || text
}
