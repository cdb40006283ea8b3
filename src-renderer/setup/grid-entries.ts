// What was typed or pasted into the grid and is not saved yet. Entries never change in place, so undo can keep old ones.
import type { Cells, Pasted, Place, SavedEntry, WrongEntry } from '#shared/grid'
import type { Role } from '#shared/market'

export interface Draft {
  /** Random for a new row, and otherwise `keyOf` its place. */
  key: string
  role: Role
  /** The stored row that it changes, or null for a new row. */
  of: Place | null
  /** Only those that were typed in. */
  cells: Cells
  /** Where a stored row stood in the grid, so that it can be shown again. */
  index?: number
  faults?: Cells
}

/** Rows that are saved together or not at all: one that was typed, or all of a paste. */
export interface Entry extends Partial<Omit<WrongEntry, 'faults'>> {
  rows: Draft[]
  isPasted?: boolean
  keepsTotals?: boolean
  /** What a paste skipped or left unread. */
  notes?: string[]
  /** Why the session refused the rows, though each is right. */
  refusal?: string
}

export const keyOf = (role: Role, { name, user }: Place): string => JSON.stringify([role, name, user])

export const newRowsOf = (entries: readonly Entry[], role: Role): Draft[] =>
  entries.flatMap(({ rows }) => rows.filter((row) => row.role === role && !row.of))

/** A correction stays in its entry, and is read again together with the other rows. */
export function withTyped(entries: readonly Entry[], typed: Draft): Entry[] {
  const isSame = ({ key }: Draft): boolean => key === typed.key
  if (!entries.some(({ rows }) => rows.some(isSame))) return [...entries, { rows: [typed] }]
  const correct = (row: Draft): Draft => (isSame(row) ? { ...row, cells: { ...row.cells, ...typed.cells } } : row)
  return entries.map((entry) => (entry.rows.some(isSame) ? { ...entry, rows: entry.rows.map(correct) } : entry))
}

export function without(entries: readonly Entry[], isOut: (row: Draft) => boolean): Entry[] {
  return entries.flatMap((entry) => {
    if (!entry.rows.some(isOut)) return entry
    // A total is no version of the stored row under it, so the rows below it move up.
    const covered = Map.groupBy(entry.rows, ({ role }) => role)
    const rows = entry.rows.flatMap((row) => {
      if (isOut(row)) return []
      return entry.suspectsTotals && row.cells.name ? { ...covered.get(row.role)!.shift()!, cells: row.cells } : row
    })
    return rows.length > 0 ? { ...entry, rows } : []
  })
}

export interface PasteTarget {
  role: Role
  /** The cursor's row. */
  index: number
  /** The key of the cursor's row, if that is a new one that is not saved yet. */
  newKey?: string
  /** The mediator of the row above the cursor. */
  above?: string
  /** What was typed into the blank row before the paste. */
  started?: Cells
}

/** As in a spreadsheet, a paste covers the rows from the cursor down, whether they are saved or not. */
export function withPaste(
  entries: readonly Entry[],
  pasted: Pasted,
  { role, index, newKey, above, started }: PasteTarget,
): Entry[] {
  const waiting = newRowsOf(entries, role)
  const from = pasted.over[role].length > 0 ? 0 : waiting.findIndex(({ key }) => key === newKey)
  const coveredNew = from < 0 ? [] : waiting.slice(from)
  const earlier = new Map(entries.flatMap(({ rows }) => rows.map((row) => [row.key, row.cells] as const)))
  const counts = { advertiser: 0, mediator: 0 }
  let mediator = above

  const rows = pasted.rows.map(({ role: side, cells }): Draft => {
    const at = counts[side]++
    const of = pasted.over[side][at] ?? null
    const newRow = side === role ? coveredNew[at - pasted.over[side].length] : undefined
    const key = of ? keyOf(side, of) : (newRow?.key ?? crypto.randomUUID())
    const merged = { ...(side === role && at === 0 && started), ...earlier.get(key), ...cells }
    // A user without a mediator belongs to the one above.
    if (side === 'mediator' && !merged.name && (!of || 'name' in merged) && mediator) merged.name = mediator
    if (side === 'mediator') mediator = merged.name ?? of?.name
    return { key, role: side, of, cells: merged, index: side === role ? index + at : at }
  })
  const entry: Entry = { rows, isPasted: true, style: pasted.style, notes: pasted.notes }
  const keys = new Set(rows.map(({ key }) => key))
  const isCovered = ({ key }: Draft): boolean => keys.has(key)
  // A paste into waiting rows joins their entry, so that all the rows keep their order.
  const hosts = entries.filter((each) => each.rows.some((row) => !row.of && isCovered(row)))
  const others = without(
    entries.filter((each) => !hosts.includes(each)),
    isCovered,
  )
  if (hosts.length === 0) return [...others, entry]
  const hosted = hosts.flatMap((host) => host.rows)
  const joined = new Map([...hosted, ...rows].map((row) => [row.key, row]))
  const inOrder = [...joined.values()].sort((a, b) => Number(!a.of) - Number(!b.of))
  const style = pasted.style ?? (hosted.every(isCovered) ? undefined : hosts[0]!.style)
  const isBefore = (each: Entry): boolean =>
    newRowsOf([each], role).every(({ key }) => waiting.findIndex((row) => row.key === key) < from)
  return [...others.filter(isBefore), { ...entry, rows: inOrder, style }, ...others.filter((each) => !isBefore(each))]
}

/** The draft, with the place that its row has after `rows` were saved. */
export function followed<Row extends Draft>(draft: Row, rows: readonly Draft[], { places, renamed }: SavedEntry): Row {
  const isRenamed = draft.role === 'mediator' && draft.of && draft.of.name === renamed?.from
  const of =
    places[rows.findIndex(({ key }) => key === draft.key)] ?? (isRenamed && { ...draft.of!, name: renamed!.to })
  return of ? { ...draft, of, key: keyOf(draft.role, of) } : draft
}
