<script setup lang="ts">
import { type Problem, describeProblem } from '#shared/errors'

const { showFile } = defineProps<{ label: string; findings: Problem[]; showFile: boolean }>()

function sentence(finding: Problem): string {
  const text = describeProblem(showFile ? finding : { ...finding, file: undefined })
  return `${showFile && finding.file ? text : text.charAt(0).toUpperCase() + text.slice(1)}.`
}
</script>

<template>
  <ul :aria-label="label" tabindex="0">
    <li v-for="(finding, index) in findings" :key="index">{{ sentence(finding) }}</li>
  </ul>
</template>

<style scoped>
ul {
  /* Ends within a line, which shows that there is more. */
  max-height: 168px;
  overflow: auto;
}
li + li {
  margin-top: 3px;
}
</style>
