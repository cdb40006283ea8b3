<script setup lang="ts">
import { Pencil, Plus, Trash2 } from '@lucide/vue'
import { computed, ref, shallowRef } from 'vue'
import { countOf, formatCount } from '#shared/format'
import { type ReportForm, emptyForm } from '#shared/report-form'
import type { Overview } from '#shared/views/overview'
import { TERMS } from '#shared/words/glossary'
import { call } from '../../api'
import KeyFigure from '../../components/KeyFigure.vue'
import LedgerTable from '../../components/LedgerTable.vue'
import ReportDialog from '../../components/ReportDialog.vue'
import SegmentedChoice from '../../components/SegmentedChoice.vue'
import { useFeedback } from '../../stores/feedback'
import { useSession } from '../../stores/session'

const { overview } = defineProps<{ overview: Overview }>()
const session = useSession()
const TABLES = [
  { value: 'advertisers', label: 'Advertisers' },
  { value: 'mediators', label: 'Mediators' },
  { value: 'users', label: 'Users' },
] as const
const table = ref<(typeof TABLES)[number]['value']>('advertisers')
const columns = computed(() => [
  'id',
  'value',
  'capacity',
  'users',
  'mediator',
  'cost',
  ...(overview.settings ? ['status'] : []),
])
const editing = shallowRef<{ report: ReportForm; entity?: number } | null>(null)

async function edit(entity: number): Promise<void> {
  editing.value = { entity, report: await call('participants.read', { session: session.id!, entity }) }
}

async function remove({ entity, id }: { entity: number; id: string }): Promise<void> {
  const message = `The report of “${id}” will be taken out of this session.`
  if (!(await useFeedback().confirm({ title: 'Remove this participant?', message, action: 'Remove', danger: true })))
    return
  await call('participants.remove', { session: session.id!, entity })
  await session.refresh()
}
</script>

<template>
  <section class="card stack">
    <div class="row">
      <h2>Participants</h2>
      <button
        v-if="!overview.rosterLock"
        class="button push"
        @click="editing = { report: emptyForm(table === 'advertisers' ? 'advertiser' : 'mediator') }"
      >
        <Plus />Add a participant
      </button>
    </div>
    <p v-if="overview.rosterLock" class="small muted">{{ overview.rosterLock }}</p>
    <dl class="figures">
      <KeyFigure
        label="Advertisers"
        colour="advertiser"
        :value="formatCount(overview.market.advertisers)"
        :note="countOf(overview.market.slots, 'slot')"
      />
      <KeyFigure
        label="Mediators"
        colour="mediator"
        :value="formatCount(overview.market.mediators)"
        :note="countOf(overview.market.users, 'user')"
      />
      <KeyFigure
        label="Optimal gain"
        :term="TERMS.optimum"
        :value="session.money(overview.market.optimalGain)"
        :note="`from ${countOf(overview.market.optimalTrades, 'trade')}`"
      />
    </dl>
    <LedgerTable :table="table" label="Participants" :only="columns" :page-size="15" empty="None yet.">
      <template #lead><SegmentedChoice v-model="table" label="Show" :options="TABLES" /></template>
      <template #actions="{ row }">
        <template v-if="row.status === 'pending' && overview.phase !== 'finished'">
          <button
            class="button quiet icon compact"
            title="Edit"
            :aria-label="`Edit ${row.id}`"
            @click="edit(row.entity)"
          >
            <Pencil />
          </button>
          <button
            v-if="table !== 'users' && !overview.rosterLock"
            class="button quiet icon compact"
            title="Remove"
            :aria-label="`Remove ${row.id}`"
            @click="remove(row)"
          >
            <Trash2 />
          </button>
        </template>
      </template>
    </LedgerTable>
    <ReportDialog v-if="editing" v-bind="editing" @close="editing = null" />
  </section>
</template>
