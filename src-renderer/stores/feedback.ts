import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { toFailure } from '#shared/errors'

export interface Notice {
  id: number
  tone: 'good' | 'danger'
  message: string
}

export interface Question {
  title: string
  message: string
  /** The confirming button's label. */
  action: string
  danger?: boolean
}

const NOTICE_MS = 5000

/** Passing notices, and questions that need an answer before anything else. */
export const useFeedback = defineStore('feedback', () => {
  const notices = ref<Notice[]>([])
  const question = shallowRef<(Question & { answer(yes: boolean): void }) | null>(null)
  let lastId = 0

  function dismiss(id: number): void {
    notices.value = notices.value.filter((notice) => notice.id !== id)
  }

  function dismissErrors(): void {
    notices.value = notices.value.filter(({ tone }) => tone !== 'danger')
  }

  function show(tone: Notice['tone'], message: string): number {
    notices.value = [...notices.value.filter((notice) => notice.message !== message), { id: ++lastId, tone, message }]
    return lastId
  }

  function showSuccess(message: string): void {
    setTimeout(dismiss, NOTICE_MS, show('good', message))
  }

  /** An error stays until it is dismissed. A cancellation is none. */
  function showError(error: unknown): void {
    const { code, message, problems } = toFailure(error)
    if (code !== 'cancelled')
      show('danger', [message, ...problems.slice(0, 3).map((problem) => problem.message)].join(' '))
  }

  function confirm(asked: Question): Promise<boolean> {
    return new Promise((resolve) => {
      const answer = (yes: boolean): void => {
        question.value = null
        resolve(yes)
      }
      question.value = { ...asked, answer }
    })
  }

  return { notices, question, dismiss, dismissErrors, showSuccess, showError, confirm }
})
