// A setting as the operator types it. Reports are read in the main process, by the importer.
import { readingsOf } from './import/number-text'
import { parseAmount, toMoney } from './money'
import { SETTINGS, type SettingName } from './settings'

/** The plain decimal in a text. Where both styles fit, 1,000 is a thousand, as everywhere on screen. */
function typedNumber(text: string): string | undefined {
  const readings = readingsOf(text)
  const amount = readings && !readings.isNegative ? parseAmount(readings.point ?? readings.comma!) : null
  return amount === null ? undefined : toMoney(amount)
}

/** Null for an empty field. What cannot be read is passed on, for the setting's schema to refuse. */
export function typedSetting(name: SettingName, typed: string): string | number | null {
  const [{ kind }, text] = [SETTINGS[name], typed.trim()]
  if (text === '') return null
  if (kind === 'count') return Number(/^\d+$/.test(text) ? text : typedNumber(text))
  // A rate has no thousands, so a comma can only be the decimal mark.
  if (kind === 'rate') return text.replace(',', '.')
  return (kind === 'money' && typedNumber(text)) || text
}
