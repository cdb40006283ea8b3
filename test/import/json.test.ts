import { expect, test } from 'vitest'
import { MARKET, marketOf, problemOf, problemsOf, read } from './support'

const CLEAN = `{
  "advertisers": [{ "id": "Acme", "value": 9.5, "capacity": 3 }, { "id": "Café", "value": 7, "capacity": 1 }],
  "mediators": [
    { "id": "North", "users": [{ "id": "u1", "cost": 2.25 }, { "id": "u2", "cost": 4 }] },
    { "id": "Empty", "users": [] }
  ]
}`

test.each([
  ['a clean file', CLEAN],
  ['a mark', `\ufeff${CLEAN}`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['escapes', CLEAN.replace('é', '\\u00e9')],
  ['numbers as text', CLEAN.replace(/: ([\d.]+)/g, ': "$1"')],
  ['exponents and float noise', CLEAN.replace('9.5', '95e-1').replace('2.25', '2.2500000000000004')],
  ['synonyms in any case', CLEAN.replace('advertisers', 'Buyers').replaceAll('"value"', '"Bid"')],
  ['an id after the users', CLEAN.replace(/("id": "North"), (.*\]) \}/, '$2, $1 }')],
  ['comments and trailing commas', `// Spring\n${CLEAN.replace('[] }', '[], }, // none')}`],
])('%s gives the market', async (_, content) => {
  expect(await read(content)).toMatchObject({ market: MARKET, warnings: [] })
})

test('long numbers stay exact, as amounts and as ids', async () => {
  const content = CLEAN.replace('"Acme"', '12345678901234567891').replace('9.5', '999999999.999999')
  expect(await marketOf(content)).toContain('12345678901234567891 999999999.999999 x3')
})

test('a list of rows is the one table', async () => {
  const rows = [
    { role: 'advertiser', id: 'A', value: 5, capacity: 2, user: null },
    { role: 'mediator', id: 'M', user: 'u', cost: 1 },
  ]
  expect(await marketOf(JSON.stringify(rows))).toEqual(['A 5 x2', 'M: u 1'])
})

test('other keys are ignored, and listed', async () => {
  const { market, warnings } = await read(CLEAN.replace('"capacity": 3', '"capacity": 3, "budget": { "a": [1] }'))
  expect(market).toEqual(MARKET)
  expect(warnings).toEqual(['a: these keys were ignored: "budget"'])
})

test('problems name the line and the path', async () => {
  expect(await problemsOf(CLEAN.replace('9.5', 'true').replace('"cost": 4', '"cots": 4'))).toEqual([
    'a, row 2, column advertisers[0].value: found "true"; expected a text or number',
    "a, row 4, column mediators[0].users[1].cost: found nothing; expected the user's cost, a number like 2.50",
  ])
})

test.each([
  ['a repeated key', CLEAN.replace('"value": 7', '"value": 7, "value": 8'), /row 2: the key "value" is repeated/],
  ['a file that was cut', CLEAN.slice(0, -6), /row 5: the JSON ends too early/],
  ['a missing comma', CLEAN.replace('] },', '] }'), /row 5: .*expected a comma or \]/],
  ['a second market', CLEAN + CLEAN, /row 7: .*expected nothing after the market/],
  ['a missing side', '{ "advertisers": [] }', /no list "mediators"/],
  ['misspelt users', CLEAN.replace('"users": []', '"usres": []'), /row 5.*expected a list "users"/],
])('%s is refused', async (_, content, cause) => {
  expect(await problemOf(content)).toMatch(cause)
})
