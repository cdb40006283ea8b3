<script setup lang="ts">
// A table's first rows, with what each column is taken for.
import type { ColumnChoice, Field } from '#shared/import/options'
import { NOT_READ, type TablePreview } from '#shared/import/preview'

const MEANINGS: Record<Field | 'ignore', string> = {
  ignore: 'Ignored',
  role: 'Role',
  id: 'Id',
  advertiser: 'Advertiser',
  value: 'Value',
  capacity: 'Capacity',
  mediator: 'Mediator',
  user: 'User',
  cost: 'Cost',
  price: 'Value or cost',
  time: 'Arrival time',
  currency: 'Currency',
}

const { table, choices, canChoose } = defineProps<{
  table: TablePreview
  choices: ColumnChoice[]
  canChoose: boolean
}>()
const emit = defineEmits<{ choose: [choices: ColumnChoice[]] }>()

const isAbout = (choice: ColumnChoice, index: number): boolean =>
  choice.sheet === table.sheet && choice.column === `#${index + 1}`

function meaningOf(index: number): Field | 'ignore' {
  const chosen = canChoose ? choices.find((choice) => isAbout(choice, index)) : undefined
  return chosen?.field ?? table.columns[index]!.field ?? 'ignore'
}

function isUnread(index: number): boolean {
  const { use } = table.columns[index]!
  return use ? use === NOT_READ : meaningOf(index) === 'ignore'
}

function choose(index: number, { target }: Event): void {
  const field = (target as HTMLSelectElement).value as Field | 'ignore'
  const isRival = (choice: ColumnChoice): boolean =>
    field !== 'ignore' && choice.field === field && choice.sheet === table.sheet
  const others = choices.filter((choice) => !isAbout(choice, index) && !isRival(choice))
  emit('choose', [...others, { field, column: `#${index + 1}`, sheet: table.sheet }])
}
</script>

<template>
  <div
    class="table-frame"
    tabindex="0"
    role="group"
    :aria-label="`First rows${table.sheet ? ` of ${table.sheet}` : ''}`"
  >
    <table>
      <caption v-if="table.sheet" v-text="table.sheet" />
      <thead>
        <tr>
          <th class="row-number" scope="col">Row</th>
          <th v-for="({ name, use }, index) in table.columns" :key="index" scope="col">
            <span class="name">{{ name || `#${index + 1}` }}</span>
            <span v-if="use" class="use small" :class="{ used: use !== NOT_READ }">{{ use }}</span>
            <select
              v-if="canChoose"
              :class="{ used: meaningOf(index) !== 'ignore' }"
              :aria-label="`Meaning of column ${name || index + 1}`"
              :value="meaningOf(index)"
              @change="choose(index, $event)"
            >
              <option v-for="(label, field) in MEANINGS" :key="field" :value="field">{{ label }}</option>
            </select>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ row, cells }, position) in table.rows" :key="position">
          <td class="row-number muted">{{ row }}</td>
          <td v-for="(cell, index) in cells" :key="index" :class="{ muted: isUnread(index) }">
            {{ cell }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
caption {
  padding: 0 10px;
  font-weight: 550;
  text-align: left;
}
th {
  vertical-align: top;
}
td {
  padding-block: 3px;
}
td,
.name {
  max-width: 240px;
  overflow: hidden;
  font-variant-numeric: tabular-nums;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.name {
  display: block;
}
.row-number {
  width: 1%;
}
select {
  min-height: 26px;
  margin: 3px 0 0 -5px;
  padding: 0 2px;
}
.use {
  display: inline-block;
  margin: 2px 0 0 -5px;
  padding: 0 5px;
  border-radius: 4px;
  font-weight: 400;
  white-space: nowrap;
}
.used {
  border-color: transparent;
  background: var(--accent-wash);
  color: var(--text);
}
</style>
