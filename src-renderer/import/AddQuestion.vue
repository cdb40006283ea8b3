<script setup lang="ts">
// Asks before files replace reports of the open session, or join it with a warning.
import { computed } from 'vue'
import type { Added } from '#shared/api/import'
import { countOf } from '#shared/format'
import { describeUnchanged } from '#shared/words/latecomers'
import AppDialog from '../ui/AppDialog.vue'
import CalloutBox from '../ui/CalloutBox.vue'
import FindingList from './FindingList.vue'
import ReplacementTable from './ReplacementTable.vue'

const { outcome } = defineProps<{ outcome: Added }>()
defineEmits<{ agree: []; close: [] }>()
const count = computed(() => outcome.replacements.count)
const rest = computed(() => {
  const { newcomers } = outcome.question!
  const sentences = [
    count.value > 0 && 'A new report takes the place of the whole earlier one.',
    newcomers > 0 && `${countOf(newcomers, 'new participant')} will be added.`,
    outcome.unchanged > 0 && describeUnchanged(outcome.unchanged),
  ]
  return sentences.filter(Boolean).join(' ')
})
</script>

<template>
  <AppDialog
    :title="count > 0 ? `Replace ${countOf(count, 'report')}?` : 'Add them like this?'"
    @close="$emit('close')"
  >
    <CalloutBox v-if="outcome.warnings.length > 0" tone="caution">
      <FindingList label="Worth knowing" :findings="outcome.warnings" :show-file="false" />
    </CalloutBox>
    <p>{{ rest }}</p>
    <div v-if="count > 0" class="stack" tabindex="0" role="group" aria-label="Reports that change">
      <ReplacementTable :replacements="outcome.replacements" />
    </div>
    <template #footer>
      <button class="button" autofocus @click="$emit('close')">Cancel</button>
      <button class="button primary" @click="$emit('agree')">{{ count > 0 ? 'Replace' : 'Add them' }}</button>
    </template>
  </AppDialog>
</template>
