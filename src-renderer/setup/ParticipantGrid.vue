<script setup lang="ts">
// One side's participants, edited as in a spreadsheet. A row is saved when the cursor leaves it.
import { ArrowDown, ArrowUp, X } from '@lucide/vue'
import { computed, onBeforeUpdate, onUpdated, useId, useTemplateRef } from 'vue'
import { withUnit } from '#shared/format'
import { GRID_SORT_KEYS, type GridColumn, HEADINGS, LONGEST_CELL, columnsOf } from '#shared/grid'
import type { Role } from '#shared/market'
import FailureBox from '../ui/FailureBox.vue'
import TablePager from '../ui/TablePager.vue'
import { focusIfLost } from '../ui/focus'
import { useFeedback } from '../ui/feedback-store'
import { useSession } from '../sessions/session-store'
import { type Cursor, moveBy } from './grid-keys'
import { useGrid } from './grid-store'
import { type GridRow, PAGE_ROWS, useGridRows } from './use-grid-rows'

const { role, search, isTimed } = defineProps<{ role: Role; search: string; isTimed: boolean }>()
const emit = defineEmits<{ done: [] }>()
const session = useSession()
const grid = useGrid()
const { query, offset, sort, rows, blank, type, finish, paste } = useGridRows(role, () => search)
const page = computed(() => query.data)
const table = useTemplateRef('table')
const id = useId()

const columns = computed(() => columnsOf(role, isTimed))
const headingOf = (column: GridColumn): string => HEADINGS[role][column] ?? 'Time'
const isNumber = (column: GridColumn): boolean => column === 'amount' || column === 'capacity'
const sortKeyOf = (column: GridColumn): (typeof GRID_SORT_KEYS)[number] | undefined =>
  page.value && (page.value.total > PAGE_ROWS || sort.value) ? GRID_SORT_KEYS.find((key) => key === column) : undefined
const nameOf = ({ key, cells }: GridRow): string =>
  key === blank.value ? `a new ${role}` : [cells.name, cells.user].filter(Boolean).join(', user ') || 'an unnamed row'

function placeholderOf({ place }: GridRow, index: number, column: GridColumn): string | undefined {
  if (place) return column === 'amount' ? 'No users' : undefined
  const above = role === 'mediator' && rows.value[index - 1]?.cells.name
  const name = above ? `${above}, or a new one` : `New ${role}`
  return { name, amount: undefined, capacity: '1', user: 'Optional', time: undefined }[column]
}

/** Numbers start with the largest, names with A; a third click restores the order of entry. */
function sortBy(column: GridColumn): void {
  const [key, first] = [sortKeyOf(column)!, isNumber(column)]
  if (sort.value?.key !== key) sort.value = { key, descending: first }
  else sort.value = sort.value.descending === first ? { key, descending: !first } : undefined
}

function controlAt({ row, column }: Cursor): HTMLElement | undefined {
  const controls =
    table.value?.tBodies[Math.min(row, rows.value.length - 1)]?.querySelectorAll<HTMLElement>('input, button')
  return controls?.[Math.min(column, controls.length - 1)]
}

function focus(to: Cursor): void {
  const control = controlAt(to)
  control?.focus()
  if (control instanceof HTMLInputElement) control.select()
}
defineExpose({ focusNewRow: () => focus({ row: Infinity, column: 0 }) })

let cursor: Cursor = { row: 0, column: 0 }
let cameByEnter = false
let focused: Element | null = null
// A row that is moved, removed or undone takes the focus with it.
onBeforeUpdate(() => (focused = table.value?.contains(document.activeElement) ? document.activeElement : null))
onUpdated(() => {
  if (!focused) return
  focusIfLost(focused.isConnected ? (focused as HTMLElement) : controlAt(cursor))
  document.activeElement?.scrollIntoView({ block: 'nearest' })
})

