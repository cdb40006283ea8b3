<script setup lang="ts">
import { type Sentence, nameOf } from '#shared/words/sentence'
import ParticipantLink from '../ledger/ParticipantLink.vue'

defineProps<{ sentence: Sentence }>()
</script>

<template>
  <template v-for="(part, index) in sentence" :key="index">
    <template v-if="typeof part === 'string'">{{ part }}</template>
    <strong v-else-if="'strong' in part">{{ part.strong }}</strong>
    <ParticipantLink
      v-else
      :to="{ entity: part.entity, position: part.position }"
      :kind="part.role"
      :name="nameOf(part)"
    />
  </template>
</template>
