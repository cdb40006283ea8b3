<script setup lang="ts">
import { type Recipe, referenceRecipe } from '#shared/lab/generator'
import { freshSeed } from '#shared/settings'
import FailureBox from '../ui/FailureBox.vue'
import JobProgress from '../ui/JobProgress.vue'
import { useJob } from '../ui/use-job'
import RecipeDialog from './RecipeDialog.vue'

const emit = defineEmits<{ created: [session: string]; close: [] }>()
const initial = referenceRecipe(1000, freshSeed())
const job = useJob()

async function create(recipe: Recipe): Promise<void> {
  const created = await job.attempt('sessions.createGenerated', { recipe })
  if (created) emit('created', created.session)
}
</script>

<template>
  <RecipeDialog :initial="initial" action="Create session" :busy="job.running" @confirm="create" @close="emit('close')">
    <template #status>
      <JobProgress :job="job" />
      <FailureBox :failure="job.failure" />
    </template>
  </RecipeDialog>
</template>
