import { type ComputedRef, type Ref, computed, ref, shallowRef, watch } from 'vue'
import type { ChosenFile } from '#shared/api/fields'
import type { ImportParams } from '#shared/api/import'
import { type Failure, toFailure } from '#shared/errors'
import type { Mapping, SavedMapping } from '#shared/import/mapping'
import type { Overrides } from '#shared/import/options'
import type { ImportPreview, TablePreview } from '#shared/import/preview'
import { call } from '../api'
import { type JobRunner, useJob } from '../composables/use-job'
import { fitsTable, nextStep } from './mapping-draft'

export interface Source extends ChosenFile {
  overrides: Overrides
}

export interface ImportState {
  sources: Ref<Source[]>
  /** Null while the files are read as participants. */
  mapping: Ref<Mapping | null>
  mappingName: Ref<string>
  /** Leaves out a mapping that is not yet complete. */
  params: ComputedRef<ImportParams>
  /** The last answer, which stays while the next one loads. */
  preview: Ref<ImportPreview | null>
  /** Whether `preview` answers the present choices. */
  isCurrent: ComputedRef<boolean>
  firstTable: ComputedRef<TablePreview | undefined>
  failure: Ref<Failure | null>
  job: JobRunner
  add(files: ChosenFile[]): Promise<void>
  refresh(): Promise<void>
}

/** The operator's files and choices, and a preview that follows them. */
export function useImport(): ImportState {
  const sources = ref<Source[]>([])
  const mapping = shallowRef<Mapping | null>(null)
  const mappingName = ref('')
  const preview = shallowRef<ImportPreview | null>(null)
  const failure = shallowRef<Failure | null>(null)
  const answered = ref('')
  const job = useJob()
  let mayReuse = true

  const params = computed(() => ({
    sources: sources.value.map(({ token, overrides }) => ({ file: token, overrides })),
    mapping: mapping.value && !nextStep(mapping.value) ? mapping.value : undefined,
  }))
  const question = computed(() => JSON.stringify(params.value))
  const firstTable = computed(() => preview.value?.files.flatMap((file) => file.tables)[0])

  function useMapping(saved: SavedMapping): void {
    mapping.value = saved.mapping
    mappingName.value = saved.name
  }

  /** Once for each set of files, so that the operator can turn it down. */
  async function reuseMapping(table: TablePreview): Promise<void> {
    mayReuse = false
    const fitting = (await call('mappings.list', {})).filter((saved) => fitsTable(saved.mapping, table))
    if (fitting.length === 1 && !mapping.value) useMapping(fitting[0]!)
  }

  async function refresh(): Promise<void> {
    const asked = question.value
    failure.value = null
    if (sources.value.length === 0) {
      job.cancel()
      preview.value = mapping.value = null
      mappingName.value = ''
      return
    }
    try {
      const answer = await job.run('import.preview', params.value)
      if (asked !== question.value) return
      preview.value = answer
      answered.value = asked
      if (mayReuse && !mapping.value && !answer.market && firstTable.value) await reuseMapping(firstTable.value)
    } catch (error) {
      if (asked === question.value && !job.running) failure.value = toFailure(error)
    }
  }

  async function add(files: ChosenFile[]): Promise<void> {
    const mappingFile = files.find(({ name }) => /\.mapping\.json$/i.test(name))
    const given = mappingFile && (await call('mappings.read', { file: mappingFile.token }))
    if (given) useMapping(given)
    mayReuse = true
    sources.value.push(...files.filter((file) => file !== mappingFile).map((file) => ({ ...file, overrides: {} })))
  }

  watch(() => sources.value.length > 0 && question.value, refresh)
  const isCurrent = computed(() => preview.value !== null && answered.value === question.value)
  return { sources, mapping, mappingName, params, preview, isCurrent, firstTable, failure, job, add, refresh }
}
