import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readGridRows } from '../../src-main/session/participants/grid-rows'
import { readMarket } from '../../src-main/session/store/reports'
import { changeUndoably, enterRows } from '../../src-main/session/participants/undoable'
import { readPaste } from '#shared/pasted-rows'
import { fromForm } from '#shared/report-form'
import { advertiser, mediator, sessionOf } from './support'

const marketOf = (file) => readMarket(file, () => ({})).market
const pageOf = (file, query = {}) =>
  readGridRows(file, { role: 'mediator', search: '', offset: 0, limit: 200, ...query })
const textsOf = ({ rows }) => rows.map(({ cells }) => Object.values(cells).filter(Boolean).join(' '))
const added = (name, amount, more = {}) => ({ of: null, cells: { name, amount, ...more } })

function undo(runner, { undo: { edit, remove, restore } }) {
  const numbered = ({ entity, report }) => ({ number: entity, report: fromForm(report) })
  return changeUndoably(runner, { edit: edit.map(numbered), remove, restore: restore.map(numbered) })
}

test('the good rows are saved in one revision, and each bad cell is named', () => {
  const { file, runner } = sessionOf([advertiser('A', 5)])
  const { outcomes, revision } = enterRows(runner, 'advertiser', [
    added('B', '9,50', { capacity: '1,000' }),
    added('A', '2'),
    added('', 'x', { capacity: '2.5' }),
    { ...added('C', '1,250'), style: 'comma' },
    added('D', '1,250'),
  ])
  expect(outcomes.map(({ faults }) => Object.keys(faults ?? {}).join())).toEqual([
    '',
    'name',
    'name,amount,capacity',
    '',
    '',
  ])
  expect(revision).toBe(1)
  expect(marketOf(file).slice(1)).toEqual([
    advertiser('B', '9.5', 1000),
    advertiser('C', '1.25'),
    advertiser('D', 1250),
  ])
})

test("a mediator's rows are its users: they are added, moved and removed one by one", () => {
  const { file, runner } = sessionOf([mediator('Empty', [])])
  const enter = (...rows) => enterRows(runner, 'mediator', rows).outcomes
  enter(added('M', '1'), added('N', '5', { user: 'ann' }), added('M', '2'), added('M', '3'))
  expect(textsOf(pageOf(file))).toEqual(['Empty', 'M 1.00 1', 'M 2.00 2', 'M 3.00 3', 'N 5.00 ann'])
  expect(enter(added('N', '6', { user: 'ann' }), added('O', ''))).toMatchObject([
    { faults: { user: expect.stringContaining('already has') } },
    { faults: { amount: expect.stringContaining('The cost must be') } },
  ])
  enter(
    { of: { name: 'M', user: '1' }, cells: null },
    { of: { name: 'M', user: '3' }, cells: { name: 'N' } },
    { of: { name: 'Empty', user: null }, cells: { name: 'First', amount: '7' } },
    added('M', '4'),
  )
  expect(textsOf(pageOf(file))).toEqual(['First 7.00 1', 'M 2.00 2', 'M 4.00 3', 'N 5.00 ann', 'N 3.00 2'])
  expect(pageOf(file, { offset: null, limit: 2 })).toMatchObject({
    offset: 3,
    total: 5,
    rows: pageOf(file).rows.slice(3),
  })
  expect(textsOf(pageOf(file, { search: 'ANN' }))).toEqual(['N 5.00 ann'])
  expect(textsOf(pageOf(file, { sort: { key: 'amount', descending: false }, limit: 2 }))).toEqual([
    'M 2.00 2',
    'N 3.00 2',
  ])
})

test('any batch of rows is undone exactly, and redone', () => {
  const { file, runner } = sessionOf([mediator('A', [1, 2], 3), advertiser('A', '1.255'), mediator('B', [])])
  const name = fc.constantFrom('A', 'B', 'C', 'D')
  const cells = fc.record(
    {
      name,
      amount: fc.constantFrom('1', '2,5', 'x'),
      user: fc.constantFrom('', '1', 'u'),
      time: fc.constantFrom('', '4'),
    },
    { requiredKeys: [] },
  )
  const edits = fc.array(fc.record({ row: fc.nat(9), cells: fc.option(cells) }), { maxLength: 6 })
  fc.assert(
    fc.property(fc.constantFrom('advertiser', 'mediator'), edits, (role, batch) => {
      const [before, { rows }] = [marketOf(file), pageOf(file, { role })]
      const entered = enterRows(
        runner,
        role,
        batch.map(({ row, cells }) => ({ of: rows[row]?.place ?? null, cells })),
      )
      const after = marketOf(file)
      const undone = undo(runner, entered)
      expect(marketOf(file)).toEqual(before)
      undo(runner, undone)
      expect(marketOf(file)).toEqual(after)
    }),
    { seed: 1, numRuns: 40 },
  )
})

test('pasted text is split as a spreadsheet wrote it, and no cell is dropped', () => {
  const columns = ['name', 'amount', 'capacity']
  const cellsOf = (text, from = columns) =>
    readPaste(text, 'advertiser', from).rows.map(({ cells }) => Object.values(cells))
  expect(readPaste('Acme, Inc.\n', 'advertiser', columns)).toBeNull()
  expect(cellsOf('Acme, Inc.\t9,50\t\r\n"B ""x"""\t\t2\r\n')).toEqual([
    ['Acme, Inc.', '9,50', ''],
    ['B "x"', '', '2'],
  ])
  expect(cellsOf('"A, B",1\nC,2')).toEqual([
    ['A, B', '1'],
    ['C', '2'],
  ])
  expect(cellsOf('9,50\n1,250', columns.slice(1))).toEqual([['9,50'], ['1,250']])
  expect(readPaste('A;1,250\nB;9,50', 'advertiser', columns).style).toBe('comma')
  expect(
    readPaste('role,id,value,capacity,user,cost\nmediator,M,,,u,2\nadvertiser,A,9,3,,', 'advertiser', columns).rows,
  ).toEqual([
    { role: 'mediator', cells: { name: 'M', user: 'u', amount: '2' } },
    { role: 'advertiser', cells: { name: 'A', amount: '9', capacity: '3' } },
  ])
  expect(() => cellsOf('A\t1\t2\t3')).toThrow('the rows have 4 columns')
  expect(() => cellsOf('Buyer\tBid (cents)\nA\t450')).toThrow('no column for “Bid (cents)”')
})
