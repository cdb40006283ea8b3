<script setup lang="ts">
import { Copy, Download, Pencil, Trash2 } from '@lucide/vue'
import { shallowRef } from 'vue'
import { formatCount, withCurrency } from '#shared/format'
import type { SessionListing } from '#shared/views/overview'
import PhaseBadge from '../../components/PhaseBadge.vue'
import { useSessionFiles } from '../../stores/session-files'
import { useSession } from '../../stores/session'
import RenameDialog from './RenameDialog.vue'

defineProps<{ sessions: SessionListing[] }>()
const session = useSession()
const sessionFiles = useSessionFiles()
const renaming = shallowRef<SessionListing | null>(null)
const dateFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })
</script>

<template>
  <table aria-label="Sessions">
    <thead>
      <tr>
        <th>Name</th>
        <th>Phase</th>
        <th class="number">Arrived</th>
        <th class="number">Trades</th>
        <th class="number">Charged</th>
        <th class="number">Last changed</th>
        <th><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="listing in sessions" :key="listing.id">
        <template v-if="listing.overview">
          <td>
            <button class="link" :title="listing.path" @click="session.open(listing.id)">{{ listing.name }}</button>
            <p class="small muted">{{ listing.inLibrary ? listing.overview.source : listing.path }}</p>
          </td>
          <td><PhaseBadge :phase="listing.overview.phase" /></td>
          <td class="number">
            {{ formatCount(listing.overview.arrived) }}
            <span v-if="listing.overview.expected" class="muted">of {{ formatCount(listing.overview.expected) }}</span>
          </td>
          <td class="number">{{ formatCount(listing.overview.moment.totals.trades) }}</td>
          <td class="number">{{ withCurrency(listing.overview.moment.totals.charged, listing.overview) }}</td>
          <td class="number muted">{{ dateFormat.format(new Date(listing.modifiedAt)) }}</td>
        </template>
        <td v-else colspan="6">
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
              title="Duplicate with other settings"
              :aria-label="`Duplicate ${listing.name}`"
              @click="sessionFiles.create('sessions.duplicate', { session: listing.id })"
            >
              <Copy />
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
  <RenameDialog v-if="renaming" :listing="renaming" @close="renaming = null" />
</template>

<style scoped>
p {
  overflow-wrap: anywhere;
}
tbody tr:last-child td {
  border: 0;
}
.actions {
  width: 1%;
  padding-right: 0;
}
</style>
