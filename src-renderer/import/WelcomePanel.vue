<script setup lang="ts">
import { FileUp } from '@lucide/vue'
import { ref } from 'vue'
import FormField from '../ui/FormField.vue'
import TemplateLinks from './TemplateLinks.vue'

const EXAMPLE = [
  'role, id, value, capacity, user, cost',
  'advertiser, Alder Coffee, 9.50, 3, ,',
  'mediator, Harbour Panel, , , u1, 2.25',
  'mediator, Harbour Panel, , , u2, 4',
].join('\n')

defineEmits<{ choose: [isFolder: boolean]; rows: [text: string] }>()
const typed = ref('')
</script>

<template>
  <div class="stack">
    <div class="target">
      <FileUp />
      <p><strong>Drop files or a folder here</strong></p>
      <p class="muted">
        CSV, Excel or JSON, also zipped: one table, a table for each side, a report from each participant, or an order
        list.
      </p>
      <div class="row">
        <button class="button" autofocus @click="$emit('choose', false)">Choose files…</button>
        <button class="button" @click="$emit('choose', true)">Choose a folder…</button>
      </div>
    </div>
    <FormField v-slot="{ control }" label="Or paste rows from a spreadsheet, with their header">
      <textarea v-model="typed" v-bind="control" rows="4" :placeholder="EXAMPLE" spellcheck="false" />
    </FormField>
    <div class="row">
      <button v-if="typed.trim()" class="button" @click="$emit('rows', typed)">Read these rows</button>
      <TemplateLinks class="push" />
    </div>
  </div>
</template>

<style scoped>
.target {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 8px;
  padding: 30px 20px;
  border: 1.5px dashed var(--strong-line);
  border-radius: 10px;
  text-align: center;
}
.target > svg {
  width: 26px;
  height: 26px;
  color: var(--accent);
}
textarea {
  resize: vertical;
}
</style>
