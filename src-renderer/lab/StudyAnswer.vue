<script setup lang="ts">
import { RotateCw } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import { answerOf } from '#shared/lab/answers/index'
import type { KeptStudy, Study, StudyCell } from '#shared/lab/study'
import ChartCard from '../ui/ChartCard.vue'
import AnswerTable from './AnswerTable.vue'
import ApplyDialog from './ApplyDialog.vue'
import { useLab } from './lab-store'
import { isSameMarket, studiedChoice } from './market-choice'

/** `kept` is missing while the study runs. */
const { study, kept } = defineProps<{ study: Study; kept?: KeptStudy }>()
const lab = useLab()
const answer = computed(() => answerOf(study))
const applied = shallowRef<StudyCell>()
const use = (cell?: unknown): unknown => (applied.value = kept && (cell as StudyCell | undefined))
</script>

<template>
  <section v-if="kept && answer.verdict" class="card stack verdict" aria-label="Answer">
    <div class="row">
      <p class="small muted about">
        {{ answer.market }}, seed {{ study.plan.seed }}.
        <strong v-if="!isSameMarket(studiedChoice(kept), lab.market)">That is not the market chosen above.</strong>
      </p>
      <button class="button compact" :disabled="lab.job.running" @click="lab.repeat(kept)">
        <RotateCw />Run again
      </button>
    </div>
    <h2 class="headline">{{ answer.verdict.headline }}</h2>
    <p v-for="sentence in answer.verdict.sentences" :key="sentence">{{ sentence }}</p>
    <ul v-if="answer.verdict.items">
      <li v-for="item in answer.verdict.items" :key="item">{{ item }}</li>
    </ul>
  </section>
  <ChartCard
    v-for="{ title, note, height, draw } in answer.charts"
    :key="title"
    :title="title"
    :question="note"
    :height="height"
    :draw="draw"
    :money-style="study.market.style"
    empty="Working it out…"
    @pick="use($event.cell)"
  />
  <AnswerTable v-for="table in answer.tables" :key="table.title" v-slot="{ cell }" :table="table">
    <button
      v-if="kept && cell.isMechanism"
      class="button quiet compact"
      title="Use in a new session"
      @click="use(cell)"
    >
      Use…
    </button>
  </AnswerTable>
  <details v-if="kept" class="card">
    <summary>Method</summary>
    <div class="stack small verdict">
      <p v-for="sentence in answer.method" :key="sentence">{{ sentence }}</p>
      <p>This command repeats the study:</p>
      <code>{{ study.command }}</code>
    </div>
  </details>
  <ApplyDialog v-if="applied && kept" :cell="applied" :basis="studiedChoice(kept)" @close="applied = undefined" />
</template>

<style scoped>
.verdict {
  gap: 7px;
  overflow-wrap: anywhere;
}
.about {
  flex: 1;
}
.headline {
  font-size: 17px;
}
ul {
  margin: 0;
  padding-left: 20px;
  list-style: disc;
}
code {
  user-select: all;
}
</style>
