import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import type { RecentSession } from '#shared/commands'

const MOST_RECENT = 10

/** The sessions last shown, newest first. */
export const useRecent = defineStore('recent', () => {
  const sessions = useLocalStorage<RecentSession[]>('recent', [])

  function forget(id: string): void {
    sessions.value = sessions.value.filter((other) => other.id !== id)
  }

  function note(session: RecentSession): void {
    sessions.value = [session, ...sessions.value.filter(({ id }) => id !== session.id)].slice(0, MOST_RECENT)
  }

  function rename(id: string, name: string): void {
    sessions.value = sessions.value.map((other) => (other.id === id ? { ...other, name } : other))
  }

  return { sessions, note, rename, forget }
})
