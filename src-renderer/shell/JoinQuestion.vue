<script setup lang="ts">
// Reports were dropped or pasted on a draft or a running market.
import type { ChosenFile } from '#shared/api/fields'
import { nameFiles } from '#shared/import/many-files'
import type { Overview } from '#shared/views/overview'
import AppDialog from '../ui/AppDialog.vue'
import { useNavigation } from './navigation-store'

const { files, unread } = defineProps<{ files: ChosenFile[]; unread?: string[]; overview: Overview }>()
const emit = defineEmits<{ close: [] }>()
const navigation = useNavigation()

const choose = (joins: boolean): void => void (navigation.dialog = { name: 'import', files, unread, joins })
</script>

<template>
  <AppDialog :title="overview.noLatecomers ? 'Start a new market?' : 'Add to this market?'" @close="emit('close')">
    <p v-if="overview.noLatecomers" class="message">
      “{{ overview.name }}” is running, and nobody can join it. {{ overview.noLatecomers }}
    </p>
    <p v-else class="message">
      The reports in
      {{
        nameFiles(
          files.map(({ name }) => `“${name}”`),
          ' and ',
        )
      }}
      can join “{{ overview.name }}”, which {{ overview.settings ? 'is running' : 'has not started' }}, or start a
      market of their own. You see them first either way.
    </p>
    <template #footer>
      <button class="button" autofocus @click="emit('close')">Cancel</button>
      <button class="button" :class="{ primary: overview.noLatecomers }" @click="choose(false)">
        Start a new market
      </button>
      <button v-if="!overview.noLatecomers" class="button primary" @click="choose(true)">Add to this market</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.message {
  overflow-wrap: anywhere;
}
</style>
