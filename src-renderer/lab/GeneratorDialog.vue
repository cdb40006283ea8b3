<script setup lang="ts">
import { shallowRef } from 'vue'
import { type Failure, toFailure } from '#shared/errors'
import { type Recipe, referenceRecipe } from '#shared/lab/generator'
import { freshSeed } from '#shared/settings'
import FailureBox from '../ui/FailureBox.vue'
import JobProgress from '../ui/JobProgress.vue'
import { useJob } from '../ui/use-job'
import RecipeDialog from './RecipeDialog.vue'

const emit = defineEmits<{ created: [session: string]; close: [] }>()
const initial = referenceRecipe(1000, freshSeed())
const job = useJob()
const failure = shallowRef<Failure | null>(null)

async function create(recipe: Recipe): Promise<void> {
  failure.value = null
  try {
    emit('created', (await job.run('sessions.createGenerated', { recipe })).session)
  } catch (error) {
    failure.value = toFailure(error)
  }
}
</script>

<template>
  <RecipeDialog :initial="initial" action="Create session" :busy="job.running" @confirm="create" @close="emit('close')">
    <template #status>
      <JobProgress :job="job" />
      <FailureBox :failure="failure" />
    </template>
  </RecipeDialog>
</template>
