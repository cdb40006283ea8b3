// The settings as the operator types them.
import { countsNeeded, takes } from '#shared/mechanisms'
import {
  DEPENDENT_SETTINGS,
  PROPOSED_WEIGHT,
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
  return {
    ...form,
    openingWeight: form.openingWeight || String(isWaiting(form, 'openingWeight') ? PROPOSED_WEIGHT : 0),
  }
}

/** True while the setting that this one needs is empty. */
const isWaiting = (form: SettingsForm, name: SettingName): boolean =>
  DEPENDENT_SETTINGS.some((each) => each === name && form[SETTINGS[each].needs.setting].trim() === '')

export function isShown(form: SettingsForm, name: SettingName): boolean {
  const { mechanism, live, window } = form
  const info = mechanismNamed(mechanism)!
  const hasWindow = window.trim() !== ''
  const counts = live && countsNeeded(info, hasWindow)
  const conditions: Partial<Record<SettingName, boolean>> = {
    order: !hasWindow && !live,
    observe: !hasWindow,
    declared: counts === 'total',
    declaredAdvertisers: counts === 'sides',
    declaredMediators: counts === 'sides',
  }
  return takes(info, name) && !isWaiting(form, name) && (conditions[name] ?? true)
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
  for (const name of DEPENDENT_SETTINGS) if (!values[SETTINGS[name].needs.setting]) values[name] = undefined
  const parsed = settingsRequestSchema.safeParse(values)
  const errors = Object.fromEntries(parsed.error?.issues.map(({ path, message }) => [path[0], message]) ?? [])
  return { request: parsed.data ?? null, errors }
}

/** By session, the form as it stood when Set-up was left. A session cannot store settings that it refuses. */
export const unsavedForms = new Map<string, SettingsForm>()
