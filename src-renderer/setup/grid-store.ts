import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Params } from '#shared/api'
import { toFailure } from '#shared/errors'
import { countOf } from '#shared/format'
import type { FormChanges, SavedEntry } from '#shared/grid'
import { ROLES, type Role } from '#shared/market'
import { call } from '../api'
import { useSession } from '../sessions/session-store'
import { useFeedback } from '../ui/feedback-store'
import {
  type Draft,
  type Entry,
  type PasteTarget,
  followed,
  keyOf,
  newRowsOf,
  withPaste,
  withTyped,
  without,
} from './grid-entries'

/** A row that the cursor is in, or has just left. Its place is the one that it had at `revision`. */
export interface Typing extends Draft {
  session: string
  revision: number
}

/** The way back from one action: the unsaved entries as they were, and the changes to make, last first. */
interface Step {
  entries: Entry[]
  changes: FormChanges[]
}

interface History {
  session: string
  revision: number
  undo: Step[]
  redo: Step[]
}

const UNDO_STEPS = 100
/** More saves than the rows on screen can fall behind by. */
const SAVES_REMEMBERED = 20

/** Rows on their way to the session. Actions are carried out in turn, so that typing never waits. */
export const useGrid = defineStore('grid', () => {
  const session = useSession()
  const feedback = useFeedback()
  const inStorage = { shallow: true, listenToStorageChanges: false }
  const bySession = useLocalStorage<Record<string, Entry[]>>('unsavedEntries', {}, inStorage)
  const halfTyped = useLocalStorage<Typing[]>('unsavedRows', [], inStorage)
  const typing = shallowRef<Typing | null>(null)
  const left = shallowRef<Typing[]>([])
  const saves = shallowRef<{ session: string; rows: Draft[]; saved: SavedEntry }[]>([])
  const history = shallowRef<History | null>(null)
  const notes = shallowRef<string[]>([])
  const queued = shallowRef(0)

  const entriesOf = (id: string | null): Entry[] => bySession.value[id ?? ''] ?? []
  function setEntries(id: string, entries: Entry[]): void {
    const { [id]: replaced, ...others } = bySession.value
    if (entries !== replaced) bySession.value = entries.length > 0 ? { ...others, [id]: entries } : others
  }
  const entries = computed(() => entriesOf(session.id))

  // What was being typed when the app last closed.
  for (const row of halfTyped.value) {
    setEntries(
      row.session,
      withTyped(entriesOf(row.session), { ...row, key: row.of ? keyOf(row.role, row.of) : row.key }),
    )
  }
  watch([typing, left], () => (halfTyped.value = [...left.value, ...(typing.value ? [typing.value] : [])]), {
    immediate: true,
  })
  watch(
    () => session.id,
    () => {
      finishTyping()
      notes.value = []
    },
  )

  /** A change from elsewhere ends the history, since its steps would then undo something else. */
  function historyOf(id: string): History {
    const known = history.value?.session === id ? history.value : null
    const revision = (id === session.id ? session.overview?.revision : known?.revision) ?? -1
    return known && known.revision >= revision ? known : { session: id, revision, undo: [], redo: [] }
  }
  const steps = computed(() => (queued.value > 0 && history.value) || historyOf(session.id ?? ''))

  let queue: Promise<void> = Promise.resolve()
  function inTurn(work: () => Promise<void>): Promise<void> {
    queued.value++
    return (queue = queue
      .then(work)
      .catch(feedback.showError)
      .then(() => void queued.value--))
  }

  /** The row with the place that it has at `revision`. */
  function follow(row: Typing, revision = Infinity): Typing {
    return saves.value
      .filter(
        ({ session: id, saved }) => id === row.session && saved.revision > row.revision && saved.revision <= revision,
      )
      .reduce((moved, { rows, saved }) => followed(moved, rows, saved), row)
  }

  /** Saves the entry, or else gives it back with what is wrong. */
  async function attempt(id: string, entry: Entry): Promise<SavedEntry | Entry> {
    const { isPasted, style, keepsTotals } = entry
    const rows = entry.rows.map(({ role, of, cells }) => ({ role, of, cells }))
    try {
      const outcome = await call('participants.save', { session: id, rows, isPasted, style, keepsTotals })
      if (!outcome.faults) return outcome
      const { faults, unclear, suspectsTotals } = outcome
      const marked = entry.rows.map((row, at) => ({
        ...row,
        faults: Object.keys(faults[at]!).length > 0 ? faults[at] : undefined,
      }))
      // The style of a paste holds from now on, even if a correction removes the one number that showed it.
      return {
        ...entry,
        rows: marked,
        unclear,
        suspectsTotals,
        style: isPasted ? outcome.style : style,
        refusal: undefined,
      }
    } catch (error) {
      const unmarked = entry.rows.map((row) => ({ ...row, faults: undefined }))
      return { ...entry, rows: unmarked, unclear: undefined, suspectsTotals: false, refusal: toFailure(error).message }
    }
  }

  /** New rows keep their order, so they wait behind a wrong new row of their side. */
  async function saveAll(id: string, done: SavedEntry[]): Promise<void> {
    const waiting = new Set<Role>()
    for (let at = 0; at < entriesOf(id).length; at++) {
      const entry = entriesOf(id)[at]!
      const sides = ROLES.filter((role) => newRowsOf([entry], role).length > 0)
      const outcome = sides.some((role) => waiting.has(role)) ? entry : await attempt(id, entry)
      if ('rows' in outcome) {
        setEntries(id, entriesOf(id).with(at, outcome))
        for (const role of sides) waiting.add(role)
        continue
      }
      done.push(outcome)
      saves.value = [...saves.value, { session: id, rows: entry.rows, saved: outcome }].slice(-SAVES_REMEMBERED)
      if (id === session.id) notes.value = [...notes.value, ...outcome.notes, ...(entry.notes ?? [])]
      const moved = (other: Entry): Entry => ({
        ...other,
        rows: other.rows.map((row) => followed(row, entry.rows, outcome)),
      })
      setEntries(id, entriesOf(id).toSpliced(at, 1).map(moved))
      // An earlier entry may have clashed with a name that has changed now.
      return saveAll(id, done)
    }
  }

  /** One step of the history: changes the unsaved entries, and then saves all that can be saved. */
  function act(
    change: (entries: Entry[], done: SavedEntry[]) => Entry[] | Promise<Entry[]>,
    id = session.id!,
  ): Promise<void> {
    return inTurn(async () => {
      const [before, known] = [entriesOf(id), historyOf(id)]
      const done: SavedEntry[] = []
      const changed = change(before, done)
      // Without a pause where there need be none, so that a row which was just left never leaves the screen.
      const next = Array.isArray(changed) ? changed : await changed
      setEntries(id, next)
      if (next !== before) notes.value = []
      await saveAll(id, done)
      const changes = done
        .map(({ undo }) => undo)
        .filter((undo) => Object.values(undo).some(({ length }) => length > 0))
      if (changes.length === 0 && (next === before || before.length + entriesOf(id).length === 0)) return
      const revision = done.at(-1)?.revision ?? known.revision
      const earlier = revision - changes.length === known.revision ? known.undo : []
      history.value = {
        session: id,
        revision,
        undo: [...earlier, { entries: before, changes }].slice(-UNDO_STEPS),
        redo: [],
      }
    })
  }

  function finishTyping(): void {
    const row = typing.value
    typing.value = null
    const isWaiting = row && newRowsOf(entriesOf(row.session), row.role).some(({ key }) => key === row.key)
    if (!row || (!follow(row).of && !isWaiting && Object.values(row.cells).every((text) => !text.trim()))) return
    left.value = [...left.value, row]
    void act((entries) => {
      left.value = left.value.filter((each) => each !== row)
      const { key, role, of, cells, index } = follow(row)
      return withTyped(entries, { key, role, of, cells, index })
    }, row.session)
  }

  /** Resolves once everything that was typed is saved or found wrong. */
  function save(): Promise<void> {
    finishTyping()
    return act((entries) => entries)
  }

  function paste(where: Omit<Params<'participants.paste'>, 'session'>, target: PasteTarget): Promise<void> {
    const id = session.id!
    finishTyping()
    // "Nothing was pasted" must not stand beside the rows of the next try.
    feedback.dismissErrors()
    return act(async (entries) =>
      withPaste(entries, await call('participants.paste', { ...where, session: id }), target),
    )
  }

  /** Discards what is unsaved in the row, or if there is nothing, removes the stored row. */
  function remove(row: Typing): Promise<void> {
    if (typing.value?.key === row.key) typing.value = null
    return act(async (entries, done) => {
      const { key, role, of } = follow(row)
      if (!of || entries.some(({ rows }) => rows.some((draft) => draft.key === key))) {
        return without(entries, (draft) => draft.key === key)
      }
      const outcome = await call('participants.save', { session: row.session, rows: [{ role, of, cells: null }] })
      if (!outcome.faults) done.push(outcome)
      return [...entries]
    })
  }

  const discard = (isOut: (row: Draft) => boolean): Promise<void> => act((entries) => without(entries, isOut))

  /** Gives the operator's answer to the entry that holds this row. */
  const settle = ({ key }: Draft, answer: Pick<Entry, 'style' | 'keepsTotals'>): Promise<void> =>
    act((entries) =>
      entries.map((entry) => (entry.rows.some((row) => row.key === key) ? { ...entry, ...answer } : entry)),
    )

  function step(from: 'undo' | 'redo'): Promise<void> {
    const id = session.id!
    finishTyping()
    return inTurn(async () => {
      await session.refresh()
      const known = historyOf(id)
      const taken = known[from].at(-1)
      if (!taken || id !== session.id) return
      const back: Step = { entries: entriesOf(id), changes: [] }
      let { revision } = known
      for (const changes of taken.changes.toReversed()) {
        const answer = await call('participants.change', { session: id, ...changes, atRevision: revision })
        back.changes.push(answer.undo)
        revision = answer.revision
      }
      setEntries(id, taken.entries)
      notes.value = []
      const to = from === 'undo' ? 'redo' : 'undo'
      history.value = { ...known, revision, [from]: known[from].slice(0, -1), [to]: [...known[to], back] }
    })
  }

  // Text that a finished market never took must not look as if it had taken part.
  watch(
    () => session.overview?.phase === 'finished' && entries.value.flatMap(({ rows }) => rows).length,
    (count) => {
      if (!count) return
      setEntries(session.id!, [])
      notes.value = [
        `${countOf(count, 'typed row was', 'typed rows were')} never saved, and took no part in this market.`,
      ]
    },
    { immediate: true },
  )

  return {
    entries,
    typing,
    left,
    saves,
    notes,
    steps,
    isSaving: computed(() => queued.value > 0),
    follow,
    finishTyping,
    save,
    paste,
    remove,
    discard,
    settle,
    step,
  }
})
