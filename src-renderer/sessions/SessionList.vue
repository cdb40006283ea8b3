<script setup lang="ts">
import { ArrowDown, ArrowUp, Columns2, Download, Pencil, RotateCw, Sigma, Trash2 } from '@lucide/vue'
import { computed, ref, shallowRef } from 'vue'
import { countOf, formatCount, formatShare, shareOf, withCurrency } from '#shared/format'
import { originOf } from '#shared/views/correction'
import type { Overview, SessionListing } from '#shared/views/overview'
import PhaseBadge from '../ui/PhaseBadge.vue'
import { useNavigation } from '../shell/navigation-store'
import { useSessionFiles } from './session-files-store'
import { useSession } from './session-store'
import RenameDialog from './RenameDialog.vue'
import { COLUMNS, type Column, type Sort, arrange } from './session-order'

const { sessions } = defineProps<{ sessions: SessionListing[] }>()
const session = useSession()
const sessionFiles = useSessionFiles()
const renaming = shallowRef<SessionListing | null>(null)
const dateFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' })
const timeFormat = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' })
const navigation = useNavigation()

const search = ref('')
const sort = shallowRef<Sort>({ column: COLUMNS.at(-1)!, descending: true })
const shown = computed(() => arrange(sessions, sessions.length > 1 ? search.value : '', sort.value))

/** Numbers start with the largest, and words with A. */
function sortBy(column: Column): void {
  sort.value = { column, descending: sort.value.column === column ? !sort.value.descending : column.isNumber }
}

const ageOf = (overview: Overview): string => originOf(overview) + overview.createdAt
const ticked = ref<string[]>([])
const summable = computed(() =>
  shown.value.flatMap(({ id, overview, supersededBy }) => (overview?.settings && !supersededBy ? id : [])),
)
const areAllTicked = computed({
  get: () => summable.value.length > 0 && summable.value.every((id) => ticked.value.includes(id)),
  set: (all) => (ticked.value = all ? summable.value : []),
})
/** The oldest first. A correction stands where the market that it corrects does. */
const compared = computed(() =>
  sessions
    .filter(({ id, overview }) => overview && ticked.value.includes(id))
    .sort((a, b) => ageOf(a.overview!).localeCompare(ageOf(b.overview!))),
)

function gainShare({ moment, market }: Overview): string {
  const share = shareOf(moment.totals.gain, market.optimalGain)
  return share === null ? '' : `${formatShare(share)} of the optimum`
}
</script>

<template>
  <div v-if="sessions.length > 1" class="row">
    <input v-model="search" type="search" placeholder="Search sessions" aria-label="Search sessions" />
    <span v-if="compared.length < 2" class="small muted push"
      >Tick two sessions to compare them, or more to add them up.</span
    >
    <template v-else>
      <button
        v-if="compared.length === 2"
        class="button primary push"
        @click="navigation.dialog = { name: 'compare', first: compared[0]!.id, second: compared[1]!.id }"
      >
        <Columns2 />Compare
      </button>
      <button
        class="button"
        :class="{ 'primary push': compared.length > 2 }"
        @click="navigation.dialog = { name: 'season', sessions: compared.map(({ id }) => id) }"
      >
        <Sigma />Add up {{ countOf(compared.length, 'session') }}
      </button>
    </template>
  </div>
  <div class="table-frame">
    <table aria-label="Sessions">
      <thead>
        <tr>
          <th v-if="sessions.length > 1" class="tick">
            <input
              v-model="areAllTicked"
              type="checkbox"
              aria-label="Tick all that can be added up"
              title="Tick all that can be added up"
            />
          </th>
          <th
            v-for="column in COLUMNS"
            :key="column.label"
            :class="{ number: column.isNumber }"
            :aria-sort="sort.column === column ? (sort.descending ? 'descending' : 'ascending') : undefined"
          >
            <button @click="sortBy(column)">
              {{ column.label }}
              <component :is="sort.descending ? ArrowDown : ArrowUp" v-if="sort.column === column" />
            </button>
          </th>
          <th><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="listing in shown" :key="listing.id">
          <td v-if="sessions.length > 1" class="tick">
            <input
              v-if="listing.overview"
              v-model="ticked"
              type="checkbox"
              :value="listing.id"
              :aria-label="`Compare ${listing.name}`"
            />
          </td>
          <template v-if="listing.overview">
            <td>
              <button class="link" :title="listing.path" @click="session.open(listing.id)">{{ listing.name }}</button>
              <p class="small muted">{{ listing.inLibrary ? listing.overview.source : listing.path }}</p>
            </td>
            <td>
              <span v-if="listing.supersededBy" class="badge caution" :title="`Corrected in “${listing.supersededBy}”`"
                >Superseded</span
              >
              <PhaseBadge v-else :phase="listing.overview.phase" />
            </td>
            <td>{{ listing.overview.mechanism.words.short }}</td>
            <td class="number">
              {{ formatCount(listing.overview.market.advertisers + listing.overview.market.mediators) }}
              <p v-if="listing.overview.settings && listing.overview.pending > 0" class="small muted">
                {{ formatCount(listing.overview.arrived) }} arrived
              </p>
            </td>
            <template v-if="listing.overview.settings">
              <td class="number">
                {{ withCurrency(listing.overview.moment.totals.gain, listing.overview) }}
                <p class="small muted">{{ gainShare(listing.overview) }}</p>
              </td>
              <td class="number">{{ withCurrency(listing.overview.moment.totals.surplus, listing.overview) }}</td>
            </template>
            <template v-else
              ><td class="number muted">–</td>
              <td class="number muted">–</td></template
            >
            <td class="number muted">
              {{ dateFormat.format(new Date(listing.modifiedAt)) }}
              <p class="small">{{ timeFormat.format(new Date(listing.modifiedAt)) }}</p>
            </td>
          </template>
          <td v-else :colspan="COLUMNS.length">
            {{ listing.name }} <span class="badge danger">Cannot be opened</span>
            <p class="small muted">{{ listing.problem }}</p>
          </td>
          <td class="number actions">
            <template v-if="listing.overview">
              <button
                class="button quiet icon"
                title="Rename"
                :aria-label="`Rename ${listing.name}`"
                @click="renaming = listing"
              >
                <Pencil />
              </button>
              <button
                class="button quiet icon"
                title="Run again"
                :aria-label="`Run ${listing.name} again`"
                @click="navigation.dialog = { name: 'again', session: listing.id }"
              >
                <RotateCw />
              </button>
              <button
                class="button quiet icon"
                title="Save a copy"
                :aria-label="`Save a copy of ${listing.name}`"
                @click="sessionFiles.saveCopy(listing.id, listing.name)"
              >
                <Download />
              </button>
            </template>
            <button
              class="button quiet icon"
              :title="listing.inLibrary ? 'Delete' : 'Take off the list'"
              :aria-label="`Delete ${listing.name}`"
              @click="sessionFiles.remove(listing)"
            >
              <Trash2 />
            </button>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="shown.length === 0" class="empty">No session matches.</p>
  </div>
  <RenameDialog v-if="renaming" :listing="renaming" @close="renaming = null" />
</template>

<style scoped>
p {
  overflow-wrap: anywhere;
}
tbody tr:last-child td {
  border: 0;
}
.tick {
  width: 1%;
  padding-right: 0;
}
.actions {
  width: 1%;
  padding-right: 0;
}
</style>
