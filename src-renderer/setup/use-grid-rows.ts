import { type Ref, computed, nextTick, ref, watch } from 'vue'
import type { Params } from '#shared/api'
import type { Cells, GridColumn, Place } from '#shared/grid'
import type { Role } from '#shared/market'
import { readPaste } from '#shared/pasted-rows'
import { type Query, useQuery } from '../ui/use-query'
import { useRun } from '../desk/run-store'
import { useSession } from '../sessions/session-store'
import { type Draft, useGrid } from './grid-store'

export interface GridRow {
  key: string
  place: Place | null
  cells: Cells
  draft?: Draft
  isLocked?: boolean
}

interface GridRows {
  query: Query<'participants.rows'>
  /** Null follows the end of the list. */
  offset: Ref<number | null>
  sort: Ref<Params<'participants.rows'>['sort']>
  rows: Readonly<Ref<GridRow[]>>
  /** The key of the empty row at the end. */
  blank: Ref<string>
  type(row: GridRow, cells: Cells): void
  finish(key: string): void
  /** False when the text is a single value. */
  paste(text: string, row: GridRow, columns: GridColumn[]): boolean
}

export const PAGE_ROWS = 15
const MOST_UNSAVED_SHOWN = 50

const isEmpty = (cells: Cells): boolean => Object.values(cells).every((text) => !text.trim())

/** One page of a side's stored rows with what was typed over them, then the rows not yet saved, then an empty one. */
export function useGridRows(role: Role, search: () => string): GridRows {
  const session = useSession()
  const grid = useGrid()
  const offset = ref<number | null>(0)
  const sort: GridRows['sort'] = ref()
  const blank = ref<string>(crypto.randomUUID())
  watch([search, sort], () => (offset.value = 0), { flush: 'sync' })

  const query = useQuery('participants.rows', () =>
    session.id && session.overview
      ? {
          session: session.id,
          revision: session.overview.revision,
          // Another program may let participants arrive, which locks their rows.
          moment: session.moment,
          role,
          search: search(),
          sort: sort.value,
          offset: offset.value,
          limit: PAGE_ROWS,
        }
      : null,
  )
  const isStored = (draft: Draft): boolean =>
    draft.role === role && draft.state === 'saved' && draft.revision! <= (query.asked?.revision ?? -1)
  watch(
    () => grid.drafts.some(isStored),
    (isAny) => isAny && grid.discard(isStored),
  )

  const rows = computed(() => {
    const drafts = new Map(grid.drafts.filter((draft) => draft.role === role).map((draft) => [draft.key, draft]))
    const isFinished = session.overview?.phase === 'finished'
    const stored = (query.data?.rows ?? []).map(({ place, cells, hasArrived }): GridRow => {
      const key = grid.keyOf(role, place)
      const draft = drafts.get(key)
      drafts.delete(key)
      return { key, place, draft, cells: { ...cells, ...draft?.cells }, isLocked: hasArrived || isFinished }
    })
    // The newest, since the cursor is among them.
    const unsaved = [...drafts.values()].slice(-MOST_UNSAVED_SHOWN).map((draft): GridRow => {
      const { key, of, cells } = draft
      return { key, place: of, draft, cells: { name: of?.name, user: of?.user ?? undefined, ...cells } }
    })
    return [
      ...stored,
      ...unsaved,
      ...(session.overview?.noLatecomers || useRun().followsClock
        ? []
        : [{ key: blank.value, place: null, cells: {} }]),
    ]
  })

  function type({ key, place }: GridRow, cells: Cells): void {
    grid.type(role, key, place, cells)
    if (key === blank.value) blank.value = crypto.randomUUID()
  }

  /** A new user without a mediator belongs to the one above. */
  function nameAfter(above: Cells | undefined, { role: side, of, cells }: Draft): void {
    if (side === 'mediator' && !of && !cells.name?.trim() && above?.name) cells.name = above.name
  }

  function save(drafts: Draft[]): void {
    if (!sort.value && drafts.some((draft) => draft.role === role && !draft.of)) offset.value = null
    void grid.save(drafts)
  }

  function finish(key: string): void {
    const index = rows.value.findIndex((row) => row.key === key)
    const draft = rows.value[index]?.draft
    // What was wrong may have lain in another row, or with the disk.
    if (draft?.state === 'wrong') void grid.save([draft])
    if (draft?.state !== 'typing') return
    // Later, once the focus has arrived in its next row.
    if (!draft.of && isEmpty(draft.cells)) return void nextTick(() => grid.discard((each) => each === draft))
    nameAfter(rows.value[index - 1]?.cells, draft)
    save([draft])
  }

  function paste(text: string, row: GridRow, columns: GridColumn[]): boolean {
    const pasted = readPaste(text, role, columns)
    if (!pasted) return false
    const start = pasted.hasHeader ? rows.value.length - 1 : rows.value.indexOf(row)
    const covered = pasted.hasHeader ? [] : rows.value.slice(start).filter(({ key }) => key !== blank.value)
    const drafts = pasted.rows.map(({ role: side, cells }, index) => {
      const over = covered[index]
      const draft = over ? grid.type(side, over.key, over.place, cells) : grid.add(side, cells)
      return Object.assign(draft, { style: pasted.style })
    })
    drafts.forEach((draft, index) => {
      const above = drafts[index - 1] ?? { role, cells: rows.value[start - 1]?.cells }
      if (above.role === draft.role) nameAfter(above.cells, draft)
    })
    save(drafts)
    return true
  }

  return { query, offset, sort, rows, blank, type, finish, paste }
}
