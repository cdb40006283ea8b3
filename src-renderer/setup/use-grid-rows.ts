import { type Ref, computed, ref, watch } from 'vue'
import type { Params } from '#shared/api'
import { type Cells, type GridColumn } from '#shared/grid'
import type { Role } from '#shared/market'
import { useRun } from '../desk/run-store'
import { useSession } from '../sessions/session-store'
import { type Query, useQuery } from '../ui/use-query'
import { type Draft, keyOf } from './grid-entries'
import { type Typing, useGrid } from './grid-store'

export interface GridRow extends Draft {
  index: number
  /** `blank` is the empty row at the end, and `fresh` is that row once it is typed in. */
  state: 'stored' | 'locked' | 'loading' | 'unsaved' | 'fresh' | 'blank'
}

interface GridRows {
  query: Query<'participants.rows'>
  /** The index of the first row in view. */
  first: Ref<number>
  sort: Ref<Params<'participants.rows'>['sort']>
  /** Without the blank row. */
  count: Readonly<Ref<number>>
  /** Those in view, and then the blank row if rows can be added. */
  rows: Readonly<Ref<GridRow[]>>
  indexOf(draft: Draft): number
  type(row: GridRow, cells: Cells): void
  finish(): void
  paste(text: string, row: GridRow, columns: GridColumn[]): Promise<void>
  remove(row: GridRow): Promise<void>
  /** Ends the row that is being typed, if it is another. */
  enter(row: GridRow): void
}

export const ROWS_IN_VIEW = 15
/** The page holds three such blocks of stored rows: the one in view, and one on either side. */
const BLOCK_ROWS = 60

