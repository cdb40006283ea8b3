import { expect, test } from 'vitest'
import { chartSvg } from '../../src-main/export/document/chart-svg'
import { readMoneyFlow } from '../../src-main/session/charts/money-flow'
import { readHistory } from '../../src-main/session/charts/series'
import { SupplyDemandReader } from '../../src-main/session/charts/supply-demand'
import { moneyChart, waitingChart } from '#shared/charts/history'
import { moneyFlowChart } from '#shared/charts/money-flow'
import { cutOff, supplyDemandChart } from '#shared/charts/supply-demand'
import { LIGHT } from '#shared/palette'
import { WORKED_EXAMPLE, WORKED_SETTINGS, sessionOf } from '../session/support'

const STYLE = { currency: '$', decimals: 2, palette: LIGHT, fontFamily: 'sans-serif' }
const textsOf = (option) => [...chartSvg(option, 260).matchAll(/>([^<>]+)<\/text>/g)].map(([, text]) => text)
const curve = (amounts) => amounts.map((amount, index) => ({ location: index + 1, amount: String(amount) }))

test('the money flow shows what each side keeps of the gain', () => {
  const { file } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
  // After eight arrivals, values of 9 and 8 have met costs of 1 and 3, and the level stands at 4.
  expect(textsOf(moneyFlowChart(readMoneyFlow(file, 8), STYLE))).toEqual([
    ...['Advertisers', 'value $17.00, charged $14.00', 'Operator', 'charges $14.00, pays $10.00'],
    ...['Mediators', 'paid $10.00, forward $8.00', 'Users', 'receive $8.00, costs $4.00'],
    ...['$3.00 (23.1%)', '$4.00 (30.8%)', '$2.00 (15.4%)', '$4.00 (30.8%)'],
  ])
})

test('the money so far is the charges, and the two gaps below them', () => {
  const { file } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
  const series = moneyChart(readHistory(file, 8), STYLE).series as { name?: string; data: number[][] }[]
  expect(series.slice(0, 3).map(({ name, data }) => [name, data.at(-1)[1]])).toEqual([
    ['Charged', 14],
    ['Operator keeps', 4],
    ['Mediators keep', 2],
  ])
})

test('an axis writes all its ticks one way, and leaves out an uneven end', () => {
  const points = [0, 141_123].map((arrival) => ({ arrival, trades: 1, waitingSlots: 0, waitingUsers: 0 }))
  const ticks = textsOf(waitingChart({ points, observedUntil: null } as Parameters<typeof waitingChart>[0], STYLE))
  expect(ticks.filter((text) => /^\d.{4}/.test(text))).toEqual(['30,000', '60,000', '90,000', '120,000'])
})

test('outliers are cut off, and nothing else is', () => {
  const users = curve([96, 97, 98, 99, 101, 102, 103, 104])
  const values = [103, 102, 101, 99, 98, 97, 96]
  expect(cutOff({ entities: 16, slots: curve([104, ...values]), users, price: null })).toEqual({})
  expect(cutOff({ entities: 16, slots: curve([9999, ...values]), users, price: null })).toEqual({ max: 106 })
})

test('a mechanism with one price draws one line, and no pair', () => {
  const { file } = sessionOf(WORKED_EXAMPLE, { mechanism: 'paced', openingPrice: '6' }, 10)
  const curves = new SupplyDemandReader(file).at(10)
  const named = textsOf(supplyDemandChart(curves, STYLE)).filter((text) => /Price|Charge|Payout|Pair/.test(text))
  expect(named).toEqual([`Price $${curves.price.charge}.00`])
})
