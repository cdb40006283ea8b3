<script setup lang="ts" generic="Name extends TableName">
// One page of a table of the open session, at the moment on screen. The back end searches, sorts and pages.
import { ArrowDown, ArrowUp } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { withUnit } from '#shared/format'
import {
  type PartyRef,
  SORT_KEYS,
  STATUSES,
  type Status,
  type TableName,
  type TableQuery,
  type TableRows,
} from '#shared/views/tables'
import { statusLabel } from '#shared/words/glossary'
import { useQuery } from '../composables/use-query'
import { useSession } from '../stores/session'
import FailureBox from './FailureBox.vue'
import TableCell from './TableCell.vue'
import TablePager from './TablePager.vue'
import { COLUMNS, type Column } from './table-columns'

type Row = TableRows[Name]

const {
  table,
  only,
  without,
  of,
  onlyStatus,
  pageSize = 25,
} = defineProps<{
  table: Name
  label: string
  empty: string
  only?: string[]
  without?: string[]
  of?: PartyRef
  onlyStatus?: Status
  pageSize?: number
  /** No search and no filter. */
  plain?: boolean
  /** Names lead to no statement. */
  unlinked?: boolean
}>()
defineSlots<{ lead?(): unknown; actions?(props: { row: Row }): unknown }>()

const session = useSession()
const search = ref('')
const status = ref<Status | ''>('')
const sorts = ref<Partial<Record<TableName, TableQuery['sort']>>>({})
const sort = computed({
  get: () => sorts.value[table as TableName],
  set: (chosen) => (sorts.value[table as TableName] = chosen),
})
const offset = ref(0)

const columns = computed(() =>
  (COLUMNS[table] as Column<Row>[]).filter(({ key }) => (only?.includes(key) ?? true) && !without?.includes(key)),
)
const hasStatus = computed(() => columns.value.some(({ kind }) => kind === 'status'))
const sortKeys = computed<readonly string[]>(() => SORT_KEYS[table])
const isNumber = ({ kind }: Column<Row>): boolean => kind === 'money' || kind === 'count'
const heading = (column: Column<Row>): string =>
  column.kind === 'money' ? withUnit(column.label, session.moneyStyle) : column.label

watch([search, status, sort, () => table], () => (offset.value = 0), { flush: 'sync' })
const {
  data: answer,
  asked,
  failure,
  isStale,
} = useQuery(
  'ledger.table',
  () =>
    session.moment && {
      ...session.moment,
      table,
      of,
      search: search.value,
      status: onlyStatus ?? ((hasStatus.value && status.value) || undefined),
      sort: sort.value,
      offset: offset.value,
      limit: pageSize,
    },
)
const data = computed(() => (asked.value?.table === table ? answer.value : undefined))
// Scrubbing back can leave the page past the end.
watch(data, (page) => {
  if (page && offset.value >= page.total) offset.value = Math.max(0, Math.ceil(page.total / pageSize) - 1) * pageSize
})

/** Numbers start with the largest, names with A; a third click restores the natural order. */
function sortBy(column: Column<Row>): void {
  const first = isNumber(column)
  if (sort.value?.key !== column.key) sort.value = { key: column.key, descending: first }
  else sort.value = sort.value.descending === first ? { key: column.key, descending: !first } : undefined
}
</script>

<template>
  <div class="stack">
    <div v-if="!plain || $slots.lead" class="row">
      <slot name="lead" />
      <div v-if="!plain" class="row push">
        <select v-if="hasStatus" v-model="status" aria-label="Filter by status">
          <option value="">Any status</option>
          <option v-for="each in STATUSES" :key="each" :value="each">{{ statusLabel(each) }}</option>
        </select>
        <input v-model="search" type="search" maxlength="200" placeholder="Search names" aria-label="Search names" />
      </div>
    </div>
    <FailureBox :failure="failure" />
    <div class="table-frame" :aria-busy="isStale">
      <table :aria-label="label">
        <thead>
          <tr>
            <th
              v-for="column in columns"
              :key="column.key"
              :class="{ number: isNumber(column) }"
              :aria-sort="sort?.key === column.key ? (sort.descending ? 'descending' : 'ascending') : undefined"
            >
              <button v-if="sortKeys.includes(column.key)" type="button" @click="sortBy(column)">
                {{ heading(column) }}
                <component :is="sort.descending ? ArrowDown : ArrowUp" v-if="sort?.key === column.key" />
              </button>
              <template v-else>{{ heading(column) }}</template>
            </th>
            <th v-if="$slots.actions"><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, index) in data?.rows as Row[]" :key="index">
            <TableCell v-for="column in columns" :key="column.key" :row="row" :column="column" :unlinked="unlinked" />
            <td v-if="$slots.actions" class="number actions"><slot name="actions" :row="row" /></td>
          </tr>
        </tbody>
      </table>
      <p v-if="data?.total === 0" class="empty">{{ search || (hasStatus && status) ? 'Nothing matches.' : empty }}</p>
    </div>
    <TablePager
      v-if="data && data.total > (plain ? pageSize : 0)"
      v-model="offset"
      :total="data.total"
      :page-size="pageSize"
    />
  </div>
</template>

<style scoped>
th button {
  display: inline-flex;
  align-items: center;
  gap: 2px;
  padding: 0;
  border: 0;
  background: none;
  text-align: inherit;
}
th button:hover,
th[aria-sort] {
  color: var(--text);
}
th svg.lucide {
  width: 12px;
  height: 12px;
}
.actions {
  width: 1%;
  padding-block: 0;
}
.actions > :deep(*) {
  vertical-align: middle;
}
</style>
