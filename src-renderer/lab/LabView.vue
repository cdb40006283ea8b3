<script setup lang="ts">
import { QUESTIONS } from '#shared/lab/study'
import FailureBox from '../ui/FailureBox.vue'
import KeptStudies from './KeptStudies.vue'
import StudyAnswer from './StudyAnswer.vue'
import StudyForm from './StudyForm.vue'
import WhatIfPanel from './WhatIfPanel.vue'
import { useLab } from './lab-store'

const lab = useLab()
</script>

<template>
  <div class="screen lab">
    <div class="stack side">
      <h1 class="visually-hidden">Lab</h1>
      <fieldset class="card questions">
        <legend class="visually-hidden">Question</legend>
        <label v-for="({ title }, name) in QUESTIONS" :key="name" class="check">
          <input v-model="lab.question" type="radio" name="question" :value="name" />{{ title }}
        </label>
      </fieldset>
      <KeptStudies />
    </div>
    <div class="stack">
      <StudyForm />
      <FailureBox :failure="lab.job.failure ?? lab.reading.failure" />
      <StudyAnswer v-if="lab.study" :study="lab.study" :kept="lab.kept" />
      <WhatIfPanel v-if="lab.question === 'lying'" :key="JSON.stringify(lab.market.source)" :market="lab.market" />
    </div>
  </div>
</template>

<style scoped>
.lab {
  display: grid;
  grid-template-columns: clamp(200px, 22%, 280px) minmax(0, 1fr);
  align-items: start;
  max-width: 1500px;
}
.side {
  position: sticky;
  top: 0;
}
.questions {
  padding: 6px;
}
.check {
  display: flex;
  padding: 8px 10px;
  border-radius: 7px;
  font-weight: 550;
  cursor: pointer;
}
.check input {
  flex: none;
}
.check:has(:checked) {
  background: var(--accent-wash);
}
</style>
