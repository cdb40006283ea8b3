// Small files after faults of other importers and after published order lists, each with its optimal gain.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { runMarket } from '../../src-main/operations/run'
import { importMarket } from '../../src-main/import/import-market'
import { describeProblem } from '#shared/errors'
import { mappingSchema } from '#shared/import/mapping'
import { request } from '../engine/support'

const pathOf = (name: string) => join(import.meta.dirname, 'cases', name)
const mapped = (name: string, changes = {}) => ({
  mapping: { ...JSON.parse(readFileSync(pathOf(`${name}.mapping.json`), 'utf8')), ...changes },
})
const sides = (advertiser, mediator) => ({ mapping: { sides: { advertiser, mediator } } })
const LEVEL = { amount: 'price', size: 'qty' }
const TIMED_TRADERS = { columns: { role: 'side', ...LEVEL, id: 'trader', time: 'time' } }
const PROPOSED = { acceptProposal: true }

function load(files: string, { mapping = undefined, ...options }) {
  const inputs = files.split(' ').map((name) => ({ name, path: pathOf(name) }))
  return importMarket({ inputs, mapping: mapping && mappingSchema.parse(mapping), ...options })
}

test.each([
  ['shares.csv', mapped('orders', { lot: 100, pricePer: 'unit' }), '175', null],
  ['shares.csv', mapped('orders', { lot: 100 }), '1.75', /off by a factor of 100/],
  ['shares.csv', PROPOSED, '175', /"lot":"100","pricePer":"unit"/],
  ['part-lots.csv', mapped('orders'), '100', /added 1\.997;/],
  ['part-lots.csv', mapped('orders', { lot: '0.001', pricePer: 'unit' }), '0.1', null],
  ['subtotals.csv buyers.csv', {}, '24', /row 4.*holds totals, and was skipped; 1 more/],
  ['subtotals-in-user.csv buyers.csv', {}, '24', /row 4.*holds totals, and was skipped; 1 more/],
  ['total-with-suffix.csv sellers.csv', {}, '6', /row 4.*holds totals, and was skipped/],
  ['revised-offer.csv', mapped('trader'), '9', /"latest": true/],
  ['revised-offer.csv', mapped('trader', { latest: true }), '5', /row 3: a later order replaces/],
  [
    'cumulative.csv',
    mapped('orders', { columns: { role: 'side', amount: 'price', size: '#3' } }),
    '23',
    /running totals/,
  ],
  ['cumulative.csv', PROPOSED, '16', /"cumulative":true/],
  ['keep-number.csv', mapped('round'), '6', null],
  ['epoch-time.csv', mapped('timed'), '12', null],
  ['iso-time.csv', mapped('timed'), '12', null],
  ['times-of-day.xlsx', mapped('timed'), '12', null],
  ['seller-two-times.csv', mapped('trader', TIMED_TRADERS), '9', /row 4.*arrives at the first/],
  ['negative-quantity.csv', mapped('orders'), '12', null],
  ['blank-price.csv', { ...mapped('orders'), skipBadRows: true }, '10', /row 3, column price.*left out/],
  ['side-by-side.csv', sides({ amount: 'bid_price', size: 'bid_amount' }, { amount: '#3', size: '#4' }), '15', null],
  ['side-by-side.csv', PROPOSED, '15', /"sides"/],
  ['bids.csv asks.csv', sides({ ...LEVEL, table: 'bids.csv' }, { ...LEVEL, table: 'asks' }), '12', null],
  ['asks.csv bids.csv', PROPOSED, '12', /"sides"/],
  ['a-sheet-a-side.xlsx', mapped('orders'), '12', null],
  ['depth.json', {}, '12', null],
  ['orders.json', mapped('orders'), '12', null],
  ['lines.jsonl', {}, '15', null],
  ['one-unit.csv', {}, '6', /no capacity/],
  ['stacked.csv', {}, '15', null],
  ['direction.csv', PROPOSED, '12', /"role":"direction"/],
])('%s has the right gain (%#)', async (files, options, gain, warning) => {
  const { market, warnings } = await load(files, options)
  expect(runMarket(market, request({})).totals.optimalGain).toBe(gain)
  expect(warnings.map(describeProblem).join('\n')).toMatch(warning ?? /^$/)
})

test.each([
  ['pence.csv', {}, /row 3.*this is in GBP, but row 2 of pence.csv is in GBp/],
  ['separator-changes.csv sellers.csv', {}, /row 4.*semicolon-separated, and the header is not/],
  ['blank-price.csv', mapped('orders'), /row 3, column price: found nothing/],
  ['direction.csv', {}, /this is an order list/],
  ['direction.csv sellers.csv', {}, /this is an order list/],
])('%s is refused', async (files, options, cause) => {
  const { problems } = await load(files, options).catch((error) => error)
  expect(describeProblem(problems[0])).toMatch(cause)
})
