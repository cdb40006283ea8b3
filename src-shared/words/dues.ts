// What a statement leads with, on screen and in files. No money has moved, so it says "owe", never "paid".
import type { Money } from '../money'
import type { Statement } from '../views/statement'

export interface Due {
  label: string
  amount: Money
  note: string
}

export function duesOf(statement: Statement): Due[] {
  const operator = statement.issuer || 'the operator'
  const due = (label: string, amount: Money, note: string): Due => ({
    label: statement.finished ? label : `${label} so far`,
    amount,
    note: amount === '0' ? 'Nothing is due.' : note,
  })
  if (statement.kind === 'advertiser') return [due('You owe', statement.row.charged, `to ${operator}`)]
  if (statement.kind === 'user') return [due('You are owed', statement.row.received, `by ${statement.row.mediator}`)]
  const { paid, forwarded, kept } = statement.row
  const owed = due('You are owed', paid, `by ${operator}`)
  if (paid === '0') return [owed]
  return [
    owed,
    due('You owe your users', forwarded, 'as listed below'),
    { ...due('You keep', kept, ''), note: 'the rest' },
  ]
}

/** `7 March 2026`, in this computer's time zone. */
export function formatDay(date: Date): string {
  return date.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year: 'numeric' })
}
