// The settings as the operator types them.
import { countsNeeded, takes } from '#shared/mechanisms'
import { toMoney } from '#shared/money'
import { type SettingsRequest, settingsRequestSchema } from '#shared/settings'
import { typedAmount, typedCapacity } from '#shared/typed-text'
import { mechanismNamed } from '../catalogue'

const TEXT_FIELDS = [
  'alpha',
  'r',
  'seed',
  'observe',
  'window',
  'declared',
  'declaredAdvertisers',
  'declaredMediators',
  'openingPrice',
] as const
type TextField = (typeof TEXT_FIELDS)[number]

export type SettingsForm = Omit<SettingsRequest, TextField> & Record<TextField, string>
export type FieldErrors = Partial<Record<keyof SettingsForm, string>>

export function toSettingsForm(request: SettingsRequest): SettingsForm {
  const texts = Object.fromEntries(TEXT_FIELDS.map((field) => [field, String(request[field] ?? '')]))
  return { ...request, ...(texts as Record<TextField, string>) }
}

/** Which fields apply. The others are hidden and left out, so that none can hold an error that nobody sees. */
export function shownFields({
  mechanism,
  live,
  window,
}: SettingsForm): Record<'rates' | 'order' | 'observe' | 'declared' | 'sides' | 'openingPrice', boolean> {
  const info = mechanismNamed(mechanism)!
  const isCounted = window.trim() === ''
  return {
    rates: takes(info, 'r'),
    order: isCounted && !live,
    observe: takes(info, 'observe') && isCounted,
    declared: live && countsNeeded(info, !isCounted) === 'total',
    sides: live && countsNeeded(info, !isCounted) === 'sides',
    openingPrice: takes(info, 'openingPrice'),
  }
}

export function readSettingsForm(form: SettingsForm): { request: SettingsRequest | null; errors: FieldErrors } {
  const shown = shownFields(form)
  // Neither α nor r has thousands, so a comma can only be the decimal mark.
  const rate = (text: string): string | null => (shown.rates && text.trim().replace(',', '.')) || null
  const whole = (text: string): number | null =>
    text.trim() === '' ? null : /^\s*\d+\s*$/.test(text) ? Number(text) : (typedCapacity(text).value ?? NaN)
  const { value: price } = typedAmount(form.openingPrice)
  const openingPrice = price === undefined ? form.openingPrice.trim() || null : toMoney(price)
  const parsed = settingsRequestSchema.safeParse({
    ...form,
    alpha: rate(form.alpha),
    r: rate(form.r),
    seed: whole(form.seed),
    window: form.window.trim() || null,
    order: shown.order ? form.order : 'random',
    observe: shown.observe ? whole(form.observe) : null,
    declared: shown.declared ? whole(form.declared) : null,
    declaredAdvertisers: shown.sides ? whole(form.declaredAdvertisers) : null,
    declaredMediators: shown.sides ? whole(form.declaredMediators) : null,
    openingPrice: shown.openingPrice ? openingPrice : null,
  })
  const errors = Object.fromEntries(parsed.error?.issues.map(({ path, message }) => [path[0], message]) ?? [])
  return { request: parsed.data ?? null, errors }
}
