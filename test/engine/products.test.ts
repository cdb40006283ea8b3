import { expect, test } from 'vitest'
import { divideProduct, isProductAtLeast } from '../../src-main/engine/products'

// From 2^27 on, floats cannot tell n² from n² − 1.
test.each([3, 94_906_265, 94_906_267, 2 ** 27, 10 ** 15])('products near the square of %i are exact', (n) => {
  expect(isProductAtLeast(n - 1, n + 1, n, n)).toBe(false)
  expect(isProductAtLeast(n, n, n - 1, n + 1)).toBe(true)
  expect(isProductAtLeast(n, n, n, n)).toBe(true)
  expect(divideProduct(n - 1, n + 1, n)).toBe(n - 1)
  expect(divideProduct(n, n, n)).toBe(n)
})
