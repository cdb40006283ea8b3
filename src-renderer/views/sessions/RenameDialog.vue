<script setup lang="ts">
import { ref } from 'vue'
import { toFailure } from '#shared/errors'
import type { SessionListing } from '#shared/views/overview'
import { call } from '../../api'
import AppDialog from '../../components/AppDialog.vue'
import FormField from '../../components/FormField.vue'
import { useSession } from '../../stores/session'

const { listing } = defineProps<{ listing: SessionListing }>()
const emit = defineEmits<{ renamed: []; close: [] }>()
const name = ref(listing.name)
const error = ref<string>()

async function rename(): Promise<void> {
  try {
    await call('market.label', { session: listing.id, name: name.value })
  } catch (failure) {
    error.value = toFailure(failure).message
    return
  }
  await useSession().refresh()
  emit('renamed')
  emit('close')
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
