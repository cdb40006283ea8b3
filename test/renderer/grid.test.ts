// The grid's store and rows against the real back end.
import fc from 'fast-check'
import { createPinia, disposePinia, setActivePinia } from 'pinia'
import { expect, onTestFinished, test, vi } from 'vitest'
import { effectScope, nextTick } from 'vue'
import { useSession } from '../../src-renderer/sessions/session-store'
import { useGrid } from '../../src-renderer/setup/grid-store'
import { useGridRows } from '../../src-renderer/setup/use-grid-rows'
import { useFeedback } from '../../src-renderer/ui/feedback-store'
import { columnsOf } from '#shared/grid'
import { advertiser, mediator, savedSession, startBackend } from '../safety/support'

const host = vi.hoisted(() => ({ backend: null }))
vi.mock('../../src-renderer/bridge', () => ({ bridge: { call: (text) => host.backend.handle(text) } }))

function start() {
  const { backend, call } = startBackend()
  host.backend = backend
  const pinia = setActivePinia(createPinia())
  onTestFinished(() => disposePinia(pinia))

  return async function open(role, market) {
    const session = await backend.openSession(savedSession(market))
    await useSession().open(session, 'setup')
    const [grid, scope] = [useGrid(), effectScope()]
    const view = scope.run(() =>
      useGridRows(
        role,
        () => '',
        () => false,
      ),
    )
    async function settle() {
      await grid.save()
      await view.query.reload()
      expect(useFeedback().notices).toEqual([])
    }
    async function rowAt(index) {
      view.first.value = Math.max(0, Math.min(index, view.count.value - 15))
      await nextTick()
      if (view.rows.value[0].state === 'loading') await view.query.reload()
      return view.rows.value.find((row) => row.index === index)
    }
    // Stored amounts lose their grouping and padding, and unsaved text stays as it was typed.
    const asRow = ({ cells: { name, amount } }) => ({
      name,
      amount: amount.includes('.') ? String(Number(amount.replaceAll(',', ''))) : amount,
    })
    await settle()
    return {
      grid,
      session,
      call,
      settle,
      close: () => scope.stop(),
      async type(index, cells) {
        view.type(await rowAt(index), cells)
        view.finish()
      },
      paste: async (index, text) => view.paste(text, await rowAt(index), columnsOf(role, false)),
      remove: async (index) => view.remove(await rowAt(index)),
      async shown() {
        const rows = []
        for (let index = 0; index < view.count.value; index++) rows.push(asRow(await rowAt(index)))
        return rows
      },
      stored: async () =>
        (await call('participants.rows', { session, role, revision: 0, search: '', offset: 0, limit: 200 })).rows.map(
          asRow,
        ),
    }
  }
}

/** The plain model: a list of rows as in a spreadsheet. A mediator's rows stand together, where its first one is. */
const grouped = (rows) => [...Map.groupBy(rows, ({ name }) => name).values()].flat()

const action = fc.record({
  kind: fc.constantFrom('add', 'amount', 'rename', 'remove', 'paste', 'shuffle', 'badPaste', 'undo', 'undo', 'redo'),
  at: fc.nat(1000),
  size: fc.integer({ min: 2, max: 20 }),
  waits: fc.boolean(),
})

