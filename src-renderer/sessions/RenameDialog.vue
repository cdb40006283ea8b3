<script setup lang="ts">
import { ref } from 'vue'
import { toFailure } from '#shared/errors'
import type { SessionListing } from '#shared/views/overview'
import AppDialog from '../ui/AppDialog.vue'
import FormField from '../ui/FormField.vue'
import { useJob } from '../ui/use-job'
import { useRecent } from '../shell/recent-store'
import { requireFreeName } from './session-names'

const { listing } = defineProps<{ listing: SessionListing }>()
const emit = defineEmits<{ close: [] }>()
const name = ref(listing.name)
const job = useJob()

async function rename(): Promise<void> {
  try {
    await requireFreeName(listing.id, name.value)
    await job.run('market.label', { session: listing.id, name: name.value })
  } catch (error) {
    return void (job.failure = toFailure(error))
  }
  useRecent().rename(listing.id, name.value)
  emit('close')
}
</script>

<template>
  <AppDialog title="Rename the session" size="small" @close="emit('close')">
    <form id="rename" @submit.prevent="rename">
      <FormField v-slot="{ control }" label="Name" :error="job.failure?.message"
        ><input v-model="name" v-bind="control" autofocus
      /></FormField>
    </form>
    <template #footer>
      <button class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" form="rename">Rename</button>
    </template>
  </AppDialog>
</template>