/** A side's stored rows with what was typed over them, and then its new rows that are not saved yet. */
export function useGridRows(role: Role, search: () => string, isTimed: () => boolean): GridRows {
  const session = useSession()
  const grid = useGrid()
  const first = ref(0)
  const blankKey = ref<string>(crypto.randomUUID())
  const sort: GridRows['sort'] = ref()
  watch([search, sort], () => (first.value = 0), { flush: 'sync' })

  const query = useQuery('participants.rows', () => {
    // Rows that were read during a save could hold a row that is still shown as typed, and so show it twice.
    if (!session.id || !session.overview || grid.isSaving) return null
    const offset = Math.max(0, Math.floor(first.value / BLOCK_ROWS) - 1) * BLOCK_ROWS
    const { revision } = session.overview
    // The moment is among the arguments because an arrival locks its rows.
    return { ...session.moment!, revision, role, search: search(), sort: sort.value, offset, limit: 3 * BLOCK_ROWS }
  })
  const total = computed(() => query.data?.total ?? 0)
  const revision = computed(() => query.asked?.revision ?? -1)
  const isOwn = (row: Typing): boolean => row.role === role && row.session === session.id
  const typing = computed(() => (grid.typing && isOwn(grid.typing) ? grid.follow(grid.typing, revision.value) : null))

  /** By key. A row that was saved counts until the stored rows show it. */
  const drafts = computed(() => {
    const justSaved = grid.saves.filter(
      ({ session: id, saved }) => id === session.id && saved.revision > revision.value,
    )
    const left = grid.left.filter(isOwn).map((row) => grid.follow(row, revision.value))
    const merged = new Map<string, Draft>()
    for (const draft of [...[...justSaved, ...grid.entries].flatMap(({ rows }) => rows), ...left]) {
      const earlier = merged.get(draft.key)
      if (draft.role === role)
        merged.set(draft.key, { ...earlier, ...draft, cells: { ...earlier?.cells, ...draft.cells } })
    }
    return merged
  })
  const newRows = computed(() => [...drafts.value.values()].filter(({ of }) => !of))
  const fresh = computed(() =>
    typing.value && !typing.value.of && !drafts.value.has(typing.value.key) ? typing.value : null,
  )
  const count = computed(() => total.value + newRows.value.length + (fresh.value ? 1 : 0))
  // A new row stays in view while it is typed, even if others come or go.
  watch(
    count,
    () => (first.value = Math.max(0, Math.min(fresh.value ? Infinity : first.value, count.value - ROWS_IN_VIEW))),
  )

  const waitingKeys = computed(() => {
    const held = grid.entries.findIndex(({ rows, refusal }) => refusal || rows.some(({ faults }) => faults))
    return new Set(held < 0 ? [] : grid.entries.slice(held).flatMap(({ rows }) => rows.map(({ key }) => key)))
  })

  function untypedAt(index: number): GridRow {
    const stateOf = (key: string): GridRow['state'] => (waitingKeys.value.has(key) ? 'unsaved' : 'stored')
    if (index >= total.value) {
      const draft = newRows.value[index - total.value]
      if (draft) return { ...draft, index, state: stateOf(draft.key) }
      return { key: blankKey.value, role, of: null, cells: {}, index, state: index < count.value ? 'fresh' : 'blank' }
    }
    const stored = query.data!.rows[index - query.data!.offset]
    if (!stored) return { key: '', role, of: null, cells: {}, index, state: 'loading' }
    const row = { key: keyOf(role, stored.place), role, of: stored.place, cells: stored.cells, index }
    if (stored.hasArrived || session.overview?.phase === 'finished') return { ...row, state: 'locked' }
    const draft = drafts.value.get(row.key)
    return { ...row, cells: { ...row.cells, ...draft?.cells }, faults: draft?.faults, state: stateOf(row.key) }
  }

  /** The row as it looked at the first keystroke. It stays under the cursor even if a save re-sorts the others. */
  let pinned: GridRow | undefined
  function rowAt(index: number): GridRow {
    const row = untypedAt(index)
    const typed = typing.value
    const isTyped = typed && (typed.of ? typed.index === index : row.state === 'fresh' || row.key === typed.key)
    if (!isTyped) return row
    const base = typed.of && row.key !== typed.key && pinned ? pinned : row
    return { ...base, index, key: typed.key, cells: { ...base.cells, ...typed.cells } }
  }

  const rows = computed(() => {
    const length = Math.max(0, Math.min(ROWS_IN_VIEW, count.value - first.value))
    const inView = Array.from({ length }, (_, at) => rowAt(first.value + at))
    return session.overview?.noLatecomers || useRun().followsClock ? inView : [...inView, rowAt(count.value)]
  })

  function indexOf({ key, of, index = 0 }: Draft): number {
    if (!of) return total.value + newRows.value.findIndex((draft) => draft.key === key)
    const inPage = query.data?.rows.findIndex(({ place }) => keyOf(role, place) === key) ?? -1
    return inPage < 0 ? index : query.data!.offset + inPage
  }

  const pointAt = ({ key, of, index }: GridRow): Typing => ({
    key,
    role,
    of,
    index,
    cells: {},
    session: session.id!,
    revision: revision.value,
  })

  const enter = ({ key }: GridRow): void => void (typing.value?.key !== key && finish())

  function type(row: GridRow, cells: Cells): void {
    enter(row)
    if (!grid.typing) {
      pinned = row
      grid.typing = pointAt(row)
    }
    grid.typing = { ...grid.typing!, cells: { ...grid.typing!.cells, ...cells } }
    if (row.state === 'blank') blankKey.value = crypto.randomUUID()
  }

  const mediatorAbove = (index: number): string | undefined =>
    role === 'mediator' && index > 0 ? rowAt(index - 1).cells.name : undefined

  function finish(): void {
    const cells = fresh.value?.cells ?? {}
    // A new user without a mediator belongs to the one above.
    const name = !cells.name?.trim() && (cells.amount || cells.user) && mediatorAbove(count.value - 1)
    if (name) grid.typing = { ...grid.typing!, cells: { ...cells, name } }
    grid.finishTyping()
  }

  function paste(text: string, row: GridRow, columns: GridColumn[]): Promise<void> {
    const above = row.state === 'fresh' && row.cells.name ? row.cells.name : mediatorAbove(row.index)
    const where = { role, text, columns, isTimed: isTimed(), search: search(), sort: sort.value }
    // A new row that is half typed becomes the paste's first row.
    const started = row.state === 'fresh' ? row.cells : undefined
    if (row.state === 'fresh') grid.typing = null
    return grid.paste(
      { ...where, offset: row.of ? row.index : null },
      { role, index: row.index, newKey: row.key, above, started },
    )
  }

  return {
    query,
    first,
    sort,
    count,
    rows,
    indexOf,
    enter,
    type,
    finish,
    paste,
    remove: (row) => grid.remove(pointAt(row)),
  }
}
