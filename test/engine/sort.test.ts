import fc from 'fast-check'
import { expect, test } from 'vitest'
import { sortByKey, sortIndexes } from '../../src-main/engine/sort'

test('sorting by key equals a plain sort, also where keys differ only in their last bits', () => {
  const key = fc.oneof(
    fc.nat(5),
    fc.maxSafeNat(),
    fc.nat(40).map((below) => Number.MAX_SAFE_INTEGER - below),
  )
  const lastFirst = (a, b) => b.place - a.place
  fc.assert(
    fc.property(fc.array(key, { maxLength: 600, size: 'max' }), (keys) => {
      const items = keys.map((key, place) => ({ key, place }))
      expect(sortByKey(items, ({ key }) => key, lastFirst)).toEqual(
        items.toSorted((a, b) => a.key - b.key || lastFirst(a, b)),
      )
    }),
    { seed: 1 },
  )
})

test('indexes are sorted by their keys, and equal keys keep their order, in short and long lists', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(9), { maxLength: 40, size: 'max' }), (keys) => {
      const indexes = [...keys.keys()]
      sortIndexes(indexes, keys)
      expect(indexes).toEqual([...keys.keys()].sort((a, b) => keys[a] - keys[b] || a - b))
    }),
    { seed: 1 },
  )
})
