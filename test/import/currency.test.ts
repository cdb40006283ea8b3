import { expect, onTestFinished, test, vi } from 'vitest'
import { problemOf, read, table } from './support'

const priced = (value: string, cost: string) => table(`advertiser,A,${value},1,,`, `mediator,M,,,u,${cost}`)

test('the codes are the same whatever the runtime knows', async () => {
  const known = vi.spyOn(Intl, 'supportedValuesOf').mockReturnValue(['DEM'])
  onTestFinished(() => known.mockRestore())
  expect((await read(priced('5 ZWG', '1 ZWG'))).currency).toBe('ZWG')
  expect(await problemOf(priced('5 DEM', '1'))).toContain('expected a number')
})

test.each([
  ['GBp', 'GBP'],
  ['GBX', 'gbp'],
  ['pence', '£'],
  ['ZAc', 'ZAR'],
  ['ILA', 'ILS'],
  ['USd', 'USD'],
  ['USD cents', 'USD'],
  ['c€/kWh', '€/MWh'],
  ['KWd', 'KWD'],
])('%s and %s are two currencies, in a column and in headers', async (minor, major) => {
  const column = `role,id,price,capacity,currency\nbuyer,A,450,1,${minor}\nseller,M,4,,${major}`
  expect(await problemOf(column)).toContain('convert all amounts to one currency')
  const headers = [`advertiser,Value (${minor})\nA,450`, `mediator,Cost (${major})\nM,4`]
  expect(await problemOf(headers)).toContain('convert all amounts to one currency')
})

test('pence are one currency, however they are written', async () => {
  expect((await read(priced('450 GBX', '400 GBp'))).currency).toBe('GBp')
})
