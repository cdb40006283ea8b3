import { expect, test } from 'vitest'
import { sessionFingerprint } from '../../src-main/session/store/fingerprint'
import { withSessionFile } from '../../src-main/session/store/with-session'
import { settingsRequestSchema } from '#shared/settings'
import { IN_FILE_ORDER, SMALL_MARKET, generated, saveSession } from '../export/support/sessions'

const fingerprintOf = (settings, session) =>
  withSessionFile(saveSession(SMALL_MARKET, { ...IN_FILE_ORDER, ...settings }, session), sessionFingerprint)

test('stays what earlier reports printed', async () => {
  expect(await fingerprintOf()).toMatchInlineSnapshot(
    `"2f3e36d07ebfd4ea3be14f2e968b9c70315bbee4ac92782c4ad204a428cc1813"`,
  )
})

test('ignores the name, the source and the currency', async () => {
  expect(await fingerprintOf({}, { name: 'Other', source: 'Elsewhere', currency: '€' })).toBe(await fingerprintOf())
})

test('changes with the settings, the tuning and the number of arrivals', async () => {
  const fingerprints = await Promise.all([
    ...[{}, { seed: 12 }, { r: '0.4' }, { ties: 'id' }].map((settings) => fingerprintOf(settings)),
    fingerprintOf({}, { tuning: { onOwnReports: true, basis: '' } }),
    fingerprintOf({}, { arrivals: 5 }),
  ])
  expect(new Set(fingerprints).size).toBe(6)
})

test('changes with every column of every table of reports and ledger', async () => {
  await withSessionFile(saveSession(generated(60), { mechanism: 'rolling' }), (file) => {
    file.run('INSERT INTO turns VALUES (1, 2, 3, 0, 4)')
    const before = sessionFingerprint(file)
    const columns =
      file.all(`SELECT t.name AS tableName, c.name, c.type FROM sqlite_schema t, pragma_table_info(t.name) c
      WHERE t.type = 'table' AND t.name NOT IN ('properties', 'cache', 'orders', 'settled', 'last_commit') AND t.name NOT LIKE 'sqlite%'`)
    const unnoticed = columns.filter(({ tableName, name, type }) => {
      const changed = type === 'TEXT' ? `${name} || '!'` : `coalesce(${name}, 0) + 1000`
      file.database.exec(`BEGIN; UPDATE ${tableName} SET ${name} = ${changed}`)
      const after = sessionFingerprint(file)
      file.database.exec('ROLLBACK')
      return after === before
    })
    expect(columns.length).toBeGreaterThan(40)
    // Format 1 had no such columns. They follow from the others, which the replay checks.
    expect(unnoticed.map(({ tableName, name }) => `${tableName}.${name}`)).toEqual(['prices.posting', 'prices.arrival'])
  })
})

test('no setting escapes it, not even one that is added later', async () => {
  await withSessionFile(saveSession(SMALL_MARKET, IN_FILE_ORDER), (file) => {
    const properties = file.properties()
    const names = [...Object.keys(settingsRequestSchema.shape), 'alphaMeasured', 'addedLater']
    const fingerprints = names.map((name) => {
      file.properties = () => ({ ...properties, settings: { ...properties.settings, [name]: 'changed' } })
      return sessionFingerprint(file)
    })
    delete file.properties
    expect(new Set([...fingerprints, sessionFingerprint(file)]).size).toBe(names.length + 1)
  })
})

test('is that of the last release on a large market with every kind of character in its names', async () => {
  const odd = String.fromCodePoint(...Array(161).keys(), 0x2028, 0xfeff, 0xffff, 0x1f600) + '\ud800'
  const market = generated(40_000).map((report, place) => (place < 9 ? { ...report, id: report.id + odd } : report))
  expect(await withSessionFile(saveSession(market, { mechanism: 'rolling' }), sessionFingerprint)).toBe(
    'baa8014c520d53f4fa1b8013b9951e500a3c5b2910b5e3541cb020b4ad2cac9a',
  )
})
