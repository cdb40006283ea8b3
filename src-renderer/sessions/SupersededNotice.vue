<script setup lang="ts">
// A session's file does not know of its correction, so the list is asked.
import { computed } from 'vue'
import CalloutBox from '../ui/CalloutBox.vue'
import { useQuery } from '../ui/use-query'
import { useSession } from './session-store'

const session = useSession()
const listings = useQuery('sessions.list', () => ({}))
const successor = computed(() => listings.data?.find(({ id }) => id === session.id)?.supersededBy)
</script>

<template>
  <CalloutBox v-if="successor" tone="caution">
    This session is superseded. Go on in “<bdi>{{ successor }}</bdi
    >”, which does not learn of what you do here.
  </CalloutBox>
</template>
