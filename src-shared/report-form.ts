// A report as the operator types it in: text in every field.
import { z } from 'zod'
import { OpmError, type Problem } from './errors'
import { LIMITS } from './limits'
import type { Report } from './market'
import { type Amount, toMoney } from './money'
import { type Typed, styleOfTyped, typedAmount, typedCapacity, typedName } from './typed-text'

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

/** Throws one error with every problem. Blank user rows are skipped, and unnamed users are numbered. */
export function fromForm(form: ReportForm): Report {
  const problems: Problem[] = []
  function take<Value>(label: string, { value, fault }: Typed<Value>, otherwise: Value): Value {
    if (fault) problems.push({ message: `${label} ${fault}.` })
    return value ?? otherwise
  }
  const numbers = form.role === 'advertiser' ? [form.value, form.capacity] : form.users.map(({ cost }) => cost)
  const style = styleOfTyped([...numbers, form.time])

  const common = {
    id: take('The name', typedName(form.id), ''),
    ...(form.time.trim() && { time: take('The time', typedAmount(form.time, style), 0) }),
  }
  let report: Report
  if (form.role === 'advertiser') {
    const value = take('The value', typedAmount(form.value, style), 0)
    report = {
      role: 'advertiser',
      ...common,
      value,
      capacity: take('The capacity', typedCapacity(form.capacity, style), 0),
    }
  } else {
    const users = new Map<string, Amount>()
    form.users.forEach(({ id: text, cost }, index) => {
      if (text.trim() === '' && cost.trim() === '') return
      const user = `User ${index + 1}'s`
      const id = take(`${user} name`, typedName(text.trim() || String(index + 1)), '')
      if (users.has(id)) {
        problems.push({ message: `${user} name must be unique within the mediator, not ${JSON.stringify(id)}.` })
      }
      users.set(id, take(`${user} cost`, typedAmount(cost, style), 0))
    })
    report = { role: 'mediator', ...common, userIds: [...users.keys()], costs: [...users.values()] }
  }
  if (problems.length > 0) throw new OpmError('input', 'The report was not saved.', problems)
  return report
}
