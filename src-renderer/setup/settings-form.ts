// The settings as the operator types them.
import { countsNeeded, takes } from '#shared/mechanisms'
import {
  PROPOSED_WEIGHT,
  type RuleSetting,
  SETTINGS,
  SETTING_NAMES,
  type SettingName,
  type SettingWith,
  type SettingsRequest,
  bySetting,
  settingsRequestSchema,
} from '#shared/settings'
import { typedSetting } from '#shared/typed-text'
import { mechanismNamed } from '../catalogue'

export type SettingsForm = {
  [Name in SettingName]: Name extends SettingWith<{ kind: 'choice' }> ? SettingsRequest[Name] : string
}
export type FieldErrors = Partial<Record<SettingName, string>>

export function toSettingsForm(request: SettingsRequest): SettingsForm {
  const form = bySetting(SETTING_NAMES, (name) =>
    SETTINGS[name].kind === 'choice' ? request[name] : String(request[name] ?? ''),
  ) as SettingsForm
  return { ...form, openingWeight: form.openingWeight || (form.openingPrice ? '0' : String(PROPOSED_WEIGHT)) }
}

export function isShown({ mechanism, live, window, openingPrice }: SettingsForm, name: SettingName): boolean {
  const info = mechanismNamed(mechanism)!
  const hasWindow = window.trim() !== ''
  const counts = live && countsNeeded(info, hasWindow)
  const conditions: Partial<Record<SettingName, boolean>> = {
    order: !hasWindow && !live,
    observe: !hasWindow,
    openingWeight: openingPrice.trim() !== '',
    declared: counts === 'total',
    declaredAdvertisers: counts === 'sides',
    declaredMediators: counts === 'sides',
  }
  return takes(info, name) && (conditions[name] ?? true)
}

/**
 * A hidden field must not hold an error that nobody sees, so it is left out. A valid number of another mechanism's
 * rule stays, and so the session still has it when that mechanism is chosen again.
 */
export function readSettingsForm(form: SettingsForm): { request: SettingsRequest | null; errors: FieldErrors } {
  const values = bySetting(SETTING_NAMES, (name) => {
    const { kind, phrase, schema } = SETTINGS[name]
    const value = kind === 'choice' ? form[name] : typedSetting(name, String(form[name]))
    return isShown(form, name) || (phrase && schema.safeParse(value).success) ? value : undefined
  })
  // The proposed weight waits for its price.
  if (!values.openingPrice) values.openingWeight = undefined
  const parsed = settingsRequestSchema.safeParse(values)
  const errors = Object.fromEntries(parsed.error?.issues.map(({ path, message }) => [path[0], message]) ?? [])
  return { request: parsed.data ?? null, errors }
}

/** By session, what was typed for the rule when Set-up was left. A session cannot store settings that it refuses. */
export const unsavedRules = new Map<string, Record<RuleSetting, string>>()
