<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { QUESTIONS, type StudyListing } from '#shared/lab/study'
import { call } from '../api'
import { useFeedback } from '../ui/feedback-store'
import { useLab } from './lab-store'

const lab = useLab()
const feedback = useFeedback()
const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })

async function remove({ id, question, market }: StudyListing): Promise<void> {
  const message = `${QUESTIONS[question].title} ${market}. Memos that you exported stay.`
  if (await feedback.confirm({ title: 'Delete this study?', message, action: 'Delete', danger: true }))
    await call('studies.delete', { study: id })
}
</script>

<template>
  <section v-if="lab.listings.data?.length" class="card" aria-label="Kept studies">
    <h2>Kept studies</h2>
    <ul>
      <li v-for="listing in lab.listings.data" :key="listing.id">
        <button
          class="open small"
          :aria-current="listing.id === lab.kept?.id"
          :title="listing.headline"
          @click="lab.open(listing.id)"
        >
          <strong>{{ QUESTIONS[listing.question].title }}</strong>
          <span class="muted">{{ listing.market }}</span>
          <span class="muted">{{ when.format(new Date(listing.madeAt)) }}</span>
        </button>
        <button
          class="button quiet icon compact"
          aria-label="Delete this study"
          title="Delete"
          @click="remove(listing)"
        >
          <Trash2 />
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
section {
  padding: 6px;
}
h2 {
  padding: 6px 10px;
}
ul {
  max-height: max(120px, 100vh - 370px);
  margin: 0;
  padding: 0;
  overflow: auto;
}
li {
  display: flex;
  align-items: center;
  border-radius: 7px;
}
li:has([aria-current='true']) {
  background: var(--sunken);
}
.open {
  display: grid;
  flex: 1;
  padding: 6px 0 6px 10px;
  border: 0;
  background: none;
  outline-offset: -2px;
  text-align: left;
  overflow-wrap: anywhere;
}
</style>
