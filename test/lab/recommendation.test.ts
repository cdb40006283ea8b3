import { expect, test } from 'vitest'
import { recommend } from '#shared/lab/recommendation'

const cell = (name, meanShare, more = {}) => ({
  mechanism: name,
  name,
  meanShare,
  marginOfError: 0.01,
  entities: 100,
  preset: null,
  alpha: null,
  r: null,
  openingPrice: null,
  openingWeight: null,
  fee: null,
  ...more,
})

test('the best is recommended, an untuned one among equals, and a narrow lead is called so', () => {
  const preset = cell('OPM', 0.6, { preset: 'practical', alpha: '0', r: '0.2' })
  const tuned = { ...preset, preset: null }
  expect(recommend([tuned, preset, cell('Rolling', 0.5)]).cell).toBe(preset)
  expect(recommend([tuned, cell('Paced', 0.9), cell('Rolling', 0.7)]).reason).toBe(
    'With 100 participants it reaches 90.0% of the optimal gain, against 70.0% for Rolling.',
  )
  expect(recommend([preset, cell('Rolling', 0.61)]).reason).toContain('may be chance')
  expect(recommend([cell('Rolling', 0)])).toBeNull()
})
