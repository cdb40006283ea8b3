import { expect, test } from 'vitest'
import { typedCount, typedList, typedSetting } from '#shared/typed-text'

test.each([
  ['1,500', [1500]],
  ['30, 100', [30, 100]],
  ['30;1,500 ; 2.000', [30, 1500, 2000]],
])('the sizes "%s" are %j', (typed, sizes) => {
  expect(typedList(typed).map(typedCount)).toEqual(sizes)
})

test.each([
  ['0,1', ['0.1']],
  ['0,1; 0,001', ['0.1', '0.001']],
  ['0, 1e-3', ['0', '1e-3']],
])('the rates "%s" are %j', (typed, rates) => {
  expect(typedList(typed).map((rate) => typedSetting('alpha', rate))).toEqual(rates)
})

test('a space that could stand between thousands is asked about', () => {
  expect(() => typedList('1 500')).toThrow('"1 500" could be one number or two. Write 1500, or 1; 500.')
})
