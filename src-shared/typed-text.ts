// Names and numbers as the operator types them, read by the importer's rules.
import { plainDecimal } from './decimal'
import { formatCount } from './format'
import { cleanId } from './import/id-text'
import { readingsOf, styleShown } from './import/number-text'
import type { NumberStyle } from './import/options'
import { LIMITS } from './limits'
import { type Amount, MILLIONTHS, parseAmount, toMoney } from './money'
import { SETTINGS, type SettingName } from './settings'

/** A `fault` goes on from the field's name: "The value must be…". */
export type Typed<Value> = { value: Value; fault?: undefined } | { value?: undefined; fault: string }

const AN_AMOUNT = `a number like 2.50, from 0 to ${formatCount(LIMITS.amount)}, with at most six decimals`
const A_CAPACITY = `a whole number from 1 to ${formatCount(LIMITS.capacity)}`

const mustBe = (expected: string, text = ''): { fault: string } => ({
  fault: `must be ${expected}${text.trim() && `, not ${JSON.stringify(text)}`}`,
})

/** As in a file, the first number that fits only one style decides what 1,250 is. */
export function styleOfTyped(texts: readonly string[]): NumberStyle | undefined {
  for (const text of texts) {
    const readings = /[.,]/.test(text) && readingsOf(text)
    const style = readings && styleShown(readings)
    if (style) return style
  }
  return undefined
}

function typedNumber(text: string, style: NumberStyle, expected: string): Typed<Amount> {
  const readings = readingsOf(text)
  if (!readings || readings.isNegative) return mustBe(expected, text)
  const { point, comma } = readings
  // Beside decimal commas, 1.255 may be a thousand and more, or a stored amount as the app writes it.
  if (style === 'comma' && point && comma && point !== comma && text.includes('.')) {
    return { fault: `could be ${plainDecimal(point)} or ${comma}, since another number has a decimal comma` }
  }
  const value = parseAmount(readings[style] ?? point ?? comma!)
  return value === null ? mustBe(expected, text) : { value }
}

/** `style` matters only for a number that fits both. Without it, 1,000 is a thousand, as everywhere on screen. */
export function typedAmount(text: string, style: NumberStyle = 'point'): Typed<Amount> {
  const stored = style === 'point' ? parseAmount(text) : null
  return stored === null ? typedNumber(text, style, AN_AMOUNT) : { value: stored }
}

export function typedCapacity(text: string, style: NumberStyle = 'point'): Typed<number> {
  const readings = readingsOf(text)
  if (!readings || readings.isNegative || readings.currency) return mustBe(A_CAPACITY, text)
  // Nobody writes a count of one as 1,000, whatever the style of the amounts beside it.
  const whole = [readings[text.includes(',') ? 'point' : style], readings.point, readings.comma]
    .map((decimal) => parseAmount(decimal ?? ''))
    .find((millionths) => millionths !== null)
  return whole && whole % MILLIONTHS === 0 ? { value: whole / MILLIONTHS } : mustBe(A_CAPACITY, text)
}

export function typedName(text: string): Typed<string> {
  const value = cleanId(text)
  return value === '' || [...value].length > LIMITS.idLength
    ? mustBe(`1 to ${LIMITS.idLength} characters long`)
    : { value }
}

/** Null for an empty field. What cannot be read is passed on, for the setting's schema to refuse. */
export function typedSetting(name: SettingName, typed: string): string | number | null {
  const [{ kind }, text] = [SETTINGS[name], typed.trim()]
  if (text === '') return null
  if (kind === 'count') return /^\d+$/.test(text) ? Number(text) : (typedCapacity(text).value ?? NaN)
  // A rate has no thousands, so a comma can only be the decimal mark.
  if (kind === 'rate') return text.replace(',', '.')
  const amount = kind === 'money' ? typedAmount(text).value : undefined
  return amount === undefined ? text : toMoney(amount)
}
