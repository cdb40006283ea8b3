import { expect, test } from 'vitest'
import { CHART_WIDTH, chartSvg } from '../../src-main/export/document/chart-svg'
import { readMarketPicture } from '../../src-main/session/charts/market-picture'
import { columnsFor, marketChart } from '#shared/charts/market/market'
import { amountScale } from '#shared/charts/market/scale'
import { nameLines, textWidth } from '#shared/charts/market/shapes'
import { describeUndrawn } from '#shared/charts/market/words'
import { LIGHT } from '#shared/palette'
import { WORKED_EXAMPLE, WORKED_SETTINGS, advertiser, mediator, sessionOf, tiedMarket } from '../session/support'

const STYLE = { currency: '$', decimals: 2, palette: LIGHT, fontFamily: 'sans-serif', width: CHART_WIDTH }
const svgOf = (picture) => chartSvg(marketChart(picture, STYLE), 400)
const textsOf = (picture) => [...svgOf(picture).matchAll(/>([^<>]+)<\/text>/g)].map(([, text]) => text)
const pictureOf = (market, settings, at, columns = 12) =>
  readMarketPicture(sessionOf(market, settings, at).file, at, columns)

test('the worked example names its prices, its level, and the signs that it uses', () => {
  const texts = textsOf(pictureOf(WORKED_EXAMPLE, WORKED_SETTINGS, 8))
  expect(texts).toEqual(
    expect.arrayContaining([
      'Charge $7.00',
      'Payout $5.00',
      '↑ forward $4.00 each',
      '2 to come',
      'waiting',
      'priced out',
    ]),
  )
  expect(texts.filter((text) => /^[AM]\d$/.test(text))).toEqual(['A1', 'M1', 'A2', 'M2', 'M3', 'A3', 'A4', 'A5'])
  expect(texts.filter((text) => /^u\d$/.test(text)).slice(-4)).toEqual(['u1', 'u2', 'u3', 'u4'])
  expect(texts).not.toContain('sealed')
})

test('a price line starts at the report that set it, and a trade joins its user to its slot', () => {
  const svg = svgOf(pictureOf(WORKED_EXAMPLE, WORKED_SETTINGS, 8))
  const placeOf = (text) => {
    const [, x, y] = new RegExp(`translate\\(([\\d.]+) ([\\d.]+)\\)[^>]*>${text}<`).exec(svg)
    return { x: expect.closeTo(Number(x), 0), y: expect.closeTo(Number(y), 0) }
  }
  const endsOf = (look) =>
    [...svg.matchAll(new RegExp(`<path d="([^"]+)"[^>]*${look}`, 'g'))].map(([, path]) => {
      const numbers = path.match(/[\d.]+/g).map(Number)
      return [...numbers.slice(0, 2), ...numbers.slice(-2)]
    })
  const [charge, payout] = endsOf('stroke-dasharray="6,4"')
  expect(charge.slice(0, 2)).toEqual([placeOf('A2').x, placeOf('Charge \\$7.00').y])
  expect(payout.slice(0, 2)).toEqual([placeOf('M2').x, placeOf('Payout \\$5.00').y])
  const yOf = (amount) => expect.closeTo(payout[1] + ((amount - 5) * (charge[1] - payout[1])) / 2, 0)
  expect(endsOf('stroke-width="2.25"')).toEqual([[placeOf('M3').x, yOf(3), placeOf('A5').x, yOf(8)]])
})

test('the last column of a finished market has not just arrived', () => {
  const textsAt = (at) => textsOf(pictureOf(WORKED_EXAMPLE.slice(0, 6), WORKED_SETTINGS, at))
  expect(textsAt(5)).toContain('Just arrived')
  expect(textsAt(6)).toContain('Last')
})

test('a narrow column is not called the last while others are to come', () => {
  const texts = textsOf(pictureOf(tiedMarket(16, 1), { mechanism: 'rolling' }, 15, 16))
  expect(texts).toContain('1 to come')
  expect(texts).not.toContain('Last')
})

test("a user's number cannot be taken for an amount", () => {
  const numbered = { ...mediator('M', [2]), userIds: ['7'] }
  expect(textsOf(pictureOf([numbered, advertiser('A', 9)], { mechanism: 'rolling' }, 2))).toContain('user 7')
})

