<script setup lang="ts">
// For a draft that runs another session again: who joined, left or changed since.
import { describeChanges } from '#shared/words/comparison'
import CalloutBox from '../../ui/CalloutBox.vue'
import { useLongQuery, useQuery } from '../../ui/use-query'
import { useNavigation } from '../../shell/navigation-store'

const { sessionId, revision } = defineProps<{ sessionId: string; revision: number; previousName: string }>()
const navigation = useNavigation()
const previous = useQuery('sessions.previous', () => ({ session: sessionId }))
const comparison = useLongQuery('sessions.compare', () =>
  previous.data ? { first: previous.data, second: sessionId, limit: 0, version: revision } : null,
)
</script>

<template>
  <CalloutBox v-if="previous.data" tone="info">
    <strong>Since “{{ comparison.data?.first.overview.name ?? previousName }}”:</strong>
    {{
      comparison.data
        ? describeChanges(comparison.data.changes)
        : (comparison.failure?.message ?? 'Looking for changes…')
    }}
    <template v-if="comparison.data && comparison.data.changes.unchanged < comparison.data.participants.total" #action>
      <button
        class="button compact"
        @click="navigation.dialog = { name: 'compare', first: previous.data, second: sessionId }"
      >
        Show who…
      </button>
    </template>
  </CalloutBox>
  <CalloutBox v-else-if="previous.data === null" tone="info">
    This runs “{{ previousName }}” again. That session is no longer in the list, so the changes since then cannot be
    shown.
  </CalloutBox>
</template>
