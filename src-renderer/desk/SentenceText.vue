<script setup lang="ts">
import { computed } from 'vue'
import { type Sentence, runsOf } from '#shared/words/sentence'
import ParticipantLink from '../ledger/ParticipantLink.vue'

const { sentence } = defineProps<{ sentence: Sentence }>()
const runs = computed(() => runsOf(sentence))
</script>

<template>
  <template v-for="(run, index) in runs" :key="index">
    <template v-if="typeof run === 'string'">{{ run }}</template>
    <strong v-else-if="'strong' in run">{{ run.strong }}</strong>
    <bdi v-else-if="run.isRepeat">{{ run.name }}</bdi>
    <span v-else class="joined"
      ><ParticipantLink :to="run.to" :kind="run.role" :name="run.name" />{{ run.ending }}</span
    >
  </template>
</template>

<style scoped>
.joined {
  white-space: nowrap;
}
.link {
  white-space: normal;
}
</style>
