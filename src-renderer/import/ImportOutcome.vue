<script setup lang="ts">
// What the import would give: the market in a few figures, or every problem.
import { computed } from 'vue'
import { countOf, formatCount, formatMoney } from '#shared/format'
import type { ImportPreview, SideSummary } from '#shared/import/preview'
import { countUnits } from '#shared/words/lots'
import CalloutBox from '../ui/CalloutBox.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import FindingList from './FindingList.vue'

const { preview } = defineProps<{ preview: ImportPreview }>()
const skipsBadRows = defineModel<boolean>('skipsBadRows', { required: true })
const skipped = computed(() => preview.provenance.skipped)
const showFile = computed(
  () =>
    preview.files.length > 1 || preview.files.some(({ sheets, format }) => sheets.length > 1 && format !== 'workbook'),
)
const unlisted = computed(() => preview.problemCount - preview.problems.length)

// The range is where a misread decimal mark would show.
const rangeOf = ({ range }: SideSummary): string => range?.map((money) => formatMoney(money)).join(' to ') ?? 'none'
</script>

<template>
  <dl v-if="preview.market" class="figures card">
    <KeyFigure
      label="Advertisers"
      colour="advertiser"
      :value="formatCount(preview.market.advertisers.entities)"
      :note="countUnits(preview.market.advertisers.units, 'slot', preview.provenance.lot)"
    />
    <KeyFigure label="Values" :value="rangeOf(preview.market.advertisers)" :note="preview.market.currency" />
    <KeyFigure
      label="Mediators"
      colour="mediator"
      :value="formatCount(preview.market.mediators.entities)"
      :note="countUnits(preview.market.mediators.units, 'user', preview.provenance.lot)"
    />
    <KeyFigure label="Costs" :value="rangeOf(preview.market.mediators)" :note="preview.market.currency" />
  </dl>
  <CalloutBox v-else tone="danger">
    <strong>{{ countOf(preview.problemCount, 'problem') }} to settle before importing</strong>
    <FindingList label="Problems" :findings="preview.problems" :show-file="showFile" />
    <p v-if="unlisted > 0">… and {{ formatCount(unlisted) }} more.</p>
    <template v-if="preview.skippableRows > 0" #action>
      <button class="button compact" @click="skipsBadRows = true">
        Leave out {{ countOf(preview.skippableRows, 'row') }}
      </button>
    </template>
  </CalloutBox>
  <slot />
  <CalloutBox v-if="skipped.count > 0" tone="caution">
    <strong>{{ countOf(skipped.count, 'row') }} left out, which the session will record</strong>
    <FindingList label="Rows left out" :findings="skipped.rows" :show-file="showFile" />
    <template #action><button class="button compact" @click="skipsBadRows = false">Undo</button></template>
  </CalloutBox>
  <CalloutBox v-if="preview.warnings.length > 0" tone="caution">
    <FindingList label="Worth knowing" :findings="preview.warnings" :show-file="showFile" />
  </CalloutBox>
</template>
