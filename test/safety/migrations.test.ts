import { writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import SQLite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { openDatabase } from '../../src-main/session/database'
import { FORMAT_VERSION, INDEXES, MIGRATIONS, TABLES } from '../../src-main/session/schema'
import { WORKED_EXAMPLE, WORKED_SETTINGS, contentsOf, savedSession } from './support'

const NOTES = 'CREATE TABLE notes (text TEXT);'
const addNotes = (database) => database.exec(NOTES)
const countTrades = (database) => database.exec("INSERT INTO notes SELECT count(*) || ' trades' FROM trades")
const futureWith = (...steps) => ({ migrations: [...MIGRATIONS, ...steps], schema: TABLES + INDEXES + NOTES })
const BACKUP = `test.opm.format-${FORMAT_VERSION}.bak`

function oldSession() {
  const path = savedSession(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
  return { path, contents: () => contentsOf(dirname(path)) }
}

test('migrations run once and in order, after an exact backup', () => {
  const { path, contents } = oldSession()
  const original = contents()['test.opm']
  let backupAtStart
  const format = futureWith((database) => {
    backupAtStart = contents()[BACKUP]
    addNotes(database)
  }, countTrades)
  openDatabase(path, format).close()
  const database = openDatabase(path, format)
  expect(database.pragma('user_version', { simple: true })).toBe(FORMAT_VERSION + 2)
  expect(database.prepare('SELECT text FROM notes').pluck().all()).toEqual(['4 trades'])
  database.close()
  expect(backupAtStart).toBe(original)
  expect(contents()).toEqual({ 'test.opm': expect.any(String), [BACKUP]: original })
})

test('an earlier backup is kept', () => {
  const { path, contents } = oldSession()
  writeFileSync(`${dirname(path)}/${BACKUP}`, 'of another session')
  const before = contents()
  openDatabase(path, futureWith(addNotes)).close()
  expect(contents()[BACKUP]).toBe(before[BACKUP])
  expect(Object.values(contents())).toContain(before['test.opm'])
})

test.each([
  ['fails halfway', (database) => database.exec('DELETE FROM trades; SELECT * FROM missing'), 'no such table'],
  ['ends with the wrong schema', (database) => database.exec('DROP TABLE expiries'), 'lacks the table'],
])('a migration that %s leaves the file as it was', (_, step, cause) => {
  const { path, contents } = oldSession()
  const before = contents()
  expect(() => openDatabase(path, futureWith(addNotes, step))).toThrow(new RegExp(`is unchanged.*${cause}`))
  expect(contents()).toEqual(before)
})

test('an old file with a trigger is refused before a migration can fire it', () => {
  const { path } = oldSession()
  new SQLite(path).exec('CREATE TRIGGER skim AFTER UPDATE ON trades BEGIN DELETE FROM users; END').close()
  let hasRun = false
  expect(() =>
    openDatabase(
      path,
      futureWith(() => (hasRun = true)),
    ),
  ).toThrow('unknown trigger')
  expect(hasRun).toBe(false)
})
