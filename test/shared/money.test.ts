import fc from 'fast-check'
import { expect, test } from 'vitest'
import { plainDecimal } from '#shared/decimal'
import { safeFileName } from '#shared/file-name'
import { withCurrency } from '#shared/format'
import { ExactSum, MAX_AMOUNT, moneyTimes, parseAmount, sumAmounts, toMoney, toTotal } from '#shared/money'
import { emptyForm, toForm } from '#shared/report-form'
import { fromForm } from '../../src-main/import/typed-form'

const amount = fc.integer({ min: 0, max: MAX_AMOUNT })

test('amounts and totals survive being written as text', () => {
  fc.assert(
    fc.property(amount, (value) => parseAmount(toMoney(value)) === value),
    { seed: 1 },
  )
  fc.assert(
    fc.property(fc.bigInt(), (total) => toTotal(toMoney(total)) === total),
    { seed: 1 },
  )
})

test('a number is written like the BigInt of the same value', () => {
  const rounded = fc.tuple(fc.integer({ min: 0, max: 9e9 }), fc.integer({ min: 0, max: 6 }))
  const numbers = fc.oneof(
    fc.maxSafeInteger(),
    rounded.map(([digits, zeros]) => digits * 10 ** zeros),
  )
  fc.assert(
    fc.property(numbers, (value) => toMoney(value) === toMoney(BigInt(value))),
    { seed: 1, numRuns: 2000 },
  )
})

test('products, and their sums, are exact past the safe integers', () => {
  const count = fc.oneof(fc.integer({ min: -12, max: 12 }), fc.integer({ min: -1e9, max: 1e9 }))
  fc.assert(
    fc.property(fc.array(fc.tuple(amount, count)), (pairs) => {
      const products = pairs.map(([a, b]) => BigInt(a) * BigInt(b))
      const sum = new ExactSum()
      for (const pair of pairs) sum.add(...pair)
      expect(sum.total).toBe(products.reduce((a, b) => a + b, 0n))
      expect(pairs.map((pair) => moneyTimes(...pair))).toEqual(products.map(toMoney))
    }),
    { seed: 1 },
  )
})

test('sums are exact past the safe integers', () => {
  const large = fc.array(fc.integer({ min: MAX_AMOUNT - 1000, max: MAX_AMOUNT }), { minLength: 10, maxLength: 40 })
  fc.assert(
    fc.property(large, (values) => sumAmounts(values) === values.reduce((sum, value) => sum + BigInt(value), 0n)),
    { seed: 1 },
  )
})

test.each(['', '.', '-1', '1,5', '0.0000001', '1000000000.000001', '1e999', 'NaN', '0x10'])(
  '%j is no amount',
  (text) => {
    expect(parseAmount(text)).toBeNull()
  },
)

test('a decimal has one spelling', () => {
  expect(['1e-6', '.50', '2.5E1', '0.0'].map(plainDecimal)).toEqual(['0.000001', '0.5', '25', '0'])
})

test('display pads and groups, and never drops a digit', () => {
  expect(withCurrency('1234567.5', { currency: '$', decimals: 2 })).toBe('$1,234,567.50')
  expect(withCurrency('-0.000001', { currency: '€', decimals: 2 })).toBe('-€0.000001')
  expect(withCurrency('1000', { currency: 'CHF', decimals: 3 })).toBe('1,000.000 CHF')
})

test('a typed report lists all its problems, and a good one comes back the same', () => {
  const users = [
    { id: 'x', cost: '1,5,' },
    { id: '', cost: '' },
    { id: 'x', cost: '2' },
  ]
  const problems = [/^The name/, /^User 1's cost.*"1,5,"/, /^User 3's name.*of its own/].map((text) => ({
    message: expect.stringMatching(text),
  }))
  expect(() => fromForm({ ...emptyForm('mediator'), users })).toThrow(expect.objectContaining({ problems }))
  const report = { role: 'advertiser', id: '007', value: 2_500_000, capacity: 3, time: 1 }
  expect(fromForm(toForm(report))).toEqual(report)
})

test('typed numbers are read as a file would be', () => {
  const costs = (...texts) =>
    fromForm({ ...emptyForm('mediator'), id: 'M', users: texts.map((cost) => ({ id: '', cost })) }).costs.map(toMoney)
  expect(costs('9,50', '1,250', '1.000,5', '€ 3')).toEqual(['9.5', '1.25', '1000.5', '3'])
  expect(costs('1,000', '1.255', '1 000')).toEqual(['1000', '1.255', '1000'])
  const refused = (message) => expect.objectContaining({ problems: [{ message: expect.stringContaining(message) }] })
  expect(() => costs('9,50', '1.255')).toThrow(refused('could be 1.255 or 1255'))
  expect(() => costs('-2')).toThrow(refused('not a negative one'))
  const advertiser = (capacity) => fromForm({ ...emptyForm('advertiser'), id: 'A', value: '9.5', capacity })
  expect(advertiser('1,000').capacity).toBe(1000)
  for (const bad of ['2,5', '0', '$3', '']) expect(() => advertiser(bad)).toThrow(refused('a whole number'))
})

test('any name gives a file name that every system takes', () => {
  expect(['../a/b', '=1+1', '<b>x</b>', 'CON', '...', 'Łódź'].map((name) => safeFileName(name))).toEqual([
    'a b',
    '1+1',
    'b x b',
    'session CON',
    'session',
    'Łódź',
  ])
})
