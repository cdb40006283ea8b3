// Long tables are read in spans, by two threads, and a document surveys them without reading their rows.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { exportTables } from '../../src-main/export/tables/export-tables'
import { settlementParts } from '../../src-main/export/tables/settlement'
import { tablesAsXlsx } from '../../src-main/export/xlsx/workbook'
import { exportSession } from '../../src-main/operations/export'
import { readExportModel } from '../../src-main/operations/export-model'
import { withHelpedSnapshot } from '../../src-main/operations/snapshot'
import { readPage, readRows } from '../../src-main/session/queries/tables'
import { readReports } from '../../src-main/session/store/reports'
import { ignoreProgress } from '#shared/progress'
import { SORT_KEYS } from '#shared/views/tables'
import { WORKER, mediator, scratchFolder, sessionOf, tiedMarket, workerWith } from '../safety/support'
import { generated, saveSession } from './support/sessions'

const crowd = (id, users) =>
  mediator(
    id,
    Array.from({ length: users }, (_, user) => user % 7),
  )

test('spans give every row once and in order, also around very large mediators', () => {
  const ordinary = tiedMarket(9000, 2)
  const market = [crowd('First', 9000), crowd('Second', 4097), ...ordinary, crowd('Last', 8192)]
  const { file } = sessionOf(market, { mechanism: 'rolling', seed: 4 }, 9003)
  expect(Array.from(readReports(file), ({ report }) => report)).toEqual(market)
  for (const table of Object.keys(SORT_KEYS)) {
    const { rows, total } = readPage(file, table, { at: 8500, offset: 0, limit: 1e6 })
    expect(rows).toHaveLength(total)
    expect(JSON.stringify([...readRows(file, table, { at: 8500 })]), table).toBe(JSON.stringify(rows))
  }
})

describe.each([
  [{ r: '0.2' }, 600],
  [{ r: '0.2' }, 125],
  [{ mechanism: 'rolling' }, 500],
  [{ mechanism: 'paced' }, 500],
])('with %o after %i arrivals', (settings, arrivals) => {
  function documentTables() {
    const model = readExportModel(sessionOf(tiedMarket(600, 9), settings, arrivals).file)
    const tables = [...exportTables(model, { inDocument: true }), ...settlementParts(model).map(({ table }) => table)]
    return tables.filter(({ shortlist }) => shortlist)
  }

  test('a shortlist holds the largest rows, with equals in their order', () => {
    const tables = documentTables()
    expect(tables).toHaveLength(6)
    for (const table of tables) {
      const column = table.columns.findIndex(({ ranks }) => ranks)
      const largest = (rows) => [...rows].sort((a, b) => b[column].money - a[column].money).slice(0, 20)
      expect(largest(table.shortlist(20)), table.title).toEqual(largest(table.rows()))
    }
  })

  test('a tally counts the statuses of the rows', () => {
    const tables = documentTables().filter(({ tally }) => tally)
    expect(tables).toHaveLength(3)
    for (const table of tables) {
      const column = table.columns.findIndex(({ label }) => label === 'Status')
      const groups = Map.groupBy(table.rows(), (row) => row[column])
      expect(table.tally(), table.title).toEqual(new Map([...groups].map(([word, rows]) => [word, rows.length])))
    }
  })
})

describe.skipIf(availableParallelism() < 2)('with a second thread', () => {
  const large = () => {
    const path = saveSession(generated(36_000))
    expect(statSync(path).size).toBeGreaterThan(8 * 1024 ** 2)
    return path
  }

  test('an export is the same, also if that thread fails', async () => {
    const from = large()
    const broken = join(scratchFolder(), 'broken.mjs')
    writeFileSync(broken, 'throw new Error("No start")')
    const failed = join(scratchFolder(), 'failed')
    const failing = workerWith(`const { prepare } = SQLite.prototype
      SQLite.prototype.prepare = function (sql) {
        if (!sql.includes('assignedAt')) return prepare.call(this, sql)
        process.getBuiltinModule('fs').writeFileSync(${JSON.stringify(failed)}, '')
        process.exit(1)
      }`)
    const texts = []
    for (const workerFile of [undefined, WORKER, broken, failing]) {
      const to = join(scratchFolder(), 'results.json')
      await exportSession({ from, to, format: 'json', workerFile }, ignoreProgress)
      texts.push(readFileSync(to, 'utf8').replace(/"exportedAt":"[^"]+"/, ''))
    }
    expect(texts.map((text) => text === texts[0])).toEqual([true, true, true, true])
    expect(existsSync(failed), 'The helper was given a query, and failed on it.').toBe(true)
  }, 60_000)

  test('tables can be read side by side or left unfinished, and the helper still answers afterwards', async () => {
    await withHelpedSnapshot({ from: large(), workerFile: WORKER }, ignoreProgress, async (file) => {
      const numbers = () => readRows(file, 'arrivals', { at: 36_000 }).map(({ arrival }) => arrival)
      expect(numbers().take(2).toArray()).toEqual([1, 2])
      const other = numbers()
      expect(
        numbers()
          .filter((arrival, index) => arrival === index + 1 && arrival === other.next().value)
          .toArray(),
      ).toHaveLength(36_000)
      other.return()

      // Each connection has its own cache size, so an answer tells which thread gave it.
      file.database.pragma('cache_size = 777')
      const answers = async () => {
        const sizes = []
        for (const size of file.readEach('SELECT cache_size FROM pragma_cache_size', Array(8).fill({}))) {
          sizes.push(size)
          await setTimeout(5)
        }
        return sizes.filter((size) => size !== 777)
      }
      await expect.poll(answers, { timeout: 30_000 }).not.toHaveLength(0)
    })
  })
})

test("a statement's workbook that is given up halfway leaves no query open", () => {
  const { file } = sessionOf([crowd('Crowd', 9000), ...tiedMarket(20, 1)], {}, 21)
  const tables = exportTables(readExportModel(file, { entity: 1 })).filter(({ name }) => name === 'users')
  expect(Iterator.from(tablesAsXlsx(tables, 2)).take(2).toArray()).toHaveLength(2)
  expect(() => file.close()).not.toThrow()
})
