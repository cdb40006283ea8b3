<script setup lang="ts">
import { computed, ref } from 'vue'
import { withCurrency } from '#shared/format'
import { takes } from '#shared/mechanisms'
import AppDialog from '../../ui/AppDialog.vue'
import FailureBox from '../../ui/FailureBox.vue'
import JobProgress from '../../ui/JobProgress.vue'
import SegmentedChoice from '../../ui/SegmentedChoice.vue'
import { useJob } from '../../ui/use-job'
import { useQuery } from '../../ui/use-query'
import { useNavigation } from '../../shell/navigation-store'

const REPORTS = [
  { value: 'same', label: 'The same' },
  { value: 'updated', label: 'From an updated file' },
  { value: 'live', label: 'As they arrive' },
] as const

const { session } = defineProps<{ session: string }>()
const emit = defineEmits<{ created: [session: string]; close: [] }>()
const navigation = useNavigation()
const job = useJob()
// Not the open session's overview, which may be about another session, or a past moment.
const overview = useQuery('market.overview', () => ({ session }))

const reports = ref<(typeof REPORTS)[number]['value']>('same')
const keepSeed = ref(false)
const opensAtMean = ref(true)

const options = computed(() => REPORTS.filter(({ value }) => value !== 'live' || overview.data?.request.live))
const meanCharge = computed(() => {
  const { mechanism, meanCharge } = overview.data ?? {}
  return mechanism?.renewsPrice && takes(mechanism, 'openingPrice') ? meanCharge : null
})
const seedNote = computed(() => {
  if (keepSeed.value)
    return 'The same participants will come first again, and so be shut out again. Keep it only to try other settings.'
  return overview.data?.request.order === 'file'
    ? 'A fresh seed is drawn, but the order stays as entered, so the same participants come first. Set-up can make it random.'
    : 'A fresh seed is drawn, so that the same participants do not come first every time.'
})

async function proceed(): Promise<void> {
  if (job.running) return
  const openingPrice = (opensAtMean.value && meanCharge.value) || undefined
  const choices = { session, keepSeed: keepSeed.value, openingPrice, staysLive: reports.value === 'live' }
  if (reports.value === 'updated') {
    navigation.dialog = { name: 'import', files: [], again: { ...choices, earlier: overview.data! } }
    return
  }
  const created = await job.attempt('sessions.runAgain', choices)
  if (created) emit('created', created.session)
}
</script>

<template>
  <AppDialog title="Run again" @close="emit('close')">
    <FailureBox :failure="overview.failure ?? job.failure" />
    <form v-if="overview.data" id="run-again" class="stack" @submit.prevent="proceed">
      <p class="muted">
        A new session starts with the settings of “{{ overview.data.name }}”, which stays as it is. You can change them
        next.
      </p>
      <SegmentedChoice v-model="reports" label="Reports" show-label :options="options" />
      <div v-if="meanCharge">
        <label class="check">
          <input v-model="opensAtMean" type="checkbox" aria-describedby="price-note" />
          Open at the mean charge of its trades, {{ withCurrency(meanCharge, overview.data) }}
        </label>
        <p id="price-note" class="small muted">
          The first arrivals can then trade too. Those who take part in both markets could have moved this price with
          their earlier reports.
        </p>
      </div>
      <div>
        <label class="check">
          <input v-model="keepSeed" type="checkbox" aria-describedby="seed-note" />
          Keep the seed, {{ overview.data.request.seed }}
        </label>
        <p id="seed-note" class="small muted">{{ seedNote }}</p>
      </div>
    </form>
    <template #footer>
      <JobProgress :job="job" />
      <button v-if="!job.progress" class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" form="run-again" :disabled="!overview.data">
        {{ reports === 'updated' ? 'Choose the file…' : 'Go to Set-up' }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
p {
  overflow-wrap: anywhere;
}
.small {
  margin-left: 21px;
}
</style>
