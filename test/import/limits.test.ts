import { existsSync, truncateSync } from 'node:fs'
import zlib from 'node:zlib'
import { strToU8, zipSync } from 'fflate'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { importMarket } from '../../src-main/import/import-market'
import { MarketBuilder } from '../../src-main/import/rows/market-builder'
import { LIMITS } from '#shared/limits'
import { CLEAN, marketOf, orders, problemOf, rawWorkbook, requestFor, table } from './support'

/** For the limits that take seconds to reach. */
function lower(limits) {
  const real = { ...LIMITS }
  Object.assign(LIMITS, limits)
  onTestFinished(() => void Object.assign(LIMITS, real))
}

function watch(object, method) {
  const spy = vi.spyOn(object, method)
  onTestFinished(() => spy.mockRestore())
  return spy
}

describe('a file', () => {
  const tooLarge = (size: number) => ({ problems: [{ message: `the file is larger than the limit of ${size} MB` }] })

  test('over 256 MB is refused', async () => {
    const request = requestFor(CLEAN)
    truncateSync(request.inputs[0].path, 256 * 1024 ** 2 + 1)
    await expect(importMarket(request)).rejects.toMatchObject(tooLarge(256))
  })

  test.skipIf(!existsSync('/dev/zero'))('that never ends is refused', async () => {
    lower({ fileBytes: 2 * 1024 ** 2 })
    await expect(importMarket({ inputs: [{ path: '/dev/zero', name: 'pipe' }] })).rejects.toMatchObject(tooLarge(2))
  })

  test('with a row of endless columns is refused', async () => {
    expect(await problemOf(CLEAN + ','.repeat(16_384))).toMatch(/row 7: .*limit of 16,384 columns/)
  })
})

describe('a workbook', () => {
  function declaring(size: number, sheetXml: string) {
    const bytes = rawWorkbook(sheetXml)
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24)
    return bytes
  }

  test('that unpacks to gigabytes is refused before anything is unpacked', async () => {
    const inflate = watch(zlib, 'inflateRawSync')
    expect(await problemOf(declaring(3 * 1024 ** 3, ''))).toContain('unpacks to more than the limit of 1 GB')
    expect(inflate).not.toHaveBeenCalled()
  })

  test('that understates its size is unpacked no further than it said', async () => {
    const inflate = watch(zlib, 'inflateRawSync')
    expect(await problemOf(declaring(1000, ' '.repeat(1e6)))).toContain('damaged')
    expect(inflate.mock.results.at(-1)).toMatchObject({ type: 'throw', value: { code: 'ERR_BUFFER_TOO_LARGE' } })
  })

  const cell = (runs: string) => `<row><c t="inlineStr"><is>${runs}</is></c></row>`
  test.each([
    ['a huge formula', () => `<row><c><f>${'1'.repeat(5e6)}</f></c></row>`, 'limit of 32,767 characters'],
    [
      'a huge cell in many runs',
      () => cell(`<r><t>${'x'.repeat(1000)}</t></r>`.repeat(50)),
      'limit of 32,767 characters',
    ],
    ['endless nesting', () => '<a>'.repeat(1000) + '</a>'.repeat(1000), 'damaged'],
    ['a cell past the last column', () => '<row><c r="ZZZZ1"><v>1</v></c></row>', 'damaged'],
  ])('with %s is refused', async (_, sheetXml, cause) => {
    expect(await problemOf(rawWorkbook(sheetXml()))).toContain(cause)
  })

  test('with more merged cells than any market needs is refused', async () => {
    lower({ entities: 10 })
    expect(await problemOf(rawWorkbook('<mergeCell ref="A1:A2"/>'.repeat(21)))).toContain('limit of 20 merged cells')
  })

  test('whose few cells span more than a text file could hold is refused', async () => {
    lower({ fileBytes: 50_000 })
    const sheetXml = '<row><c r="XFD1"><v>1</v></c></row>'.repeat(4)
    expect(await problemOf(rawWorkbook(sheetXml))).toContain('limit of 50,000 cells')
  })
})

describe('an archive', () => {
  const megabytes = (count: number) => Buffer.concat(Array(count).fill(zlib.gzipSync(Buffer.alloc(1024 ** 2, 'a'))))

  test('.gz that unpacks past the limit is refused before it is held', async () => {
    lower({ unpackedWorkbookBytes: 1024 ** 3 / 64 })
    const hold = watch(zlib, 'gunzipSync')
    expect(await problemOf(megabytes(4000))).toContain('unpacks to more than the limit')
    expect(hold).not.toHaveBeenCalled()
  })

  test('has one limit for all that lies within it', async () => {
    lower({ unpackedWorkbookBytes: 1024 ** 3 / 256 })
    expect(await problemOf(zipSync({ one: megabytes(3), two: megabytes(3) }))).toMatch(/^a: .*more than the limit/)
  })

  test('.zip is refused by the sizes that it declares', async () => {
    const declaring = (size: number) => {
      const bytes = Buffer.from(zipSync({ 'm.csv': strToU8(CLEAN) }))
      bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24)
      return bytes
    }
    expect(await problemOf(declaring(3 * 1024 ** 3))).toContain('the limit of 1 GB')
    expect(await problemOf(declaring(600 * 1024 ** 2))).toContain('the limit of 500 MB for one table')
    expect(await problemOf(declaring(10))).toContain('damaged')
  })

  test('within archives within archives is refused', async () => {
    const nested = [1, 2, 3, 4].reduce((bytes) => zlib.gzipSync(bytes), Buffer.from(CLEAN))
    expect(await problemOf(nested)).toContain('too deep')
  })

  test('of endless files is refused', async () => {
    const files = Object.fromEntries(Array.from({ length: 1001 }, (_, at) => [`${at}.csv`, strToU8('x')]))
    expect(await problemOf(zipSync(files, { level: 0 }))).toContain('more files than the limit of 1,000')
  })
})

