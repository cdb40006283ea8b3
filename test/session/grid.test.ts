import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { enter, paste, save } from '../../src-main/operations/grid'
import { marketOperations } from '../../src-main/operations/market'
import { readGridRows } from '../../src-main/session/participants/grid-rows'
import { readMarket } from '../../src-main/session/store/reports'
import { columnsOf } from '#shared/grid'
import { advertiser, mediator, sessionOf } from './support'

const marketOf = (file) => readMarket(file, () => ({})).market
const pageOf = (file, query = {}) =>
  readGridRows(file, { role: 'mediator', search: '', offset: 0, limit: 200, ...query })
const textsOf = ({ rows }) => rows.map(({ cells }) => Object.values(cells).filter(Boolean).join(' '))
const added = (name, amount, more = {}) => ({ of: null, cells: { name, amount, ...more } })
const undo = (parts, { undo }, atRevision?) =>
  marketOperations['participants.change']({ add: [], ...undo, atRevision }, parts)

/** Pastes at a row and column, or on the blank row, and saves. */
function pasteInto(market, role, text, { offset = null, column = 0, ...answers } = {}) {
  const parts = sessionOf(market)
  const columns = columnsOf(role, false).slice(column)
  const pasted = paste(parts.file, { role, text, columns, isTimed: false, search: '', offset })
  const rows = pasted.rows.map((row) => ({ ...row, of: pasted.over[row.role].shift() ?? null }))
  const outcome = save(parts.runner, { rows, isPasted: true, style: pasted.style, ...answers })
  const shown = ['advertiser', 'mediator'].flatMap((role) => textsOf(pageOf(parts.file, { role })))
  return { ...parts, outcome, shown, notes: [...pasted.notes, ...(outcome.notes ?? [])].join(' ') }
}

describe('a paste is read as a file would be', () => {
  test.each([
    [
      'advertiser',
      'Acme, Inc.\t9,50\t2\r\n"B ""x"""\t8,125\t1\r\n',
      ['Acme, Inc. 9.500 2', 'B "x" 8.125 1'],
      'read as 8.125',
    ],
    ['advertiser', '"A, B",1.250\nC,2', ['A, B 1.25 1', 'C 2.00 1'], '2 advertisers each take one user'],
    ['advertiser', 'A;1,5\nB;2,5', ['A 1.50 1', 'B 2.50 1'], 'Added 2 rows.'],
    ['advertiser', 'A\t4\t1\nB\t5\t2\nTotal\t9\t3', ['A 4.00 1', 'B 5.00 2'], 'Skipped as totals: “Total”'],
    ['advertiser', 'Bid\tNotes\tBuyer\tQty\n4\tcall\tA\t2', ['A 4.00 2'], 'ignored: "Notes"'],
    [
      'advertiser',
      'A\t4\t2\tcall back\nB\t5\t1',
      ['A 4.00 2', 'B 5.00 1'],
      'Column 4, with "call back", was left unread',
    ],
    ['advertiser', 'Firma\tPreis\tMenge\nA\t4\t2', ['A 4.00 2'], '"Preis" as Value, "Menge" as Capacity.'],
    ['advertiser', 'Total Media\t4\t2\n="007"\t3\t1', ['Total Media 4.00 2', '007 3.00 1'], 'Added 2 rows.'],
    [
      'advertiser',
      'role,id,value,capacity,user,cost\nmediator,M,,,u,2\nadvertiser,A,9,3,,\nmediator,E,,,,',
      ['A 9.00 3', 'M 2.00 u', 'E'],
      'no user',
    ],
    [
      'advertiser',
      'advertiser\tvalue\tcapacity\nA\t9\t1\n\nmediator\tuser\tcost\nM\tu\t2',
      ['A 9.00 1', 'M 2.00 u'],
      'Added 2 rows.',
    ],
    [
      'mediator',
      'Gate\t2\nGate\t4\nGate Total\t6\nHive\t3',
      ['Gate 2.00 1', 'Gate 4.00 2', 'Hive 3.00 1'],
      '“Gate Total”',
    ],
    ['mediator', 'Gate\t101\t2,5', ['Gate 2.50 101'], 'Column 3 was taken for the cost'],
    ['mediator', 'Gate\t2,5\t101', ['Gate 2.50 101'], 'Column 2 was taken for the cost'],
    ['mediator', 'Gate\tann\t2', ['Gate 2.00 ann'], 'Added 1 row.'],
    ['mediator', 'Name\tPrice\nGate\t2', ['Gate 2.00 1'], 'Added 1 row.'],
  ])('%s: %j', (role, text, shown, note) => {
    expect(pasteInto([], role, text)).toMatchObject({ shown, notes: expect.stringContaining(note) })
  })

  test.each([
    ['advertiser', 'A\t1\t2\t3', 'column 4 holds numbers too'],
    ['advertiser', 'Acme,9,50,3\nBolt,8,25,1', 'column 4 holds numbers too'],
    ['advertiser', 'advertiser,value,capacity\nAcme,9,50,3', 'more cells than the header'],
    ['advertiser', 'Buyer\tBid\tBudget\nA\t4\t500', '"Budget" is money'],
    ['advertiser', 'role\tid\tvalue\nbuyer\tA\t4\nowner\tB\t5', 'expected advertiser or mediator'],
    ['advertiser', 'Firma\tAnzahl\tGebot\nA\t3\t9', '"Anzahl" would land under Value'],
    ['advertiser', 'Name\tQty\tPreis\nA\t3\t9', '"Qty", "Preis". Add the rows as a file'],
    ['mediator', 'Gate\t101\t2', 'the cost could be "101" or "2"'],
  ])('%s: %j is refused', (role, text, cause) => {
    expect(() => pasteInto([], role, text)).toThrow(cause)
  })

  test('numbers that fit both styles are asked about, and nothing is saved until then', () => {
    const text = 'A\t1,250\t1\nB\t2,375\t1\nC\t12,500\t1'
    expect(pasteInto([], 'advertiser', text)).toMatchObject({ shown: [], outcome: { unclear: '1,250' } })
    expect(pasteInto([], 'advertiser', text, { style: 'comma' }).shown[2]).toBe('C 12.500 1')
    expect(pasteInto([], 'advertiser', text, { style: 'point' }).shown[2]).toBe('C 12,500.00 1')
  })

  test('a total that does not add up is asked about', () => {
    const text = 'A\t4\t1\nB\t5\t2\nTotal\t90\t30'
    expect(pasteInto([], 'advertiser', text)).toMatchObject({ shown: [], outcome: { suspectsTotals: true } })
    expect(pasteInto([], 'advertiser', text, { keepsTotals: true }).shown).toHaveLength(3)
  })

  test('two currencies are a fault', () => {
    const { outcome } = pasteInto([], 'advertiser', 'A\t€4\t1\nB\t£5\t1')
    expect(outcome.faults[1].amount).toContain('this is in £, but another row is in €')
  })
})

