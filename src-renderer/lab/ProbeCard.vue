<script setup lang="ts">
import { Search } from '@lucide/vue'
import { shallowRef } from 'vue'
import { withCurrency } from '#shared/format'
import { type ProbeResult, describeFinding, probeVerdict } from '#shared/lab/misreport'
import CalloutBox from '../ui/CalloutBox.vue'
import JobProgress from '../ui/JobProgress.vue'
import { useJob } from '../ui/use-job'
import type { MarketChoice } from './market-choice'

const { market, mechanism } = defineProps<{ market: MarketChoice; mechanism: string }>()
const job = useJob()
const result = shallowRef<ProbeResult>()

async function search(): Promise<void> {
  result.value = await job.run('lab.probe', { source: market.source, mechanism })
}
</script>

<template>
  <section class="card stack" aria-label="Search the whole market">
    <div class="row">
      <div class="title">
        <h2>Could anyone gain by lying?</h2>
        <p class="small muted">
          Tries false values, capacities and costs, and hidden users, for one participant after another.
        </p>
      </div>
      <button class="button push" :disabled="job.running" @click="search"><Search />Search the market</button>
    </div>
    <JobProgress :job="job" />
    <CalloutBox v-if="result" :tone="result.liesThatPay > 0 ? 'caution' : 'good'">{{
      probeVerdict(result)
    }}</CalloutBox>
    <table v-if="result?.findings.length">
      <thead>
        <tr>
          <th>The lies that pay most</th>
          <th class="number">Utility if truthful</th>
          <th class="number">Utility if lying</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(finding, index) in result.findings" :key="index">
          <td class="lie">{{ describeFinding(finding) }}</td>
          <td class="number">{{ withCurrency(finding.truthfulUtility, market.moneyStyle) }}</td>
          <td class="number">{{ withCurrency(finding.utility, market.moneyStyle) }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.title {
  flex: 1;
}
.lie {
  overflow-wrap: anywhere;
}
</style>