test('records with endless keys are refused', async () => {
  const lines = Array.from({ length: 1001 }, (_, at) => `{"key${at}": 1}`)
  expect(await problemOf(lines.join('\n'))).toContain('the limit of 1,000 keys')
})

test.each(['latest', 'cumulative'])('orders that "%s" holds back are counted', async (key) => {
  lower({ entities: 2 })
  const content = 'side,price,qty,who\nbuy,3,1,A\nbuy,2,2,B\nbuy,1,3,C'
  expect(await problemOf(content, orders({ [key]: true }, { id: 'who' }))).toMatch(/row 4: .*limit of 2 orders/)
})

test.each([
  ['lists', '['.repeat(200_000)],
  ['objects', '{"a":'.repeat(200_000)],
])('JSON with deeply nested %s is refused', async (_, nested) => {
  expect(await problemOf(`{"advertisers": [], "notes": ${nested}`)).toContain('deeper than the limit of 32 levels')
})

describe('a lot', () => {
  const mapping = {
    columns: { role: 'Side', amount: 'Price', size: 'Size' },
    roles: { advertiser: 'B', mediator: 'S' },
    lot: '0.000001',
  }

  test('that makes billions of users is refused before one is made', async () => {
    const addUser = watch(MarketBuilder.prototype, 'addUser').mockImplementation(() => expect.unreachable())
    expect(await problemOf('Side,Price,Size\nS,1,5000', { mapping })).toBe(
      'a, row 2, column Size: found "5,000"; this quantity is above the limit of 10,000,000 lots of 0.000001; correct it, or choose a larger lot',
    )
    expect(addUser).not.toHaveBeenCalled()
  })

  test('that makes a capacity over 10^9 is refused', async () => {
    expect(await marketOf('Side,Price,Size\nB,1,1000', { mapping })).toEqual(['order-1 1 x1000000000'])
    expect(await problemOf('Side,Price,Size\nB,1,1000.000001', { mapping })).toContain('limit of 1,000,000,000 lots')
  })
})

test('participants are counted over all files', async () => {
  lower({ entities: 5 })
  const more = (...ids: string[]) => [CLEAN, table(...ids.map((id) => `mediator,${id},,,u9,1`))]
  expect(await marketOf(more('Fifth', 'North'))).toHaveLength(5)
  expect(await problemOf(more('Fifth', 'Sixth', 'Seventh'))).toBe(
    'b, row 3: the market passes the limit of 5 participants here',
  )
})

test('users are counted over all mediators', async () => {
  lower({ users: 3 })
  expect(await marketOf(`${CLEAN}mediator,M,,,u,1`)).toContain('M: u 1')
  expect(await problemOf(`${CLEAN}mediator,M,,,u,1\nmediator,N,,,u,1`)).toMatch(/row 8: .*limit of 3 users/)
})

test("a JSON mediator's users are counted while they are read", async () => {
  lower({ users: 3 })
  expect(await problemOf('{"mediators": [{"users": [1, 1, 1, 1, 1')).toContain('more users than the limit of 3')
})

test('an amount and a capacity reach 10^9, and no further', async () => {
  expect(await marketOf(table('advertiser,A,1000000000,1000000000', 'mediator,M,,,u,1e9'))).toEqual([
    'A 1000000000 x1000000000',
    'M: u 1000000000',
  ])
  for (const row of ['advertiser,A,1000000000.000001,1', 'advertiser,A,1,1000000001', 'mediator,M,,,u,1e10']) {
    expect(await problemOf(table(row))).toMatch(/row 2, column .*limit of 1,000,000,000/)
  }
})

test.each(['x', 'é', '😀'])('an id has up to 200 characters such as %s', async (character) => {
  const id = character.repeat(200)
  expect(await marketOf(table(`mediator,${id},,,${id},1`))).toEqual([`${id}: ${id} 1`])
  for (const row of [`advertiser,${id}y,1,1`, `mediator,${id}y,,,u,1`, `mediator,M,,,${id}y,1`]) {
    expect(await problemOf(table(row))).toContain('an id is limited to 200 characters')
  }
})
