<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { formatCount } from '#shared/format'
import { EXTRA_SETTINGS, type SweepCell, describeCell, isGridCell } from '#shared/lab/sweep'
import { ruleSchema, rulePhrases } from '#shared/settings'
import AppDialog from '../ui/AppDialog.vue'
import { useSessionFiles } from '../sessions/session-files-store'
import MarketPicker from './MarketPicker.vue'
import OwnReportsWarning from './OwnReportsWarning.vue'
import type { MarketChoice } from './market-choice'

const { cell, basis } = defineProps<{ cell: SweepCell; basis: MarketChoice }>()
const emit = defineEmits<{ close: [] }>()
const sessionFiles = useSessionFiles()
const target = shallowRef(basis)

/** A preset stays a preset, and so fits the new market's size. */
const trial = computed(() => {
  const { mechanism, preset } = cell
  return { mechanism, ...ruleSchema.parse(cell), ...(preset && { preset, alpha: null, r: null }) }
})
const extras = computed(() => rulePhrases(cell, EXTRA_SETTINGS))
const isTuned = computed(() => isGridCell(cell))
const isOwn = computed(() => JSON.stringify(target.value.source) === JSON.stringify(basis.source))

async function create(): Promise<void> {
  const params = { source: target.value.source, basis: basis.source, trial: trial.value }
  emit('close')
  await sessionFiles.create('lab.apply', params)
}
</script>

<template>
  <AppDialog title="Use in a new session" @close="emit('close')">
    <p>
      A new draft gets a fresh seed and these settings:
      <strong>{{
        cell.preset ? [`${cell.name} with the ${cell.preset} preset`, ...extras].join(', ') : describeCell(cell)
      }}</strong>.
    </p>
    <MarketPicker v-model="target" label="Take the participants from" />
    <p v-if="isTuned && target.entities !== cell.entities" class="small muted">
      The settings were tried on {{ formatCount(cell.entities) }} participants, and this market has
      {{ formatCount(target.entities) }}.
    </p>
    <OwnReportsWarning v-if="isTuned && isOwn" />
    <p v-if="extras.length > 0 && isOwn" class="small muted">
      A setting that was picked by trying it on these same reports ({{ extras.join(', ') }}) could let a lie pay.
    </p>
    <p v-else-if="extras.length > 0" class="small muted">
      These settings ({{ extras.join(', ') }}) were tried on another market. Check that they suit this one's prices.
    </p>
    <template #footer>
      <button class="button" @click="emit('close')">Close</button>
      <button class="button primary" @click="create">Create session</button>
    </template>
  </AppDialog>
</template>