test('a huge capacity and a long list of users are marks with a count', () => {
  const many = mediator(
    'Many',
    Array.from({ length: 2000 }, (_, index) => index / 1000),
  )
  const picture = pictureOf([...WORKED_EXAMPLE.slice(0, 4), many, advertiser('Huge', 8, 1e9)], WORKED_SETTINGS, 6)
  expect(textsOf(picture).filter((text) => text.startsWith('×'))).toEqual(['×2,000', '×2,000', '×999,998,000'])
})

test("a level's label does not lie across its mediator's bars", () => {
  const costs = Array.from({ length: 19 }, (_, index) => (index + 1) / 2 + 0.1)
  const market = [...WORKED_EXAMPLE.slice(0, 4), advertiser('A', 9, 20), mediator('Many', costs)]
  const svg = svgOf(pictureOf(market, WORKED_SETTINGS, 6))
  const xOf = (text) => Number(new RegExp(`translate\\(([\\d.]+) [^>]*>${text}`).exec(svg)[1])
  expect(xOf('Many') - xOf('forward')).toBeGreaterThan(textWidth('forward $5.00 each'))
})

test('a user who traded is drawn over one of nearly the same cost who was priced out', () => {
  const market = [...WORKED_EXAMPLE.slice(0, 4), mediator('M', [4.99, 5.01]), advertiser('A', 9)]
  const svg = svgOf(pictureOf(market, WORKED_SETTINGS, 6))
  expect(svg.lastIndexOf(`fill="${LIGHT.sunken}"`)).toBeLessThan(svg.lastIndexOf(`fill="${LIGHT.user}"`))
})

test('an outlier sits at the edge with its amount, and leaves the scale to the others', () => {
  const picture = pictureOf([...WORKED_EXAMPLE.slice(0, 6), advertiser('Wild', 9999)], WORKED_SETTINGS, 7)
  expect(amountScale(picture)).toEqual({ min: 0, max: 10, interval: 2 })
  expect(textsOf(picture)).toContain('↑9,999')
})

test('a scale that does not start at zero keeps its lowest mark off the floor', () => {
  const picture = pictureOf([advertiser('A', 9), advertiser('B', 8), mediator('M', [1])], { order: 'file' }, 2)
  expect(amountScale(picture)).toEqual({ min: 7.8, max: 9, interval: 0.2 })
})

test.each([[0], [0.000001], [1e9]])('a market in which every amount is %d can be drawn', (amount) => {
  const text = amount.toFixed(6)
  const market = [mediator('None', []), mediator('M', [text]), advertiser('A', text)]
  for (const at of [1, 3])
    expect(svgOf(pictureOf(market, { mechanism: 'rolling', order: 'file' }, at))).not.toMatch(/NaN|Infinity/)
})

test('a large market says what is not drawn', () => {
  expect(describeUndrawn(pictureOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10))).toBeNull()
  const market = [...WORKED_EXAMPLE.slice(0, 9), ...Array.from({ length: 6 }, (_, index) => advertiser(`B${index}`, 1))]
  expect(describeUndrawn(pictureOf(market, WORKED_SETTINGS, 15, 6))).toBe(
    'Not drawn: 9 earlier arrivals (2 observed), 3 trades and 1 waiting slot.',
  )
  expect([columnsFor(850, 10), columnsFor(850, 600), columnsFor(850, 30), columnsFor(400, 10)]).toEqual([
    10, 10, 30, 10,
  ])
})

test.each([{ mechanism: 'rolling' }, { mechanism: 'paced' }])(
  'with %o each column has the price that it met',
  (settings) => {
    const picture = pictureOf(tiedMarket(40, 2), settings, 30)
    const priced = picture.participants.filter(({ price }) => price !== null)
    expect(priced.length).toBeGreaterThan(3)
    // One more is in the key.
    expect(svgOf(picture).match(/stroke-dasharray="4,2"/g)).toHaveLength(priced.length + 1)
    expect(textsOf(picture)).toContain('its own price')
  },
)

test.each([
  ['M3', ['M3']],
  ['order-11787', ['order-', '11787']],
  ['Acme Media Group 12', ['Acme', '…up 12']],
  ['Umberstrand Airways', ['Umbe…', 'Airwa…']],
  ['東京広告社', ['東京広告', '社']],
])('the name %s fits its column', (name, lines) => {
  expect(nameLines(name, 45)).toEqual(lines)
})
