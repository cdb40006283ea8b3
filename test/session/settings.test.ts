import { expect, test } from 'vitest'
import { requireMarketFits } from '#shared/market'
import { SETTINGS, SETTING_NAMES, amountText, optional, wholeNumber } from '#shared/settings'
import { typedSetting } from '#shared/typed-text'
import { compareSettings } from '#shared/words/comparison'
import { listSettings } from '#shared/words/settings'
import { settingsFacts } from '../../src-main/export/tables/facts'
import { readOverview } from '../../src-main/session/queries/overview'
import { WORKED_EXAMPLE, WORKED_SETTINGS, requestOf, sessionOf } from './support'

const overviewOf = (settings, arrivals?) => readOverview(sessionOf(WORKED_EXAMPLE, settings, arrivals).file)
const linesOf = (overview) => listSettings(overview).map(({ label, text }) => `${label}: ${text}`)

test('a setting that the first release lacked is null unless given, so that fingerprints stay', () => {
  const request = requestOf()
  expect(SETTING_NAMES.filter((name) => request[name] !== null).sort()).toEqual(
    'live mechanism order preset seed ties'.split(' '),
  )
})

test('a value that means none is stored as null, however it is written', () => {
  const [amount, count] = [optional(amountText('The fee'), '0'), optional(wholeNumber('The weight', 0, 9), 0)]
  expect([undefined, null, '0', '0.00', '0.50'].map((text) => amount.parse(text))).toEqual([
    null,
    null,
    null,
    null,
    '0.5',
  ])
  expect([undefined, 0, 2].map((value) => count.parse(value))).toEqual([null, null, 2])
  expect(SETTINGS.openingPrice.schema.parse('0')).toBe('0')
})

test.each([
  ['alpha', ' 0,001 ', '0.001'],
  ['openingPrice', '1,000', '1000'],
  ['openingPrice', '6,50', '6.5'],
  ['openingPrice', 'six', 'six'],
  ['declared', '1,000', 1000],
  ['observe', '0', 0],
  ['seed', '1.5', 1.5],
  ['seed', 'one', NaN],
  ['window', '1,5', '1,5'],
  ['r', ' ', null],
])('%s typed as "%s" is read as %s', (name, text, value) => {
  expect(typedSetting(name, text)).toBe(value)
})

test('a session lists the settings that it runs with', () => {
  expect(linesOf(overviewOf(WORKED_SETTINGS, 10))).toEqual([
    'Mechanism: Observe and price',
    'Safety margin α: 0',
    'Share observed r: 0.5',
    'Observed: 4',
    'Seed: 1',
    'Arrival order: As entered',
    'Ties: By name',
  ])
  expect(linesOf(overviewOf({ mechanism: 'rolling', window: '5400', clock: 'seconds' }, 1))).toEqual([
    'Mechanism: Rolling',
    'Time window: 1h 30m',
    'Seed: 1',
    'Arrival order: By time',
    'Ties: Random',
  ])
})

test('what a draft holds for another mechanism is neither listed nor compared, and sets no decimals', () => {
  const held = { alpha: '0.001', r: '0.4', openingPrice: '6.125' }
  const [paced, rolling] = ['paced', 'rolling'].map((mechanism) => overviewOf({ ...held, mechanism }))
  expect([paced.decimals, rolling.decimals]).toEqual([3, 2])
  expect(compareSettings(rolling, paced).filter(({ first, second }) => first !== second)).toMatchObject([
    { label: 'Mechanism', first: 'Rolling', second: 'Paced' },
    { label: 'Opening price', first: '–', second: expect.stringContaining('6.125') },
  ])
  expect(linesOf(rolling).join()).not.toMatch(/α|observed|Opening/)
})

test('an export keeps the released labels and cells', () => {
  const cellsOf = (settings) =>
    settingsFacts({ overview: overviewOf(settings, 10) }).map(({ label, value }) => [label, value])
  expect(cellsOf({ order: 'file', observe: 4, seed: 2 ** 53 - 1 })).toEqual([
    ['Mechanism', 'Observe and price'],
    ['Safety margin α', { decimal: '0' }],
    ['Share observed r', { decimal: '0.325' }],
    ['Preset', 'practical'],
    ['Observed', 4],
    ['Seed', '9007199254740991'],
    ['Arrival order', 'As in the file'],
    ['Ties', 'Random'],
    ['Efficiency guarantee', 'None'],
  ])
  expect(cellsOf({ mechanism: 'paced', openingPrice: '6' })).toContainEqual(['Opening price', { money: '6' }])
})

test('a market may reach the limits, and the refusal names the one that it passes', () => {
  expect(() => requireMarketFits(2_000_000, 10_000_000)).not.toThrow()
  expect(() => requireMarketFits(2_000_001, 0)).toThrow('2,000,001 participants; the limit is 2,000,000.')
  expect(() => requireMarketFits(5, 10_000_001)).toThrow('10,000,001 users; the limit is 10,000,000.')
})
