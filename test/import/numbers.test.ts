import { expect, test } from 'vitest'
import { marketOf, problemOf, read } from './support'

const SELLERS = 'mediator,user,cost\nM,u,1'
/** A semicolon file with an advertiser for each value, and one of mediators. */
const files = (...values: string[]) => [
  `advertiser;value;capacity\n${values.map((value, at) => `${'abc'[at]};${value};1`).join('\n')}`,
  SELLERS,
]
const valuesOf = async (contents, options = {}) =>
  (await marketOf(contents, options)).slice(0, -1).map((line) => line.split(' ')[1])

test.each([
  ['1.234,50', '1234.5'],
  ['1,234.50', '1234.5'],
  ['1 234,5', '1234.5'],
  ['1\u202f234,5', '1234.5'],
  ["1'234.50", '1234.5'],
  ['12,34,567.5', '1234567.5'],
  ['1.234.567', '1234567'],
  ['0,250', '0.25'],
  ['.5', '0.5'],
  ['+4', '4'],
  ['-0', '0'],
  ['12,-', '12'],
  ['$1,234.50', '1234.5'],
  ['9,5 €', '9.5'],
  ['EUR 9.5', '9.5'],
  ['1e3', '1000'],
  ['2.5E-03', '0.0025'],
  ['1,5E+02', '150'],
  ['１２．５', '12.5'],
  ['0.30000000000000004', '0.3'],
  ['5.551115123125783e-17', '0'],
  ['999999999.999999', '999999999.999999'],
])('%s is %s, with no warning', async (text, value) => {
  expect(await read(files(text))).toMatchObject({ market: [`a ${value} x1`, 'M: u 1'], warnings: [] })
})

test.each([
  ['-5', 'not a negative one'],
  ['(5)', 'not a negative one'],
  ['=2*3', 'a formula in text is not calculated'],
  ...['5%', '1.5k', '50¢', '0x10', '1,2,3', '1.23.4', '3-5', '1/2', 'NaN', 'Infinity', '1e999'].map((text) => [
    text,
    'expected a number like 2.50',
  ]),
])('%s is refused', async (text, cause) => {
  const problem = await problemOf(files(text))
  expect(problem).toContain(`a, row 2, column value: found "${text}"`)
  expect(problem).toContain(cause)
})

test('1,250 alone is ambiguous, until the operator chooses', async () => {
  expect(await problemOf(files('1,250'))).toMatch(/could be 1250 or 1\.25.*--numbers/)
  expect(await problemOf(files('1.250'))).toMatch(/could be 1\.25 or 1250/)
  expect(await problemOf(['advertiser,value,capacity\na,"1,250",1', SELLERS])).toContain('could be 1250 or 1.25')
  expect(await valuesOf(files('1,250'), { numbers: 'point' })).toEqual(['1250'])
  expect(await valuesOf(files('1,250'), { numbers: 'comma' })).toEqual(['1.25'])
})

test('another number settles it, from before or after', async () => {
  expect(await valuesOf(files('1,250', '3.922,0'))).toEqual(['1.25', '3922'])
  expect(await valuesOf(files('3.922,0', '1,250', '1.250'))).toEqual(['3922', '1.25', '1250'])
  expect(await valuesOf(files('1,250', '2.5'))).toEqual(['1250', '2.5'])
})

test('it does so from far down and from another column, but not from an id or another file', async () => {
  const filler = Array.from({ length: 500 }, (_, at) => `n${at};1;1`).join('\n')
  const [first] = await marketOf([`advertiser;value;capacity\na;1,250;1\n${filler}\nz;1;3.922,0`, SELLERS])
  expect(first).toBe('a 1.25 x1')
  const apart = ['advertiser;value;capacity\n2,5;1,250;1', 'mediator;cost\nM;2,5']
  expect(await problemOf(apart)).toContain('could be 1250 or 1.25')
})

test('a mark that was read as thousands is pointed out', async () => {
  expect((await read(files('1.250', '2,5'))).warnings).toEqual([
    'a, row 2, column value: found "1.250"; read as 1250, since "2,5" in row 3 has a decimal comma',
  ])
})

test('in a comma-separated file, 1.250 has a decimal point', async () => {
  expect(await valuesOf(['advertiser,value,capacity\na,1.250,1\nb,2.125,1', SELLERS])).toEqual(['1.25', '2.125'])
})

test('two styles in one file name both rows', async () => {
  expect(await problemOf(files('2.5', '3,5'))).toMatch(/row 3.*decimal comma, but "2.5" in row 2 has a decimal point/)
  expect(await problemOf(files('2.5'), { numbers: 'comma' })).toContain('a decimal comma was chosen')
})

test('more than six decimals are rounded, with one warning', async () => {
  const { market, warnings } = await read(files('0.1234565', '0.1234564'))
  expect(market.slice(0, 2)).toEqual(['a 0.123457 x1', 'b 0.123456 x1'])
  expect(warnings).toEqual([expect.stringContaining('rounded to six decimals, 0.123457; 1 more like it')])
})

test('one currency is kept, however it is written', async () => {
  expect((await read(files('€1', '2 EUR', '3'))).currency).toBe('€')
  expect((await read(['advertiser,Value (USD),capacity\na,$1,1', SELLERS])).currency).toBe('USD')
})

test.each([
  ['cells', files('$1', '€2')],
  ['dollars', files('$1', '2 USD', '3 CAD')],
  ['files', ['advertiser,value,capacity\na,£1,1', 'mediator,cost\nM,€1']],
  ['headers', ['advertiser,value_usd,capacity\na,1,1', 'mediator,Cost (€)\nM,1']],
  ['a currency column', ['advertiser,value,capacity,currency\na,1,1,USD\nb,1,1,eur', SELLERS]],
])('currencies mixed between %s are an error', async (_, contents) => {
  expect(await problemOf(contents)).toMatch(/this is in .+, but row \d of a is in .+; convert all amounts/)
})

test('a capacity is a whole number from 1', async () => {
  const withCapacity = (text: string) => [`advertiser;value;capacity\na;1.5;${text}`, SELLERS]
  for (const text of ['1200', '1,200', '1200.0', '1.2e3', '1199.9999999999998']) {
    expect(await marketOf(withCapacity(text))).toContain('a 1.5 x1200')
  }
  for (const text of ['0', '2.5', '-1', '', '$5']) {
    expect(await problemOf(withCapacity(text))).toMatch(/row 2, column capacity: .*expected a whole number from 1/)
  }
})
