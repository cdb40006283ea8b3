<script setup lang="ts">
// One side's participants, edited as in a spreadsheet. A row is saved when the cursor leaves it.
import { ArrowDown, ArrowUp, X } from '@lucide/vue'
import { computed, nextTick, onBeforeUnmount, onBeforeUpdate, onUpdated, useTemplateRef } from 'vue'
import { formatCount, withUnit } from '#shared/format'
import { GRID_SORT_KEYS, type GridColumn, LONGEST_CELL, columnsOf, headingOf } from '#shared/grid'
import type { Role } from '#shared/market'
import FailureBox from '../ui/FailureBox.vue'
import { focusIfLost } from '../ui/focus'
import { useSession } from '../sessions/session-store'
import type { Draft } from './grid-entries'
import { type Cursor, moveBy } from './grid-keys'
import { useGrid } from './grid-store'
import { type GridRow, ROWS_IN_VIEW, useGridRows } from './use-grid-rows'
import { ROW_PIXELS, useRowScroll } from '../ui/use-row-scroll'

const { role, search, isTimed } = defineProps<{ role: Role; search: string; isTimed: boolean }>()
const emit = defineEmits<{ done: []; pasted: [] }>()
const session = useSession()
const grid = useGrid()
const { query, first, sort, count, rows, indexOf, enter, type, finish, paste, remove } = useGridRows(
  role,
  () => search,
  () => isTimed,
)
const box = useTemplateRef('box')
const { pixels, onScroll, onWheel } = useRowScroll(box, first, () => Math.max(0, count.value - ROWS_IN_VIEW))

const columns = computed(() => columnsOf(role, isTimed))
const rowCount = computed(() => count.value + (rows.value.at(-1)?.state === 'blank' ? 1 : 0))
const isNumber = (column: GridColumn): boolean => column === 'amount' || column === 'capacity'
/** A new row's fields move with it, since rows may load or be saved above it while it is typed. */
const isNew = ({ state }: GridRow): boolean => state === 'blank' || state === 'fresh'
const isReadOnly = ({ state }: GridRow): boolean => state === 'locked' || state === 'loading'
const isRemovable = (row: GridRow): boolean =>
  row.state !== 'blank' && !isReadOnly(row) && (row.state !== 'stored' || !session.overview?.rosterLock)
const sortKeyOf = (column: GridColumn): (typeof GRID_SORT_KEYS)[number] | undefined =>
  count.value > ROWS_IN_VIEW || sort.value ? GRID_SORT_KEYS.find((key) => key === column) : undefined
const nameOf = ({ state, cells }: GridRow): string =>
  state === 'blank' ? `a new ${role}` : [cells.name, cells.user].filter(Boolean).join(', user ') || 'an unnamed row'

function placeholderOf({ of, state, index }: GridRow, column: GridColumn): string | undefined {
  if (state !== 'blank' && state !== 'fresh')
    return column === 'amount' && of?.user === null && role === 'mediator' ? 'No users' : undefined
  const above = role === 'mediator' && rows.value.find((row) => row.index === index - 1)?.cells.name
  const name = above ? `${above}, or a new one` : `New ${role}`
  return { name, amount: undefined, capacity: '1', user: 'Optional', time: undefined }[column]
}

/** Numbers start with the largest, names with A; a third click restores the order of entry. */
function sortBy(column: GridColumn): void {
  const [key, first] = [sortKeyOf(column)!, isNumber(column)]
  if (sort.value?.key !== key) sort.value = { key, descending: first }
  else sort.value = sort.value.descending === first ? { key, descending: !first } : undefined
}

/** In the nearest row that is in view. */
function controlAt({ row, column }: Cursor): HTMLElement | undefined {
  const at = rows.value.findIndex(({ index }) => index >= row)
  const shown = at < 0 ? rows.value.length - 1 : at - (at > 0 && rows.value[at]!.index > row ? 1 : 0)
  const controls = box.value?.querySelector('tbody')!.rows[shown]?.querySelectorAll<HTMLElement>('input, button')
  return controls?.[Math.min(column, controls.length - 1)]
}

async function focus(to: Cursor): Promise<void> {
  const last = Math.min(to.row, count.value - 1)
  first.value = Math.max(0, last - ROWS_IN_VIEW + 1, Math.min(first.value, last))
  await nextTick()
  const control = controlAt(to)
  control?.focus()
  if (control instanceof HTMLInputElement) control.select()
}

defineExpose({
  focusNewRow: () => focus({ row: Infinity, column: 0 }),
  show: (draft: Draft) =>
    focus({
      row: indexOf(draft),
      column: Math.max(
        0,
        columns.value.findIndex((column) => draft.faults?.[column]),
      ),
    }),
})

let cursor: Cursor = { row: 0, column: 0 }
let cameByEnter = false
let hadFocus = false
// The cursor stays in the grid when its row is removed or scrolled away.
onBeforeUpdate(() => (hadFocus = box.value?.querySelector('tbody')!.contains(document.activeElement) ?? false))
onUpdated(() => hadFocus && focusIfLost(controlAt(cursor)))
onBeforeUnmount(finish)

