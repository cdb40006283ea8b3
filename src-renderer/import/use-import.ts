import { type ComputedRef, type Ref, computed, ref, shallowRef, watch } from 'vue'
import type { ChosenFile } from '#shared/api/fields'
import type { ImportParams } from '#shared/api/import'
import { toFailure } from '#shared/errors'
import type { Mapping, SavedMapping } from '#shared/import/mapping'
import type { Overrides } from '#shared/import/options'
import type { ImportPreview, TablePreview } from '#shared/import/preview'
import { call } from '../api'
import { type Job, useJob } from '../ui/use-job'
import { fitsTables, nextStep } from './mapping-draft'

export interface Source extends ChosenFile {
  overrides: Overrides
}

export interface ImportState {
  sources: Ref<Source[]>
  /** Null while the files are read as participants. */
  mapping: Ref<Mapping | null>
  mappingName: Ref<string>
  /** Whether the lot follows the quantities, as it does until the operator or a saved mapping gives one. */
  choosesLot: Ref<boolean>
  skipsBadRows: Ref<boolean>
  /** Leaves out a mapping that is not yet complete. */
  params: ComputedRef<ImportParams>
  /** The last answer, which stays while the next one loads. */
  preview: Ref<ImportPreview | null>
  /** Whether `preview` answers the present choices. */
  isCurrent: ComputedRef<boolean>
  firstTable: ComputedRef<TablePreview | undefined>
  job: Job
  add(files: ChosenFile[]): Promise<void>
  refresh(): Promise<void>
}

/** The operator's files and choices, and a preview that follows them. */
export function useImport(given: Pick<ImportParams, 'joins' | 'lot'>): ImportState {
  const sources = ref<Source[]>([])
  const mapping = shallowRef<Mapping | null>(null)
  const mappingName = ref('')
  const choosesLot = ref(false)
  const skipsBadRows = ref(false)
  const preview = shallowRef<ImportPreview | null>(null)
  const answered = ref('')
  const job = useJob()
  let maySuggest = true

  const params = computed(() => {
    const complete = mapping.value && !nextStep(mapping.value) ? mapping.value : undefined
    return {
      ...given,
      sources: sources.value.map(({ token, overrides }) => ({ file: token, overrides })),
      // The chosen lot is written into the mapping, and must not make it a new question.
      mapping: complete && choosesLot.value ? { ...complete, lot: '1' } : complete,
      chooseLot: choosesLot.value,
      skipBadRows: skipsBadRows.value,
    }
  })
  const question = computed(() => JSON.stringify(params.value))
  const firstTable = computed(() => preview.value?.files.flatMap((file) => file.tables)[0])

  function useMapping(saved: SavedMapping): void {
    mapping.value = saved.mapping
    mappingName.value = saved.name
    choosesLot.value = false
  }

  /** A saved mapping that fits, or else the proposed one. Once for each set of files, so that it can be turned down. */
  async function suggestMapping({ files, proposal }: ImportPreview, asked: string): Promise<void> {
    const tables = files.flatMap((file) => file.tables)
    const fitting = (await call('mappings.list', {})).filter((saved) => fitsTables(saved.mapping, tables))
    if (asked !== question.value || mapping.value || (fitting.length !== 1 && !proposal)) return
    maySuggest = false
    if (fitting.length === 1) return useMapping(fitting[0]!)
    mapping.value = proposal
    choosesLot.value = true
  }

  async function refresh(): Promise<void> {
    const asked = question.value
    job.failure = null
    if (sources.value.length === 0) {
      job.cancel()
      preview.value = mapping.value = null
      mappingName.value = ''
      skipsBadRows.value = false
      return
    }
    try {
      const answer = await job.run('import.preview', params.value)
      if (asked !== question.value) return
      if (maySuggest && !mapping.value && (!answer.market || answer.proposal)) await suggestMapping(answer, asked)
      // An order list's problems as participants are not worth a flash of red.
      if (asked !== question.value && !(mapping.value && nextStep(mapping.value))) return
      preview.value = answer
      answered.value = asked
      if (choosesLot.value && mapping.value && params.value.mapping && answer.mapping) {
        mapping.value = { ...mapping.value, lot: answer.mapping.lot }
      }
    } catch (error) {
      if (asked === question.value && !job.running) job.failure = toFailure(error)
    }
  }

  async function add(files: ChosenFile[]): Promise<void> {
    const mappingFile = files.find(({ name }) => /\.mapping\.json$/i.test(name))
    const given = mappingFile && (await call('mappings.read', { file: mappingFile.token }))
    if (given) useMapping(given)
    maySuggest = true
    sources.value.push(...files.filter((file) => file !== mappingFile).map((file) => ({ ...file, overrides: {} })))
  }

  watch(() => sources.value.length > 0 && question.value, refresh)
  const isCurrent = computed(() => preview.value !== null && answered.value === question.value)
  return {
    sources,
    mapping,
    mappingName,
    choosesLot,
    skipsBadRows,
    params,
    preview,
    isCurrent,
    firstTable,
    job,
    add,
    refresh,
  }
}
