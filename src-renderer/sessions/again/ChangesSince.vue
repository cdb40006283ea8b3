<script setup lang="ts">
// For a draft that runs another session again: who joined, left or changed since.
import { describeChanges } from '#shared/words/comparison'
import CalloutBox from '../../ui/CalloutBox.vue'
import { useLongQuery, useQuery } from '../../ui/use-query'
import { useNavigation } from '../../shell/navigation-store'

const { sessionId, revision } = defineProps<{ sessionId: string; revision: number; previousName: string }>()
const navigation = useNavigation()
const { data: previous } = useQuery('sessions.previous', () => ({ session: sessionId }))
const { data: comparison, failure } = useLongQuery('sessions.compare', () =>
  previous.value ? { first: previous.value, second: sessionId, limit: 0, version: revision } : null,
)
</script>

<template>
  <CalloutBox v-if="previous" tone="info">
    <strong>Since “{{ previousName }}”:</strong>
    {{ comparison ? describeChanges(comparison.changes) : (failure?.message ?? 'Looking for changes…') }}
    <template v-if="comparison && comparison.changes.unchanged < comparison.participants.total" #action>
      <button
        class="button compact"
        @click="navigation.dialog = { name: 'compare', first: previous, second: sessionId }"
      >
        Show who…
      </button>
    </template>
  </CalloutBox>
</template>