describe('a paste over stored rows', () => {
  const market = [advertiser('A', 1), advertiser('B', 2), mediator('M', [1, 2]), mediator('N', [3, 4])]

  test('may list them in another order, with subtotals between them', () => {
    expect(pasteInto(market, 'advertiser', 'B\t5\nA\t6', { offset: 0 }).shown.slice(0, 2)).toEqual([
      'B 5.00 1',
      'A 6.00 1',
    ])
    const text = 'M\t5\tu1\nM Total\t5\t\nN\t2\tu1\nN\t3\tu2\nN\t4\tu3'
    expect(pasteInto(market, 'mediator', text, { offset: 0 }).shown.slice(2)).toEqual([
      'M 5.00 u1',
      'N 2.00 u1',
      'N 3.00 u2',
      'N 4.00 u3',
    ])
  })

  test('keeps an empty line in a column of amounts, so that no amount slips to another row', () => {
    const { outcome } = pasteInto(market, 'mediator', '7\n\n9', { offset: 0, column: 1 })
    expect(outcome.faults.map(({ amount }) => !!amount)).toEqual([false, true, false])
  })
})

test('undoing an edit of a large mediator needs only the user that changed', () => {
  const parts = sessionOf([
    mediator(
      'M',
      Array.from({ length: 3000 }, () => 1),
    ),
  ])
  const before = marketOf(parts.file)
  const saved = save(parts.runner, {
    rows: [{ role: 'mediator', of: { name: 'M', user: 'u700' }, cells: { amount: '2' } }],
  })
  expect(saved.undo.edit).toMatchObject([{ keptUsers: [699, 2300], report: { users: [{ id: 'u700', cost: '1' }] } }])
  expect(() => undo(parts, saved, saved.revision - 1)).toThrow('changed meanwhile')
  undo(parts, saved, saved.revision)
  expect(marketOf(parts.file)).toEqual(before)
})

test('unnamed users are numbered past the names that are taken', () => {
  const taken = { ...mediator('M', [1, 1]), userIds: ['3', '4'] }
  expect(pasteInto([taken], 'mediator', 'M\t2\nM\t3').shown.slice(2)).toEqual(['M 2.00 5', 'M 3.00 6'])
})

describe('rows that a program enters', () => {
  test('the good rows are saved in one revision, and each bad cell is named', () => {
    const { file, runner } = sessionOf([advertiser('A', 5)])
    const { outcomes, revision } = enter(runner, 'advertiser', [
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
    const enterAll = (...rows) => enter(runner, 'mediator', rows).outcomes
    enterAll(added('M', '1'), added('N', '5', { user: 'ann' }), added('M', '2'), added('M', '3'))
    expect(textsOf(pageOf(file))).toEqual(['Empty', 'M 1.00 1', 'M 2.00 2', 'M 3.00 3', 'N 5.00 ann'])
    expect(enterAll(added('N', '6', { user: 'ann' }), added('O', ''))).toMatchObject([
      { faults: { user: expect.stringContaining('already has') } },
      { faults: { amount: expect.stringContaining('Cost: found nothing') } },
    ])
    enterAll(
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
        const entered = enter(
          runner,
          role,
          batch.map(({ row, cells }) => ({ of: rows[row]?.place ?? null, cells })),
        )
        const after = marketOf(file)
        const undone = undo({ file, runner }, entered)
        expect(marketOf(file)).toEqual(before)
        undo({ file, runner }, undone)
        expect(marketOf(file)).toEqual(after)
      }),
      { seed: 1, numRuns: 40 },
    )
  })
})
