import fc from 'fast-check'
import { expect, test } from 'vitest'
import { sortByKey } from '../../src-main/engine/sort'

test('sorting by key equals a plain sort, also where keys differ only in their last bits', () => {
  const key = fc.oneof(
    fc.nat(5),
    fc.maxSafeNat(),
    fc.nat(40).map((below) => Number.MAX_SAFE_INTEGER - below),
  )
  const lastFirst = (a, b) => b.place - a.place
  fc.assert(
    fc.property(fc.array(key, { maxLength: 200, size: 'max' }), (keys) => {
      const items = keys.map((key, place) => ({ key, place }))
      expect(sortByKey(items, ({ key }) => key, lastFirst)).toEqual(
        items.toSorted((a, b) => a.key - b.key || lastFirst(a, b)),
      )
    }),
    { seed: 1 },
  )
})
