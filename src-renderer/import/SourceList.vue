<script setup lang="ts">
// The files of an import. Of many, only a few are shown: those that were searched for, or else those with a problem.
import { computed, ref, shallowRef, watch } from 'vue'
import { countOf, formatCount, listOf } from '#shared/format'
import { FEW_FILES } from '#shared/import/many-files'
import type { ImportPreview } from '#shared/import/preview'
import SourceCard from './SourceCard.vue'
import type { Source } from './use-import'

const { preview } = defineProps<{ preview: ImportPreview | null; isOrderList: boolean; needsHelp: boolean }>()
const sources = defineModel<Source[]>({ required: true })
const search = ref('')
const isMany = computed(() => sources.value.length > FEW_FILES)

/** A file within an archive is named after the archive. */
const faulty = computed(() => new Set(preview?.problems.flatMap(({ file }) => file?.split('/')[0] ?? [])))
const withProblem = computed(() => sources.value.filter(({ name }) => faulty.value.has(name)))
// A file stays in view once its problem is settled, so that the operator sees how it is read now.
const mended = shallowRef(new Set<string>())
watch(faulty, (now, before) => (mended.value = new Set([...mended.value, ...before].filter((name) => !now.has(name)))))

const matching = computed(() => {
  const text = search.value.trim().toLowerCase()
  if (!isMany.value) return sources.value
  if (text) return sources.value.filter(({ name }) => name.toLowerCase().includes(text))
  const notable = [...withProblem.value, ...sources.value.filter(({ name }) => mended.value.has(name))]
  return notable.length > 0 ? notable : sources.value.slice(0, 1)
})
const shown = computed(() =>
  matching.value.slice(0, FEW_FILES).map((source) => ({ source, index: sources.value.indexOf(source) })),
)

// Among many files, nobody would miss one, and of two versions the wrong one may have gone.
const leftOut = shallowRef<string[]>([])

function remove(removed: Source[]): void {
  if (isMany.value) leftOut.value = [...leftOut.value, ...removed.map(({ name }) => name)]
  const out = new Set(removed)
  sources.value = sources.value.filter((source) => !out.has(source))
}
</script>

<template>
  <div v-if="isMany" class="row">
    <h3>{{ countOf(sources.length, 'file') }}</h3>
    <span class="muted small" role="status">
      {{ shown.length > 0 ? `${formatCount(shown.length)} shown` : 'None has that in its name' }}
    </span>
    <button
      v-if="needsHelp && withProblem.length > 0 && withProblem.length < sources.length"
      class="button compact"
      @click="remove(withProblem)"
    >
      Leave out {{ countOf(withProblem.length, 'file') }} with a problem
    </button>
    <input v-model="search" class="push" type="search" placeholder="Find a file" aria-label="Find a file" />
  </div>
  <p v-if="leftOut.length > 0" class="muted small">
    You left out {{ listOf(leftOut.slice(0, FEW_FILES), leftOut.length) }}.
  </p>
  <SourceCard
    v-for="{ source, index } in shown"
    :key="source.token"
    v-model="source.overrides"
    :name="source.name"
    :preview="preview?.files.length === sources.length ? preview.files[index] : undefined"
    :is-order-list="isOrderList"
    :needs-help="needsHelp && !isMany"
    @remove="remove([source])"
  />
</template>
