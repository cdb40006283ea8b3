<script setup lang="ts">
// How many a live market is still waiting for.
import { computed } from 'vue'
import { describeToCome, summariseToCome } from '#shared/words/latecomers'
import { useQuery } from '../ui/use-query'
import { useSession } from '../sessions/session-store'

const session = useSession()
const isShown = computed(() => session.isOpen && session.overview!.request.live)
const toCome = useQuery('market.toCome', () =>
  isShown.value ? { ...session.moment!, at: session.overview!.arrived } : null,
)
const lines = computed(() =>
  isShown.value && toCome.asked?.session === session.id ? summariseToCome(toCome.data!) : [],
)
</script>

<template>
  <p
    v-if="lines.length > 0"
    class="to-come small muted number"
    :class="{ past: session.scrubbedTo !== null }"
    data-testid="to-come"
    :title="describeToCome(toCome.data!)"
  >
    <span v-for="line in lines" :key="line">{{ line }}</span>
  </p>
</template>

<style scoped>
.to-come {
  display: grid;
  flex: none;
  line-height: 1.25;
  text-align: left;
  white-space: nowrap;
}
/* The counts are today's. They keep their room in the past, so that the timeline does not move while it is dragged. */
.past {
  visibility: hidden;
}
</style>
