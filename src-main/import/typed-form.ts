// One participant's form, read by the same rules as the grid's rows.
import { OpmError, type Problem } from '#shared/errors'
import { GRID_COLUMNS } from '#shared/grid'
import type { Report } from '#shared/market'
import type { ReportForm } from '#shared/report-form'
import { type TypedRow, readTypedRows } from './typed-rows'

/**
 * Throws one error with every problem. Blank user rows are skipped, and unnamed users are numbered. `notes` say how a
 * number such as `1,250` was read.
 */
export function readForm(form: ReportForm): { report: Report; notes: string[] } {
  const { role, id, value, capacity, time } = form
  const isAdvertiser = role === 'advertiser'
  const users = (isAdvertiser ? [] : form.users).flatMap((user, index) =>
    user.id.trim() || user.cost.trim() ? { ...user, number: index + 1 } : [],
  )
  const typed: TypedRow[] = [
    // In the grid an empty capacity means 1. A form starts with a 1 there, so an empty one is a slip.
    { role, cells: { name: id, time, ...(isAdvertiser && { amount: value, capacity: capacity.trim() || '0' }) } },
    ...users.map((user) => ({ role, cells: { user: user.id.trim() || String(user.number), amount: user.cost } })),
  ]
  const { rows, notes } = readTypedRows(typed, { asksNothing: true })

  const problems: Problem[] = []
  const userIds = new Set<string>()
  rows.forEach(({ values: { user }, faults }, index) => {
    const whose = index === 0 ? 'The' : `User ${users[index - 1]!.number}'s`
    if (user && userIds.has(user)) faults.user = `found ${JSON.stringify(user)}; each user needs a name of its own`
    if (user) userIds.add(user)
    for (const column of GRID_COLUMNS) {
      const label = column === 'amount' ? (isAdvertiser ? 'value' : 'cost') : column === 'user' ? 'name' : column
      if (faults[column]) problems.push({ message: `${whose} ${label}: ${faults[column]}.` })
    }
  })
  if (problems.length > 0) throw new OpmError('input', 'The report was not saved.', problems)

  const own = rows[0]!.values
  const common = { id: own.name!, ...(typeof own.time === 'number' && { time: own.time }) }
  const report: Report = isAdvertiser
    ? { role, ...common, value: own.amount!, capacity: own.capacity! }
    : { role, ...common, userIds: [...userIds], costs: rows.slice(1).map(({ values }) => values.amount!) }
  return { report, notes }
}

export const fromForm = (form: ReportForm): Report => readForm(form).report