test.each(['advertiser', 'mediator'])('random edits of %ss, undone and redone, match a plain list', async (role) => {
  const open = start()
  const market = Array.from({ length: 6 }, (_, at) =>
    role === 'advertiser' ? advertiser(`P${at}`, at + 1) : mediator(`P${at}`, [1, 2, 3]),
  )
  const property = fc.asyncProperty(fc.array(action, { minLength: 12, maxLength: 20 }), async (actions) => {
    const desk = await open(role, market)
    const initial = await desk.stored()
    // Each state has the rows on screen, and those in the file. They differ while a paste has a bad cell.
    const states = [{ shown: initial, stored: initial, bad: -1 }]
    let [now, serial] = [0, 100]
    const become = (shown, bad = -1) => {
      states.splice(now + 1, Infinity, { shown, stored: bad < 0 ? shown : states[now].stored, bad })
      now++
    }
    const check = async () => {
      await desk.settle()
      expect({ shown: await desk.shown(), stored: await desk.stored() }).toEqual({
        shown: states[now].shown,
        stored: states[now].stored,
      })
    }

    for (const { kind, at, size, waits } of actions) {
      const { shown, bad } = states[now]
      const [index, amount, name] = [at % shown.length, `${++serial}.125`, `N${serial}`]
      if (kind === 'undo' || kind === 'redo') {
        await desk.grid.step(kind)
        now = Math.max(0, Math.min(states.length - 1, now + (kind === 'undo' ? -1 : 1)))
      } else if (bad >= 0) {
        await desk.type(bad, { amount: '7.5' })
        become(
          shown
            .with(bad, { ...shown[bad], amount: '7.5' })
            .map((row) => ({ ...row, amount: row.amount.replace(',', '.') })),
        )
      } else if (kind === 'add' || shown.length < 2) {
        const joins = role === 'mediator' && size % 2 && shown.length > 0
        await desk.type(shown.length, joins ? { amount } : { name, amount })
        become([...shown, { name: joins ? shown.at(-1).name : name, amount }])
      } else if (kind === 'amount') {
        await desk.type(index, { amount })
        become(shown.with(index, { ...shown[index], amount }))
      } else if (kind === 'rename') {
        await desk.type(index, { name })
        become(shown.map((row) => (row.name === shown[index].name ? { ...row, name } : row)))
      } else if (kind === 'remove') {
        await desk.remove(index)
        become(shown.toSpliced(index, 1))
      } else {
        // Mediators are pasted over whole, or added, since a new name amid another's rows would go to the end.
        const from = role === 'advertiser' ? at % (shown.length + 1) : kind === 'shuffle' ? 0 : shown.length
        const names =
          kind === 'shuffle' && from < shown.length
            ? (role === 'advertiser' ? shown.slice(from).toReversed() : shown.slice(1).concat(shown.at(-1))).map(
                (row) => row.name,
              )
            : Array.from({ length: size }, (_, row) => `${name}-${role === 'advertiser' ? row : row >> 1}`)
        const rows = names.map((name, row) => ({ name, amount: `${serial}${row},${row === 0 ? '5' : '125'}` }))
        if (kind === 'badPaste') rows.splice(1, 0, { name: role === 'advertiser' ? name : rows[0].name, amount: 'x' })
        await desk.paste(
          from,
          rows
            .map((row, at) => `${row.name}\t${row.amount}\t${role === 'advertiser' ? 1 : `${name}u${at}`}`)
            .join('\n'),
        )
        const asSaved = rows.map((row) => ({ ...row, amount: row.amount.replace(',', '.') }))
        if (kind === 'badPaste') become(shown.toSpliced(from, rows.length, ...rows), from + 1)
        else become(grouped(shown.toSpliced(from, rows.length, ...asSaved)))
      }
      // Typing goes on before the row that was left has been saved.
      if (waits || !['add', 'amount'].includes(kind) || bad >= 0) await check()
    }
    await check()
    desk.close()
  })
  await fc.assert(property, { seed: 1, numRuns: 12, endOnFailure: true })
})

test('new rows wait behind a wrong one, and keep their order once it is corrected', async () => {
  const desk = await start()('advertiser', [])
  await desk.type(0, { name: 'A', amount: 'x' })
  await desk.type(1, { name: 'B', amount: '2' })
  await desk.settle()
  expect(await desk.stored()).toEqual([])
  await desk.type(0, { amount: '1' })
  await desk.settle()
  expect((await desk.stored()).map(({ name }) => name)).toEqual(['A', 'B'])
})

test('a row that is edited while its mediator is being renamed follows it', async () => {
  const desk = await start()('mediator', [mediator('M', [1, 2])])
  await desk.type(0, { name: 'Gate' })
  await desk.type(1, { amount: '5' })
  await desk.settle()
  expect(await desk.stored()).toEqual([
    { name: 'Gate', amount: '1' },
    { name: 'Gate', amount: '5' },
  ])
})

test('a finished market shows only what it used', async () => {
  const desk = await start()('advertiser', [advertiser('A', 9), mediator('M', [1])])
  await desk.type(0, { amount: 'x' })
  await desk.type(1, { name: 'B' })
  await desk.settle()
  await desk.call('market.start', { session: desk.session })
  await desk.call('market.advance', { session: desk.session, from: 0, goal: { until: 'end' } })
  await useSession().refresh()
  await desk.settle()
  expect(await desk.shown()).toEqual([{ name: 'A', amount: '9' }])
  expect(desk.grid.notes).toEqual(['2 typed rows were never saved, and took no part in this market.'])
})
