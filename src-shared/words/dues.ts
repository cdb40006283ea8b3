// What a statement leads with, on screen and in files. No money has moved, so it says "owe", never "paid".
import { type Money, subtract } from '../money'
import type { Statement } from '../views/statement'

export interface Due {
  label: string
  amount: Money
  note: string
}

/** What an advertiser owes in all, or a mediator or a user is owed. */
export const totalOf = (statement: Statement): Money =>
  statement.kind === 'advertiser'
    ? statement.row.charged
    : statement.kind === 'user'
      ? statement.row.received
      : statement.row.paid

export function duesOf(statement: Statement): Due[] {
  const { stretch, finished } = statement
  const operator = statement.issuer || 'the operator'
  const due = (label: string, amount: Money, note: string): Due => ({
    label: stretch ? `${label} now` : finished ? label : `${label} so far`,
    amount,
    note:
      amount === '0' ? 'Nothing is due.' : amount.startsWith('-') ? 'A refund: the money goes the other way.' : note,
  })
  const amount = stretch?.amount ?? totalOf(statement)
  if (statement.kind === 'advertiser') return [due('You owe', amount, `to ${operator}`)]
  if (statement.kind === 'user') return [due('You are owed', amount, `by ${statement.row.mediator}`)]
  const { forwarded } = stretch ?? statement.row
  const owed = due('You are owed', amount, `by ${operator}`)
  if (amount === '0' && forwarded === '0') return [owed]
  const kept = subtract(amount, forwarded)
  // A level that rises is paid from what the mediator kept earlier.
  const note = kept.startsWith('-') ? 'It comes out of what you kept before.' : 'the rest'
  return [owed, due('You owe your users', forwarded, 'as listed below'), { ...due('You keep', kept, ''), note }]
}

/** `7 March 2026`, in this computer's time zone. */
export function formatDay(date: Date): string {
  return date.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year: 'numeric' })
}
