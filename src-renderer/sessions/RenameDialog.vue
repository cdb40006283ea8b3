<script setup lang="ts">
import { ref } from 'vue'
import { toFailure } from '#shared/errors'
import type { SessionListing } from '#shared/views/overview'
import AppDialog from '../ui/AppDialog.vue'
import FormField from '../ui/FormField.vue'
import { useSessionFiles } from './session-files-store'

const { listing } = defineProps<{ listing: SessionListing }>()
const emit = defineEmits<{ close: [] }>()
const name = ref(listing.name)
const error = ref<string>()

async function rename(): Promise<void> {
  try {
    await useSessionFiles().rename(listing.id, name.value)
    emit('close')
  } catch (failure) {
    error.value = toFailure(failure).message
  }
}
</script>

<template>
  <AppDialog title="Rename the session" size="small" @close="emit('close')">
    <form id="rename" @submit.prevent="rename">
      <FormField v-slot="{ control }" label="Name" :error="error"
        ><input v-model="name" v-bind="control" autofocus
      /></FormField>
    </form>
    <template #footer>
      <button class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" form="rename">Rename</button>
    </template>
  </AppDialog>
</template>
