<script setup lang="ts">
import { type Failure, describeProblem } from '#shared/errors'
import CalloutBox from './CalloutBox.vue'

defineProps<{ failure: Failure | null }>()
</script>

<template>
  <CalloutBox v-if="failure && failure.code !== 'cancelled'" tone="danger">
    {{ failure.message }}
    <ul v-if="failure.problems.length > 0">
      <li v-for="(problem, index) in failure.problems" :key="index">{{ describeProblem(problem) }}</li>
    </ul>
  </CalloutBox>
</template>

<style scoped>
ul {
  padding-left: 18px;
  list-style: disc;
}
</style>
