import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { toFailure } from '#shared/errors'
import { type Cells, type FormChanges, MOST_ROWS_AT_ONCE, type Place, type RowEdit, type Undoable } from '#shared/grid'
import { ROLES, type Role } from '#shared/market'
import { call } from '../api'
import { useFeedback } from '../ui/feedback-store'
import { useSession } from '../sessions/session-store'

/** What was typed into a row, until the page of stored rows shows it. */
export interface Draft extends RowEdit {
  key: string
  session: string
  role: Role
  cells: Cells
  state: 'typing' | 'ready' | 'saving' | 'saved' | 'wrong'
  faults?: Cells
  /** That which saved it. */
  revision?: number
}

interface History {
  session: string
  revision: number
  undo: FormChanges[]
  redo: FormChanges[]
}

const UNDO_STEPS = 100

/** Rows on their way to the session. They are saved in turn, so that typing never waits. */
export const useGrid = defineStore('grid', () => {
  const session = useSession()
  const feedback = useFeedback()
  const kept = useLocalStorage<Draft[]>('unsavedRows', [], { shallow: true, listenToStorageChanges: false })
  const all = ref(kept.value.map((draft): Draft => (draft.state === 'wrong' ? draft : { ...draft, state: 'typing' })))
  const isUnsaved = ({ state }: Draft): boolean => state !== 'saved'
  watch(all, () => (kept.value = all.value.filter(isUnsaved)), { deep: true })

  const drafts = computed(() => all.value.filter((draft) => draft.session === session.id))
  /** A saved row keeps the key that it was typed under, and so its inputs and the focus. */
  const keys = new Map<string, string>()
  const placeKey = (role: Role, { name, user }: Place): string => JSON.stringify([role, name, user])
  const keyOf = (role: Role, place: Place): string => keys.get(placeKey(role, place)) ?? placeKey(role, place)
  watch(
    () => session.id,
    () => keys.clear(),
  )

  const history = shallowRef<History | null>(null)
  /** A change from elsewhere ends the history, since its steps would then undo something else. */
  const stepsAt = (revision = -1): Pick<History, 'undo' | 'redo'> =>
    history.value?.session === session.id && history.value.revision >= revision ? history.value : { undo: [], redo: [] }
  const steps = computed(() => stepsAt(session.overview?.revision))

  let queue: Promise<void> = Promise.resolve()
  function inTurn(work: () => Promise<void>): Promise<void> {
    return (queue = queue.then(work).catch(feedback.showError))
  }

  function note(id: string, { undo, revision }: Undoable): void {
    if (Object.values(undo).every(({ length }) => length === 0)) return
    history.value = { session: id, revision, undo: [...stepsAt(revision - 1).undo, undo].slice(-UNDO_STEPS), redo: [] }
  }

  function add(role: Role, cells: Cells, key: string = crypto.randomUUID(), of: Place | null = null): Draft {
    all.value.push({ key, session: session.id!, role, of, cells, state: 'typing' })
    return all.value.at(-1)!
  }

  function type(role: Role, key: string, of: Place | null, cells: Cells): Draft {
    const found = drafts.value.find((draft) => draft.key === key)
    if (!found) return add(role, cells, key, of)
    return Object.assign(found, {
      cells: { ...(isUnsaved(found) && found.cells), ...cells },
      state: 'typing',
      style: undefined,
    })
  }

  function discard(isUnwanted: (draft: Draft) => boolean): void {
    all.value = all.value.filter((draft) => draft.session !== session.id || !isUnwanted(draft))
  }

  async function saveReady(id: string, role: Role): Promise<void> {
    const batch = all.value
      .filter((draft) => draft.session === id && draft.role === role && draft.state === 'ready')
      .slice(0, MOST_ROWS_AT_ONCE)
    if (batch.length === 0) return
    for (const draft of batch) draft.state = 'saving'
    const rows = batch.map(({ of, cells, style }) => ({ of, cells, style }))
    const answer = await call('participants.enter', { session: id, role, rows }).catch((error: unknown) => {
      const faults = { name: toFailure(error).message }
      for (const draft of batch) Object.assign(draft, { state: 'wrong', faults })
    })
    answer?.outcomes.forEach((outcome, index) => {
      const draft = batch[index]!
      Object.assign(draft, { faults: outcome.faults, revision: answer.revision })
      if (!outcome.faults) keys.set(placeKey(role, (draft.of = outcome.place!)), draft.key)
      // It may have been typed in again meanwhile.
      if (draft.state === 'saving') draft.state = outcome.faults ? 'wrong' : 'saved'
    })
    if (answer) note(id, answer)
  }

  /** Resolves once these rows, and all before them, are saved or found wrong. */
  function save(ready: Draft[] = drafts.value.filter(({ state }) => state === 'typing')): Promise<void> {
    const id = session.id!
    for (const draft of ready) draft.state = 'ready'
    return inTurn(async () => {
      for (const role of ROLES) await saveReady(id, role)
    })
  }

  function remove(role: Role, key: string, place: Place | null): Promise<void> {
    const id = session.id!
    const draft = drafts.value.find((each) => each.key === key)
    return inTurn(async () => {
      const of = draft?.of ?? place
      if (of) note(id, await call('participants.enter', { session: id, role, rows: [{ of, cells: null }] }))
      discard((each) => each.key === key)
    })
  }

  function step(from: 'undo' | 'redo'): Promise<void> {
    const id = session.id!
    return inTurn(async () => {
      await session.refresh()
      const { undo, redo } = steps.value
      const changes = steps.value[from].at(-1)
      if (!changes || id !== session.id) return
      const { undo: back, revision } = await call('participants.change', { session: id, ...changes })
      history.value =
        from === 'undo'
          ? { session: id, revision, undo: undo.slice(0, -1), redo: [...redo, back] }
          : { session: id, revision, undo: [...undo, back], redo: redo.slice(0, -1) }
    })
  }

  return { drafts, steps, keyOf, add, type, discard, save, remove, step }
})
