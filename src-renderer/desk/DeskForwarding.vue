<script setup lang="ts">
// Beside the staircase: whose it is, and who is due what at which arrival.
import { ChevronDown } from '@lucide/vue'
import { computed, ref } from 'vue'
import { FORWARDING_RULE } from '#shared/words/increments'
import { useSession } from '../sessions/session-store'
import { useQuery } from '../ui/use-query'
import ChooseMediatorDialog from './ChooseMediatorDialog.vue'
import ForwardingTable from './ForwardingTable.vue'
import { useDesk } from './desk-store'

const session = useSession()
const desk = useDesk()
const isChoosing = ref(false)
const busiest = useQuery('series.staircase', () => (desk.mediator ? null : session.moment))
const mediator = computed(() => {
  const picked = busiest.data?.mediator
  return desk.mediator ?? (picked && { entity: picked.entity, name: picked.id })
})
</script>

<template>
  <section class="card stack" aria-label="Who is due what" tabindex="0">
    <div class="row">
      <h2>Who is due what</h2>
      <button v-if="mediator" class="button compact push" title="Choose a mediator" @click="isChoosing = true">
        <span class="visually-hidden">Mediator:</span><span class="name">{{ mediator.name }}</span
        ><ChevronDown />
      </button>
    </div>
    <p class="muted">{{ FORWARDING_RULE }}</p>
    <ForwardingTable v-if="mediator" :mediator="mediator.entity" />
    <ChooseMediatorDialog v-if="isChoosing" @choose="desk.mediator = $event" @close="isChoosing = false" />
  </section>
</template>

<style scoped>
.name {
  max-width: 160px;
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
