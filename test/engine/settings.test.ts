import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { thresholdLocation } from '../../src-main/engine/mechanisms/opm/machine'
import { measuredAlpha, paperRate, practicalRate } from '../../src-main/engine/presets'
import { resolveSettings } from '../../src-main/engine/settings'
import { toFraction } from '#shared/decimal'
import { naiveLocation } from './naive'
import { range, request } from './support'

const locate = (pairs, alpha, r) => thresholdLocation(pairs, toFraction(alpha), toFraction(r))

describe('the threshold location', () => {
  test.each([
    [0, '0', '0.5', 0],
    [7, '0', '0.001', 7],
    // 2∛α / r is exactly 0.4 here, and a hair either side of it next.
    [10, '0.001', '0.5', 6],
    [10, '0.000999999999999999999999', '0.5', 7],
    [10, '0.001000000000000000000001', '0.5', 6],
    [9, '0.001', '0.3', 3],
    [10_000_000, '0.000000027', '0.06', 9_000_000],
    [1000, '0.015625', '0.5', 0],
    [1000, '0.015624999', '0.5', 1],
    [1000, '1', '0.5', 0],
  ])('of %i pairs with α = %s and r = %s is %i', (pairs, alpha, r, location) => {
    expect(locate(pairs, alpha, r)).toBe(location)
  })

  test("is the paper's ceiling, found by counting", () => {
    const inputs = [fc.nat(300), fc.nat(20_000), fc.integer({ min: 1, max: 500 })]
    const property = fc.property(...inputs, (pairs, alpha, r) => {
      const location = locate(pairs, `${alpha}e-6`, `${r}e-3`)
      expect(location).toBe(naiveLocation(pairs, [BigInt(alpha), 1_000_000n], [BigInt(r), 1000n]))
      const real = Math.max(0, (1 - (2 * Math.cbrt(alpha / 1e6)) / (r / 1000)) * pairs)
      expect([Math.ceil(real - 1e-9) + 0, Math.ceil(real + 1e-9)]).toContain(location)
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })
})

describe('the presets', () => {
  test.each([
    [1, '0.5'],
    [2, '0.5'],
    [3, '0.485'],
    [100, '0.151'],
    [343, '0.1'],
    [1000, '0.07'],
    [2_000_000, '0.00556'],
    // Exactly half way: 0.7 / 16 = 0.04375 and 0.7 / 112 = 0.00625.
    [4096, '0.0438'],
    [4097, '0.0437'],
    [1_404_928, '0.00625'],
  ])('the practical r for %i entities is %s', (entities, r) => {
    expect(practicalRate(entities)).toBe(r)
  })

  test('the practical r is within half a unit of its third digit', () => {
    for (const entities of range(300).map((step) => 3 + step * step * 21)) {
      expect(Number(practicalRate(entities))).toBe(Number((0.7 / Math.cbrt(entities)).toPrecision(3)))
    }
  })

  test.each([
    ['1', '0.5'],
    ['0.000003814697265625', '0.5'],
    ['0.000001', '0.4'],
    ['1e-9', '0.126'],
    ['1e-12', '0.04'],
  ])("the paper's r for α = %s is %s", (alpha, r) => {
    expect(paperRate(alpha)).toBe(r)
  })

  test.each([
    [1, 3, '0.334'],
    [1, 8, '0.125'],
    [10, 10_000, '0.001'],
    [10, 9999, '0.00101'],
    [9999, 10_000, '1'],
    [5, 2, '1'],
    [5, 0, '1'],
  ])('a largest size of %i with τ = %i rounds α up to %s', (largestSize, trades, alpha) =>
    expect(measuredAlpha({ largestSize, optimum: { trades } })).toBe(alpha),
  )

  const facts = { advertisers: 500, mediators: 500, largestSize: 1, optimum: { trades: 1_000_000 } }

  test.each([
    [{}, { alpha: '0', r: '0.07', preset: 'practical', alphaMeasured: false }],
    [{ alpha: '1e-6' }, { alpha: '0.000001', r: '0.07' }],
    [{ preset: 'paper' }, { alpha: '0.000001', r: '0.4', alphaMeasured: true }],
    [
      { preset: 'paper', alpha: '1e-12' },
      { r: '0.04', alphaMeasured: false },
    ],
    [
      { preset: 'paper', r: '0.25' },
      { alpha: '0.000001', r: '0.25' },
    ],
    [
      { alpha: '0.12345', r: '0.12345' },
      { alpha: '0.12345', r: '0.12345', preset: null },
    ],
    [
      { mechanism: 'rolling', alpha: '0.1', observe: 3 },
      { alpha: null, r: null, observe: null },
    ],
    [{ live: true, declared: 8000 }, { r: '0.035' }],
  ])('%j fills in only what is left out', (given, resolved) => {
    expect(resolveSettings(request(given), facts)).toMatchObject(resolved)
  })

  test.each([
    [{ preset: 'paper', alpha: '0' }, /gives r = 0/],
    [{ observe: 1001 }, /only 1,?000 participants/],
    [{ window: '10' }, /needs r/],
    [{ window: '10', r: '0.1', observe: 3 }, /observed count/],
    [{ window: '10', r: '0.1', order: 'file' }, /Leave out the order/],
    [{ live: true }, /how many participants/],
  ])('%j is refused', (given, message) => {
    expect(() => resolveSettings(request(given), facts)).toThrow(message)
  })
})
