import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { toFailure } from '#shared/errors'

export interface NoticeAction {
  label: string
  perform(): unknown
}

export interface Notice {
  id: number
  tone: 'good' | 'danger'
  message: string
  action?: NoticeAction
  shownAt: number
}

export interface Question {
  title: string
  message: string
  /** The confirming button's label. */
  action: string
  /** The other button's label, where Cancel would be unclear. */
  refusal?: string
  danger?: boolean
  /** A third button. It answers no, and then does something of its own. */
  alternative?: NoticeAction
}

const NOTICE_MS = 5000
const READING_MS = 10_000
const NOTICE_WITH_ACTION_MS = 20_000

/** Passing notices, and questions that need an answer before anything else. */
export const useFeedback = defineStore('feedback', () => {
  const notices = ref<Notice[]>([])
  const question = shallowRef<(Question & { answer(yes: boolean): void }) | null>(null)
  /** Every dialog that is open, the topmost last. */
  const modals = shallowRef<HTMLDialogElement[]>([])
  /** Set while something is typed that leaving would lose. */
  const unsaved = shallowRef<{ question: Question; discard(): void } | null>(null)
  let lastId = 0

  function dismiss(id: number): void {
    notices.value = notices.value.filter((notice) => notice.id !== id)
  }

  /** For when a message is no longer true. */
  function withdraw(message: string): void {
    notices.value = notices.value.filter((notice) => notice.message !== message)
  }

  /** For when the operator has done something else. */
  function dismissErrors(): void {
    notices.value = notices.value.filter(({ tone }) => tone !== 'danger')
  }

  /** For when the market has moved on by itself, which must leave time to read. */
  function dismissOldErrors(): void {
    notices.value = notices.value.filter(({ tone, shownAt }) => tone !== 'danger' || Date.now() - shownAt < READING_MS)
  }

  function show(tone: Notice['tone'], message: string, action?: NoticeAction): number {
    // Two sessions may share a name, and each needs its own Undo.
    const others = notices.value.filter((notice) => notice.message !== message || notice.action)
    notices.value = [...others, { id: ++lastId, tone, message, action, shownAt: Date.now() }]
    return lastId
  }

  function showSuccess(message: string, action?: NoticeAction): void {
    setTimeout(dismiss, action ? NOTICE_WITH_ACTION_MS : NOTICE_MS, show('good', message, action))
  }

  /** An error stays until it is dismissed or outdated. A cancellation is none. */
  function showError(error: unknown): void {
    const { code, message, problems } = toFailure(error)
    if (code !== 'cancelled')
      show('danger', [message, ...problems.slice(0, 3).map((problem) => problem.message)].join(' '))
  }

  function confirm(asked: Question): Promise<boolean> {
    question.value?.answer(false)
    return new Promise((resolve) => {
      const answer = (yes: boolean): void => {
        question.value = null
        resolve(yes)
      }
      question.value = { ...asked, answer }
    })
  }

  /** Asks before what is unsaved is lost, and discards it if the operator agrees. */
  async function mayLeave(): Promise<boolean> {
    if (unsaved.value && !(await confirm(unsaved.value.question))) return false
    unsaved.value?.discard()
    return true
  }

  return {
    notices,
    question,
    modals,
    unsaved,
    mayLeave,
    dismiss,
    withdraw,
    dismissErrors,
    dismissOldErrors,
    showSuccess,
    showError,
    confirm,
  }
})
