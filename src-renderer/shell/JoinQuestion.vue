<script setup lang="ts">
// Reports were dropped or pasted on a running market.
import type { ChosenFile } from '#shared/api/fields'
import { listOf } from '#shared/format'
import type { Overview } from '#shared/views/overview'
import AppDialog from '../ui/AppDialog.vue'
import { useNavigation } from './navigation-store'

const { files } = defineProps<{ files: ChosenFile[]; overview: Overview }>()
const emit = defineEmits<{ close: [] }>()
const navigation = useNavigation()

const choose = (joins: boolean): void => void (navigation.dialog = { name: 'import', files, joins })
</script>

<template>
  <AppDialog :title="overview.noLatecomers ? 'Start a new market?' : 'Add to this market?'" @close="emit('close')">
    <p v-if="overview.noLatecomers" class="message">
      “{{ overview.name }}” is running, and nobody can join it. {{ overview.noLatecomers }}
    </p>
    <p v-else class="message">
      The reports in {{ listOf(files.map(({ name }) => `“${name}”`)) }} can join “{{ overview.name }}”, which is
      running, or start a market of their own. You see them first either way.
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
