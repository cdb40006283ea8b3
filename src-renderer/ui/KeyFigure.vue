<script setup lang="ts">
// One figure of a <dl class="figures">.
import type { Term } from '#shared/words/glossary'
import InfoTip from './InfoTip.vue'

defineProps<{
  label: string
  value: string
  note?: string
  term?: Term
  colour?: 'advertiser' | 'mediator' | 'user' | 'operator'
}>()
</script>

<template>
  <div class="figure" :class="colour" :data-figure="label">
    <dt>
      <span v-if="colour" class="dot" />
      {{ label }}
      <InfoTip v-if="term" :term="term" />
    </dt>
    <dd class="value number">{{ value }}</dd>
    <dd v-if="note" class="small muted number">{{ note }}</dd>
  </div>
</template>

<style>
/* Figures wrap onto another line rather than lose a digit. */
.figures {
  display: flex;
  flex-wrap: wrap;
  gap: 10px 22px;
}
</style>

<style scoped>
.figure {
  flex: 1 0 auto;
}
dt {
  display: flex;
  align-items: center;
  gap: 5px;
  min-height: 18px;
  color: var(--muted);
  font-size: 12px;
}
.value {
  font-size: 18px;
  font-weight: 620;
  letter-spacing: -0.01em;
}
</style>
