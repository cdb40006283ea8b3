<script setup lang="ts" generic="Name extends TableName">
// One page of a table of the open session, at the moment on screen. The back end searches, sorts and pages.
import { ArrowDown, ArrowUp } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { countOf, formatCount, formatMoney, withUnit } from '#shared/format'
import type { Owed, Since } from '#shared/views/stretch'
import {
  type PartyRef,
  SORT_KEYS,
  type Status,
  type TableName,
  type TableQuery,
  type TableRows,
} from '#shared/views/tables'
import { useQuery } from '../ui/use-query'
import { useSession } from '../sessions/session-store'
import FailureBox from '../ui/FailureBox.vue'
import ScrollingRows from './ScrollingRows.vue'
import TableCell from './TableCell.vue'
import TableFilters from './TableFilters.vue'
import TablePager from '../ui/TablePager.vue'
import { COLUMNS, type Column, knownTotals } from './table-columns'

type Row = TableRows[Name]

const {
  table,
  only,
  without,
  of,
  onlyStatus,
  totalled,
  since,
  sums,
  scrolls,
  pageSize = 25,
} = defineProps<{
  table: Name
  label: string
  empty: string
  only?: string[]
  without?: string[]
  of?: PartyRef
  onlyStatus?: Status
  since?: Since
  /** In place of the ledger's own totals. */
  sums?: Owed
  /** It has a scroll bar in place of a pager. */
  scrolls?: boolean
  pageSize?: number
  /** No search field and no filter of its own. */
  plain?: boolean
  /** Names lead to no statement. */
  unlinked?: boolean
  /** Ends with the totals of the whole table. */
  totalled?: boolean
  /** Says how many rows it has, even if they fit one page. */
  counted?: boolean
}>()
defineSlots<{ lead?(): unknown; actions?(props: { row: Row }): unknown }>()

const session = useSession()
const search = defineModel<string>('search', { default: '' })
const status = defineModel<Status | ''>('status', { default: '' })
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

watch([search, status, sort, () => table, () => since], () => (offset.value = 0), { flush: 'sync' })
const query = useQuery(
  'ledger.table',
  () =>
    session.moment && {
      ...session.moment,
      table,
      of,
      since,
      search: search.value,
      status: onlyStatus ?? ((hasStatus.value && status.value) || undefined),
      sort: sort.value,
      offset: offset.value,
      limit: pageSize,
    },
)
const data = computed(() => (query.asked?.table === table ? query.data : undefined))
const lastOffset = computed(() => Math.max(0, (data.value?.total ?? 0) - pageSize))
// Scrubbing back can leave the page past the end.
watch(data, (page) => {
  if (page && scrolls) offset.value = Math.min(offset.value, lastOffset.value)
  else if (page && offset.value >= page.total)
    offset.value = Math.max(0, Math.ceil(page.total / pageSize) - 1) * pageSize
})

const isFiltered = computed(() => search.value.trim() !== '' || (hasStatus.value && status.value !== ''))
const totals = computed(() => {
  if (!totalled || !session.overview || !data.value?.total || !columns.value.some(({ total }) => total)) return null
  const known = { ...knownTotals(session.overview), ...sums }
  return columns.value.slice(1).map(({ total }) => {
    const sum = total ? known[total] : null
    return typeof sum === 'number' ? formatCount(sum) : sum && formatMoney(sum, session.moneyStyle.decimals)
  })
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
      <TableFilters v-if="!plain" v-model:search="search" v-model:status="status" :has-status="hasStatus" />
    </div>
    <FailureBox :failure="query.failure" />
    <component
      :is="scrolls ? ScrollingRows : 'div'"
      class="table-frame"
      :aria-busy="query.isStale"
      v-bind="
        scrolls && {
          label: `${label}, ${countOf(data?.total ?? 0, 'row')}`,
          last: lastOffset,
          modelValue: offset,
          'onUpdate:modelValue': (row: number) => (offset = row),
        }
      "
    >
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
        <tfoot v-if="totals">
          <tr>
            <th scope="row">{{ isFiltered ? 'Total, unfiltered' : 'Total' }}</th>
            <td v-for="(total, index) in totals" :key="index" class="number">{{ total }}</td>
          </tr>
        </tfoot>
      </table>
      <p v-if="data?.total === 0" class="empty">{{ isFiltered ? 'Nothing matches.' : empty }}</p>
    </component>
    <p v-if="scrolls && data && lastOffset > 0" class="small muted number" role="status">
      {{ formatCount(offset + 1) }}–{{ formatCount(offset + pageSize) }} of {{ formatCount(data.total) }}
    </p>
    <TablePager
      v-else-if="data && data.total > (plain && !counted ? pageSize : 0)"
      v-model="offset"
      :total="data.total"
      :page-size="pageSize"
    />
  </div>
</template>

<style scoped>
tfoot :is(th, td) {
  background: var(--page);
  color: var(--text);
  font-size: inherit;
  font-weight: 620;
}
.actions {
  width: 1%;
  padding-block: 0;
}
.actions > :deep(*) {
  vertical-align: middle;
}
</style>
