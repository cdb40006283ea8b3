<script setup lang="ts">
import { TEMPLATES, type Template } from '#shared/import/preview'
import { call, saveAs } from '../api'
import { useFeedback } from '../ui/feedback-store'

async function save(template: Template): Promise<void> {
  const { fileName } = TEMPLATES[template]
  const saved = await saveAs(fileName, (destination) => call('import.writeTemplate', { template, destination }))
  if (saved) useFeedback().showSuccess(`Saved the template as ${saved.name}.`, saved.reveal)
}
</script>

<template>
  <div class="row" role="group" aria-label="Templates">
    <span class="muted">Templates</span>
    <button v-for="({ label }, template) in TEMPLATES" :key="template" class="button compact" @click="save(template)">
      {{ label }}
    </button>
  </div>
</template>
