// A report as the operator types it in: text in every field.
import { z } from 'zod'
import { LIMITS } from './limits'
import type { Report } from './market'
import { toMoney } from './money'

const field = z.string().max(1000)

export const reportFormSchema = z.object({
  role: z.enum(['advertiser', 'mediator']),
  id: field,
  value: field,
  capacity: field,
  users: z.array(z.object({ id: field, cost: field })).max(LIMITS.users),
  time: field,
})

export type ReportForm = z.output<typeof reportFormSchema>

export interface NumberedForm {
  entity: number
  report: ReportForm
  /** So many of a mediator's first and last users stay as they are, and `report` lists only those between them. */
  keptUsers?: [first: number, last: number]
}

export function emptyForm(role: Report['role']): ReportForm {
  return { role, id: '', value: '', capacity: '1', users: [{ id: '', cost: '' }], time: '' }
}

export function toForm(report: Report): ReportForm {
  const form = { ...emptyForm(report.role), id: report.id, time: report.time === undefined ? '' : toMoney(report.time) }
  return report.role === 'advertiser'
    ? { ...form, value: toMoney(report.value), capacity: String(report.capacity) }
    : { ...form, users: report.userIds.map((id, index) => ({ id, cost: toMoney(report.costs[index]!) })) }
}
