<script setup lang="ts">
import type { PartyRef } from '#shared/views/tables'
import { useNavigation } from '../shell/navigation-store'

defineProps<{ to: PartyRef; kind: 'advertiser' | 'mediator' | 'user'; name: string }>()
const navigation = useNavigation()
</script>

<template>
  <button type="button" class="link" :class="kind" @click="navigation.showStatement(to)">
    <bdi>{{ name }}</bdi>
  </button>
</template>
