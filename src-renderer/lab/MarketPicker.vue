<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue'
import { computed, ref, shallowRef, watch } from 'vue'
import { countOf } from '#shared/format'
import { type Recipe, referenceRecipe } from '#shared/lab/generator'
import FormField from '../ui/FormField.vue'
import { useQuery } from '../ui/use-query'
import { useSession } from '../sessions/session-store'
import RecipeDialog from './RecipeDialog.vue'
import { type MarketChoice, canStudy, generatedChoice, keyOf, sessionChoice } from './market-choice'

defineProps<{ label: string }>()
const chosen = defineModel<MarketChoice>({ required: true })
const session = useSession()
const listings = useQuery('sessions.list', () => ({}))
const recipe = shallowRef(referenceRecipe(100, 1))
watch(chosen, ({ source }) => 'recipe' in source && (recipe.value = source.recipe), { immediate: true })
const isEditing = ref(false)

const choices = computed(() => {
  const sessions = (listings.data ?? []).flatMap(({ id, overview }) =>
    overview && canStudy(overview) ? [sessionChoice(id, overview)] : [],
  )
  const all = [generatedChoice(recipe.value), ...sessions]
  return all.some((choice) => keyOf(choice) === keyOf(chosen.value)) ? all : [...all, chosen.value]
})
// A kept study names its session as it was then.
watch(choices, (all) => {
  const present = all.find((choice) => keyOf(choice) === keyOf(chosen.value))!
  if ('session' in present.source && present.entities !== chosen.value.entities) chosen.value = present
})
const key = computed({
  get: () => keyOf(chosen.value),
  set: (key) => (chosen.value = choices.value.find((choice) => keyOf(choice) === key)!),
})

function describe(choice: MarketChoice): string {
  if ('recipe' in choice.source) return choice.name
  return `${choice.name} (${keyOf(choice) === session.id ? 'open, ' : ''}${countOf(choice.entities, 'participant')})`
}

function useRecipe(edited: Recipe): void {
  chosen.value = generatedChoice(edited)
  isEditing.value = false
}
</script>

<template>
  <FormField v-slot="{ control }" :label="label">
    <div class="picker">
      <select v-model="key" v-bind="control">
        <option v-for="choice in choices" :key="keyOf(choice)" :value="keyOf(choice)">{{ describe(choice) }}</option>
      </select>
      <button v-if="key === 'generated'" type="button" class="button" @click="isEditing = true">
        <SlidersHorizontal />Change…
      </button>
    </div>
    <RecipeDialog
      v-if="isEditing"
      :initial="recipe"
      action="Use this market"
      @confirm="useRecipe"
      @close="isEditing = false"
    />
  </FormField>
</template>

<style scoped>
.picker {
  display: flex;
  gap: 8px;
}
select {
  flex: 1;
  text-overflow: ellipsis;
}
</style>