function onKey(event: KeyboardEvent, row: GridRow, at: Cursor): void {
  const key = event.key.toLowerCase()
  const isTyping = row.draft?.state === 'typing'
  if (event.isComposing || event.altKey) return
  if (event.ctrlKey || event.metaKey) {
    // While a row is being typed, the field undoes its own text.
    if (isTyping || (key !== 'z' && key !== 'y')) return
    void grid.step(key === 'z' && !event.shiftKey ? 'undo' : 'redo')
  } else if (key === 'escape' && row.place) grid.discard((draft) => draft.key === row.key)
  else if (key === 'enter' && row.key === blank.value && at.column === 0) emit('done')
  else {
    const entersAcross = at.column === 0 || (cameByEnter && columns.value[at.column + 1] === 'capacity')
    const to = moveBy(event, at, {
      rows: rows.value.length,
      columns: columns.value.length,
      isNew: !row.place,
      entersAcross,
    })
    if (!to && key === 'enter') finish(row.key)
    if (!to) return
    cameByEnter = key === 'enter'
    focus(to)
  }
  event.preventDefault()
}

function onPaste(event: ClipboardEvent, row: GridRow, column: number): void {
  try {
    if (row.isLocked || !paste(event.clipboardData!.getData('text/plain'), row, columns.value.slice(column))) return
  } catch (error) {
    useFeedback().showError(error)
  }
  event.preventDefault()
}

function onLeave({ currentTarget, relatedTarget }: FocusEvent, { key }: GridRow): void {
  if (!(currentTarget as Element).contains(relatedTarget as Node | null)) finish(key)
}
</script>

<template>
  <div class="stack" :class="role">
    <FailureBox :failure="query.failure" />
    <table ref="table" :aria-label="`${HEADINGS[role].name}s`">
      <thead>
        <tr>
          <th
            v-for="column in columns"
            :key="column"
            :class="[column, { number: isNumber(column) }]"
            :aria-sort="sort?.key === column ? (sort.descending ? 'descending' : 'ascending') : undefined"
          >
            <component :is="sortKeyOf(column) ? 'button' : 'span'" @click="sortKeyOf(column) && sortBy(column)">
              {{ column === 'amount' ? withUnit(headingOf(column), session.moneyStyle) : headingOf(column) }}
              <component :is="sort.descending ? ArrowDown : ArrowUp" v-if="sort?.key === column" />
            </component>
          </th>
          <th class="action"><span class="visually-hidden">Remove</span></th>
        </tr>
      </thead>
      <tbody v-for="(row, index) in rows" :key="row.key" @focusout="onLeave($event, row)">
        <tr>
          <td v-for="(column, at) in columns" :key="column">
            <input
              :value="row.cells[column]"
              :class="{ number: isNumber(column) }"
              :readonly="row.isLocked"
              :maxlength="LONGEST_CELL"
              :placeholder="placeholderOf(row, index, column)"
              :tabindex="index === rows.length - 1 && at === 0 ? 0 : -1"
              :aria-label="`${column === 'name' ? 'Name' : headingOf(column)} of ${nameOf(row)}`"
              :aria-invalid="Boolean(row.draft?.faults?.[column])"
              :aria-describedby="row.draft?.faults ? `${id}-${index}` : undefined"
              autocomplete="off"
              spellcheck="false"
              @focus="cursor = { row: index, column: at }"
              @input="type(row, { [column]: ($event.target as HTMLInputElement).value })"
              @keydown="onKey($event, row, { row: index, column: at })"
              @paste="onPaste($event, row, at)"
            />
          </td>
          <td class="action">
            <button
              v-if="row.key !== blank && !(row.place && (row.isLocked || session.overview?.rosterLock))"
              class="button quiet icon compact"
              tabindex="-1"
              title="Remove this row"
              :aria-label="`Remove ${nameOf(row)}`"
              @focus="cursor = { row: index, column: columns.length }"
              @keydown="onKey($event, row, cursor)"
              @click="grid.remove(role, row.key, row.place)"
            >
              <X />
            </button>
          </td>
        </tr>
        <tr v-if="row.draft?.faults">
          <td :id="`${id}-${index}`" :colspan="columns.length" class="small fault">
            {{ Object.values(row.draft.faults).join(' ') }}
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="search && page?.total === 0" class="small muted">No {{ role }} matches.</p>
    <TablePager
      v-if="page && page.total > PAGE_ROWS"
      :model-value="page.offset"
      :total="page.total"
      :page-size="PAGE_ROWS"
      @update:model-value="offset = $event"
    />
  </div>
</template>

<style scoped src="./grid.css" />
