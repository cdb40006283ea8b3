import { useSessionStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { ChosenFile } from '#shared/api/fields'
import type { RunAgainChoices } from '#shared/api/run-again'
import type { Overview } from '#shared/views/overview'
import type { DebtTable, PartyRef, TableName } from '#shared/views/tables'

export type Screen = 'sessions' | 'setup' | 'desk' | 'ledger' | 'lab'

export type LedgerPart = Exclude<TableName, DebtTable> | 'settlement'

/** The session that an import runs again, and how its own files were read. */
export type RunAgain = RunAgainChoices & { session: string; earlier: Pick<Overview, 'provenance' | 'reading'> }

export type OpenDialog =
  /** `joins`: as participants of the open session. `unread` is what their folders hold besides. */
  | { name: 'import'; files: ChosenFile[]; unread?: string[]; joins?: boolean; again?: RunAgain }
  | { name: 'join'; files: ChosenFile[]; unread?: string[] }
  | { name: 'export'; participant?: { ref: PartyRef; name: string }; settlement?: boolean }
  | { name: 'correct'; entity: number }
  | { name: 'study'; study: string; title: string }
  | { name: 'season'; sessions: string[] }
  | { name: 'again'; session: string }
  | { name: 'compare'; first: string; second: string }
  | { name: 'generator' | 'help' }

/** What is on screen. */
export const useNavigation = defineStore('navigation', () => {
  const screen = useSessionStorage<Screen>('screen', 'sessions')
  const ledgerPart = useSessionStorage<LedgerPart>('ledger-table', 'trades')
  const dialog = shallowRef<OpenDialog | null>(null)
  /** The statements followed so far; the last one is open. */
  const statements = shallowRef<PartyRef[]>([])

  const needsSession = computed(() => screen.value !== 'sessions' && screen.value !== 'lab')
  const showsTimeline = computed(() => screen.value === 'desk' || screen.value === 'ledger')

  function showLedger(part: LedgerPart): void {
    ledgerPart.value = part
    screen.value = 'ledger'
  }

  function showStatement(participant: PartyRef): void {
    statements.value = [...statements.value, participant]
  }

  return { screen, needsSession, showsTimeline, dialog, statements, ledgerPart, showLedger, showStatement }
})
