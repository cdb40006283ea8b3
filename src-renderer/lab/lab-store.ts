import { defineStore } from 'pinia'
import { ref, shallowRef, watch } from 'vue'
import { referenceRecipe } from '#shared/lab/generator'
import type { SweepPlan, SweepResult } from '#shared/lab/sweep'
import { useJob } from '../ui/use-job'
import { useSession } from '../sessions/session-store'
import { type MarketChoice, generatedChoice, sessionChoice } from './market-choice'
import { newSweepForm, sizesFor } from './sweep-form'

export interface FinishedSweep extends SweepResult {
  market: MarketChoice
}

/** Kept apart from the screen, so that a sweep goes on, and its result stays, while the operator is elsewhere. */
export const useLab = defineStore('lab', () => {
  const session = useSession()
  const tab = ref<'sweep' | 'lie'>('sweep')
  const market = shallowRef(generatedChoice(referenceRecipe(1000, 1)))
  const form = ref(newSweepForm())
  const job = useJob()
  const sweep = shallowRef<FinishedSweep | null>(null)

  watch(
    () => `${session.id}/${session.overview?.revision}/${session.overview?.name}`,
    () => {
      const open = session.id && session.overview && sessionChoice(session.id, session.overview)
      market.value = open && open.entities > 0 ? open : generatedChoice(referenceRecipe(1000, 1))
    },
    { immediate: true },
  )
  watch(
    () => market.value.entities,
    (entities) => (form.value.sizes = sizesFor(entities)),
    { immediate: true },
  )

  async function runSweep(plan: SweepPlan): Promise<void> {
    const swept = market.value
    const result = await job.attempt('lab.sweep', { source: swept.source, plan })
    if (result) sweep.value = { ...result, market: swept }
  }

  return { tab, market, form, job, sweep, runSweep }
})
