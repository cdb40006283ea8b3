<script setup lang="ts">
// Saves the mapping under a name, brings a saved one back, and trades mappings with the command line as files.
import { Download, FolderOpen, Trash2 } from '@lucide/vue'
import { useFileDialog } from '@vueuse/core'
import { computed } from 'vue'
import { safeFileName } from '#shared/file-name'
import type { Mapping, SavedMapping } from '#shared/import/mapping'
import { call, offerFiles, saveAs } from '../api'
import { useQuery } from '../ui/use-query'
import { useFeedback } from '../ui/feedback-store'
import { nextStep } from './mapping-draft'

const mapping = defineModel<Mapping>({ required: true })
const name = defineModel<string>('name', { required: true })
const feedback = useFeedback()
const saved = useQuery('mappings.list', () => ({}))

const isComplete = computed(() => nextStep(mapping.value) === null)
// Some systems' file names ignore letter case.
const namesake = computed(() => saved.data?.find((one) => one.name.toLowerCase() === name.value.trim().toLowerCase()))

function use(chosen?: SavedMapping): void {
  if (!chosen) return
  mapping.value = chosen.mapping
  name.value = chosen.name
}

async function save(): Promise<void> {
  const params = { name: namesake.value?.name ?? name.value, mapping: mapping.value }
  const question = { title: 'Replace the mapping?', message: `“${params.name}” is already saved.`, action: 'Replace' }
  if (namesake.value && !(await feedback.confirm(question))) return
  await call('mappings.save', params)
  feedback.showSuccess(`Saved the mapping “${params.name.trim()}”. Files with these columns will get it.`)
}

async function remove({ name: doomed }: SavedMapping): Promise<void> {
  const message = `“${doomed}” will no longer be offered. Sessions that were imported with it stay as they are.`
  if (!(await feedback.confirm({ title: 'Delete the mapping?', message, action: 'Delete', danger: true }))) return
  await call('mappings.delete', { name: doomed })
}

async function write(): Promise<void> {
  const file = await saveAs(`${safeFileName(name.value.trim() || 'orders')}.mapping.json`, (destination) =>
    call('mappings.write', { mapping: mapping.value, destination }),
  )
  if (file) feedback.showSuccess(`Saved the mapping as ${file.name}.`, file.reveal)
}

async function read(picked: FileList): Promise<void> {
  const [file] = await offerFiles(picked)
  if (file) use(await call('mappings.read', { file: file.token }))
}

const picker = useFileDialog({ accept: '.json', multiple: false, reset: true })
picker.onChange((picked) => picked && read(picked).catch(feedback.showError))
</script>

<template>
  <div class="row">
    <select
      v-if="saved.data?.length"
      aria-label="Saved mappings"
      :value="namesake?.name ?? ''"
      @change="use(saved.data.find((one) => one.name === ($event.target as HTMLSelectElement).value))"
    >
      <option value="" disabled>Saved mappings…</option>
      <option v-for="one in saved.data" :key="one.name" :value="one.name">{{ one.name }}</option>
    </select>
    <input v-model="name" aria-label="Mapping name" placeholder="Mapping name" maxlength="60" size="14" />
    <button class="button" :disabled="!isComplete || !name.trim()" @click="save">Save mapping</button>
    <button
      v-if="namesake"
      class="button quiet icon"
      aria-label="Delete this saved mapping"
      title="Delete this saved mapping"
      @click="remove(namesake)"
    >
      <Trash2 />
    </button>
    <button
      class="button quiet icon"
      aria-label="Open a mapping file"
      title="Open a mapping file"
      @click="picker.open()"
    >
      <FolderOpen />
    </button>
    <button
      class="button quiet icon"
      aria-label="Save as a mapping file"
      title="Save as a mapping file, for the command line"
      :disabled="!isComplete"
      @click="write"
    >
      <Download />
    </button>
  </div>
</template>

<style scoped>
select {
  max-width: 170px;
}
</style>
