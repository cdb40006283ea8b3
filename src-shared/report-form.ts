// A report as the operator types it in: text in every field.
import { z } from 'zod'
import { OpmError, type Problem } from './errors'
import { formatCount } from './format'
import { LIMITS } from './limits'
import type { Report } from './market'
import { type Amount, parseAmount, toMoney } from './money'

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
  const complain = (label: string, text: string, expected: string): void => {
    problems.push({ message: `${label} must be ${expected}${text.trim() && `, not ${JSON.stringify(text)}`}.` })
  }
  const readId = (label: string, text: string): string => {
    const id = text.trim()
    if (id === '' || id.length > LIMITS.idLength) complain(label, '', `1 to ${LIMITS.idLength} characters long`)
    return id
  }
  const readAmount = (label: string, text: string): Amount => {
    const amount = parseAmount(text)
    if (amount === null) {
      complain(label, text, `a number like 2.50, from 0 to ${formatCount(LIMITS.amount)}, with at most six decimals`)
    }
    return amount ?? 0
  }

  const common = {
    id: readId('The name', form.id),
    ...(form.time.trim() && { time: readAmount('The time', form.time) }),
  }
  let report: Report
  if (form.role === 'advertiser') {
    const capacity = /^\d+$/.test(form.capacity.trim()) ? Number(form.capacity) : 0
    report = { role: 'advertiser', ...common, value: readAmount('The value', form.value), capacity }
    if (capacity < 1 || capacity > LIMITS.capacity) {
      complain('The capacity', form.capacity, `a whole number from 1 to ${formatCount(LIMITS.capacity)}`)
    }
  } else {
    const users = new Map<string, Amount>()
    form.users.forEach(({ id: text, cost }, index) => {
      if (text.trim() === '' && cost.trim() === '') return
      const id = readId(`User ${index + 1}'s name`, text.trim() || String(index + 1))
      if (users.has(id)) complain(`User ${index + 1}'s name`, id, 'unique within the mediator')
      users.set(id, readAmount(`User ${index + 1}'s cost`, cost))
    })
    report = { role: 'mediator', ...common, userIds: [...users.keys()], costs: [...users.values()] }
  }
  if (problems.length > 0) throw new OpmError('input', 'The report was not saved.', problems)
  return report
}
