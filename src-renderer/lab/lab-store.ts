import { useSessionStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, reactive, shallowRef, watch } from 'vue'
import { referenceRecipe } from '#shared/lab/generator'
import { type KeptStudy, QUESTION_NAMES, type Question, type Study, type StudyRequest } from '#shared/lab/study'
import { bySetting } from '#shared/settings'
import { call } from '../api'
import { useFeedback } from '../ui/feedback-store'
import { useJob } from '../ui/use-job'
import { useQuery } from '../ui/use-query'
import { useSession } from '../sessions/session-store'
import { canStudy, generatedChoice, sessionChoice, studiedChoice } from './market-choice'
import { toStudyForm } from './study-form'

/** Kept apart from the screen, so that a study goes on while the operator is elsewhere. */
export const useLab = defineStore('lab', () => {
  const session = useSession()
  const question = useSessionStorage<Question>('lab-question', 'mechanism')
  const generated = generatedChoice(referenceRecipe(100, 1))
  const market = shallowRef(generated)
  const forms = reactive(bySetting(QUESTION_NAMES, () => toStudyForm()))
  const isAdjusted = computed(() => JSON.stringify(forms[question.value]) !== JSON.stringify(toStudyForm()))
  const job = useJob()
  const runningQuestion = shallowRef<Question>()
  const listings = useQuery('studies.list', () => ({}))
  /** For each question, the study that was picked from the list. Without one the newest is shown. */
  const opened = reactive<Partial<Record<Question, string>>>({})

  const shownId = computed(() => {
    const own = listings.data?.filter((listing) => listing.question === question.value) ?? []
    return (own.find(({ id }) => id === opened[question.value]) ?? own[0])?.id
  })
  const reading = useQuery('studies.read', () => (shownId.value ? { study: shownId.value } : null))
  const isRunning = computed(() => job.running && runningQuestion.value === question.value)
  const kept = computed(() => (!isRunning.value && reading.data?.id === shownId.value ? reading.data : undefined))
  const study = computed(() => (isRunning.value ? (job.progress?.partial as Study | undefined) : kept.value?.study))

  watch(
    () => `${session.id}/${session.overview?.revision}/${session.overview?.name}`,
    () => {
      const { id, overview } = session
      if (id && overview && canStudy(overview)) market.value = sessionChoice(id, overview)
      else if ('session' in market.value.source) market.value = generated
    },
    { immediate: true },
  )
  // After a restart the form goes on from the study on screen, unless it has been put to another use.
  watch(
    () => reading.data,
    (first) => {
      const isUntouched = market.value === generated && !runningQuestion.value && !isAdjusted.value
      if (first && !first.session && isUntouched) fillForm(first)
    },
    { once: true },
  )
  watch(question, () => (job.failure = null))

  async function perform(asked: Question, work: Promise<KeptStudy | undefined>): Promise<string | undefined> {
    runningQuestion.value = asked
    const id = (await work)?.id
    if (id) opened[asked] = id
    return id
  }

  async function run(request: StudyRequest): Promise<void> {
    await perform(request.question, job.attempt('studies.run', { source: market.value.source, request }))
  }

  async function repeat({ id, study: { plan } }: KeptStudy): Promise<void> {
    const again = await perform(plan.question, job.attempt('studies.repeat', { study: id }))
    if (!again) return
    const outcome =
      again === id
        ? 'the same figures.'
        : 'other figures, as happens when the reports have changed. Both studies are kept.'
    useFeedback().showSuccess(`Ran again from seed ${plan.seed}, with ${outcome}`)
  }

  function fillForm(chosen: KeptStudy): void {
    const { asked } = chosen.study
    market.value = studiedChoice(chosen)
    forms[asked.question] = toStudyForm(asked, market.value)
  }

  /** Shows a kept study, with its market and adjustments in the form. */
  async function open(id: string): Promise<void> {
    const chosen = await call('studies.read', { study: id })
    const { asked } = chosen.study
    question.value = asked.question
    opened[asked.question] = id
    fillForm(chosen)
  }

  return { question, market, forms, isAdjusted, job, listings, reading, kept, study, isRunning, run, repeat, open }
})
