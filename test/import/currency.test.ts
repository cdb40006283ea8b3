import { expect, onTestFinished, test, vi } from 'vitest'
import { problemOf, read, table } from './support'

const priced = (value: string, cost: string) => table(`advertiser,A,${value},1,,`, `mediator,M,,,u,${cost}`)

test('the codes are the same whatever the runtime knows', async () => {
  const known = vi.spyOn(Intl, 'supportedValuesOf').mockReturnValue(['DEM'])
  onTestFinished(() => known.mockRestore())
  expect((await read(priced('5 ZWG', '1 ZWG'))).currency).toBe('ZWG')
  expect(await problemOf(priced('5 DEM', '1'))).toContain('expected a number')
})