function onFocus(row: GridRow, column: number): void {
  cursor = { row: row.index, column }
  enter(row)
}

function onKey(event: KeyboardEvent, row: GridRow, column: number): void {
  if (event.isComposing || event.altKey) return
  const isEnter = event.key === 'Enter' && event.target instanceof HTMLInputElement
  if (event.key === 'Escape') {
    if (grid.typing) grid.typing = null
    else if (row.of && row.faults) void remove(row)
  } else if (isEnter && row.state === 'blank' && column === 0 && role === 'advertiser') emit('done')
  else {
    const to = moveBy(
      event,
      { row: row.index, column },
      {
        rows: rowCount.value,
        rowsInView: ROWS_IN_VIEW,
        columns: columns.value.length,
        isNew: isNew(row),
        entersAcross: column === 0 || (cameByEnter && columns.value[column + 1] === 'capacity'),
      },
    )
    if (to ? to.row !== row.index : isEnter) finish()
    if (!to) return
    cameByEnter = isEnter
    void focus(to)
  }
  event.preventDefault()
}

async function onPaste(event: ClipboardEvent, row: GridRow, column: number): Promise<void> {
  const text = event.clipboardData!.getData('text/plain')
  // A single value is pasted like any text.
  if (isReadOnly(row) || !/[\t\r\n]|;.*\d/.test(text.trim())) return
  event.preventDefault()
  await paste(text, row, columns.value.slice(column))
  if (isNew(row)) await query.reload().then(() => focus({ row: Infinity, column: 0 }))
  emit('pasted')
}

function onLeave({ currentTarget, relatedTarget }: FocusEvent): void {
  // Turning to another window, such as the spreadsheet that the rows come from, does not end a row.
  if (document.hasFocus() && !(currentTarget as Element).contains(relatedTarget as Node | null)) finish()
}
</script>

<template>
  <div class="stack" :class="role" :style="{ '--row': `${ROW_PIXELS}px`, '--rows': rows.length + 1 }">
    <FailureBox :failure="query.failure" />
    <div ref="box" class="box" tabindex="-1" @scroll="onScroll" @wheel="onWheel">
      <div :style="{ height: `calc(100% + ${pixels}px)` }">
        <table :aria-label="`${headingOf(role, 'name')}s`" :aria-rowcount="rowCount + 1">
          <thead>
            <tr aria-rowindex="1">
              <th
                v-for="column in columns"
                :key="column"
                :class="[column, { number: isNumber(column) }]"
                :aria-sort="sort?.key === column ? (sort.descending ? 'descending' : 'ascending') : undefined"
              >
                <component :is="sortKeyOf(column) ? 'button' : 'span'" @click="sortKeyOf(column) && sortBy(column)">
                  {{
                    column === 'amount'
                      ? withUnit(headingOf(role, column), session.moneyStyle)
                      : headingOf(role, column)
                  }}
                  <component :is="sort.descending ? ArrowDown : ArrowUp" v-if="sort?.key === column" />
                </component>
              </th>
              <th class="action"><span class="visually-hidden">Remove</span></th>
            </tr>
          </thead>
          <tbody>
            <tr
              v-for="row in rows"
              :key="isNew(row) ? row.key : row.index"
              :class="row.state"
              :aria-rowindex="row.index + 2"
              @focusout="onLeave"
            >
              <td v-for="(column, at) in columns" :key="column">
                <input
                  :value="row.cells[column]"
                  :class="{ number: isNumber(column) }"
                  :readonly="isReadOnly(row)"
                  :maxlength="LONGEST_CELL"
                  :placeholder="placeholderOf(row, column)"
                  :tabindex="row === rows.at(-1) && at === 0 ? 0 : -1"
                  :title="row.faults?.[column]"
                  :aria-label="`${column === 'name' ? 'Name' : headingOf(role, column)} of ${nameOf(row)}`"
                  :aria-invalid="Boolean(row.faults?.[column])"
                  autocomplete="off"
                  spellcheck="false"
                  @focus="onFocus(row, at)"
                  @input="type(row, { [column]: ($event.target as HTMLInputElement).value })"
                  @keydown="onKey($event, row, at)"
                  @paste="onPaste($event, row, at)"
                />
              </td>
              <td class="action">
                <button
                  v-if="isRemovable(row)"
                  class="button quiet icon compact"
                  tabindex="-1"
                  :title="row.of && row.state === 'unsaved' ? 'Keep the row as it was' : 'Remove this row'"
                  :aria-label="`${row.of && row.state === 'unsaved' ? 'Discard the change to' : 'Remove'} ${nameOf(row)}`"
                  @focus="onFocus(row, columns.length)"
                  @keydown="onKey($event, row, columns.length)"
                  @click="remove(row)"
                >
                  <X />
                </button>
              </td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
    <p v-if="search && query.data?.total === 0" class="small muted">No {{ role }} matches.</p>
    <p v-else-if="count > ROWS_IN_VIEW" class="small muted">
      Rows {{ formatCount(first + 1) }}–{{ formatCount(first + ROWS_IN_VIEW) }} of {{ formatCount(count) }}
    </p>
  </div>
</template>

<style scoped src="./grid.css" />
