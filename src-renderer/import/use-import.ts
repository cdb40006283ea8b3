import { type ComputedRef, type Ref, computed, ref, shallowRef, watch } from 'vue'
import type { ChosenFile } from '#shared/api/fields'
import type { ImportParams } from '#shared/api/import'
import { toFailure } from '#shared/errors'
import { type Answer, type Doubt, GUESS } from '#shared/import/doubts'
import { isMappingFile, requireFilesFit } from '#shared/import/many-files'
import type { Mapping, SavedMapping } from '#shared/import/mapping'
import type { Overrides } from '#shared/import/options'
import type { ImportPreview, TablePreview } from '#shared/import/preview'
import { mappingForNextList, overridesFor } from '#shared/import/reading'
import type { Overview } from '#shared/views/overview'
import { call } from '../api'
import { type Job, useJob } from '../ui/use-job'
import { describeMisfit, fitsTables, nextStep } from './mapping-draft'

export interface Source extends ChosenFile {
  overrides: Overrides
}

export interface Settled {
  doubt: Doubt
  answer: Answer
  /** Takes the answer back. */
  undo: () => void
}

export interface ImportState {
  sources: Ref<Source[]>
  /** Null while the files are read as participants. */
  mapping: Ref<Mapping | null>
  mappingName: Ref<string>
  /** Says where the mapping comes from, if that is an earlier session. */
  isEarlierMapping: Ref<boolean>
  /** Says that the earlier session's mapping does not fit these files, and what is lost with it. */
  misfit: ComputedRef<string | null>
  /** The doubts that the operator has answered, in that order. */
  settled: Ref<Settled[]>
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
  /** Without a mapping, the files are read as participants. With `guesses`, it is a proposal, whose lot follows the quantities. */
  startFrom(mapping: Mapping | null, guesses?: string[]): void
  /** The lot no longer follows the quantities. */
  settleLot(): void
  settle(doubt: Doubt, answer: Answer): void
  refresh(): Promise<void>
}

/** The operator's files and choices, and a preview that follows them. `earlier` is the session that they join or follow. */
export function useImport(earlier?: Pick<Overview, 'provenance' | 'reading'>, joins = false): ImportState {
  const lot = earlier?.provenance.lot?.size
  const sources = ref<Source[]>([])
  const mapping = shallowRef<Mapping | null>(null)
  const mappingName = ref('')
  const isEarlierMapping = ref(false)
  const choosesLot = ref(false)
  const guesses = shallowRef<string[]>([])
  const settled = shallowRef<Settled[]>([])
  const skipsBadRows = ref(false)
  const preview = shallowRef<ImportPreview | null>(null)
  const answered = ref('')
  const job = useJob()
  let maySuggest = true

  const params = computed(() => {
    const complete = mapping.value && !nextStep(mapping.value) ? mapping.value : undefined
    return {
      ...(joins ? { joins: { lot } } : { lot }),
      sources: sources.value.map(({ token, overrides }) => ({ file: token, overrides })),
      // The chosen lot is written into the mapping, and must not make it a new question.
      mapping: complete && choosesLot.value ? { ...complete, lot: '1' } : complete,
      chooseLot: choosesLot.value,
      guesses: guesses.value,
      skipBadRows: skipsBadRows.value,
    }
  })
  const question = computed(() => JSON.stringify(params.value))
  const firstTable = computed(() => preview.value?.files.flatMap((file) => file.tables)[0])

  const kept = earlier && mappingForNextList(earlier.reading, earlier.provenance.lot)
  const misfit = computed(() => {
    const tables = preview.value?.files.flatMap((file) => file.tables) ?? []
    return kept && mapping.value && tables.length > 0 ? describeMisfit(kept, tables) : null
  })

  function startFrom(start: Mapping | null, guessed?: string[]): void {
    mapping.value = start
    mappingName.value = ''
    isEarlierMapping.value = false
    choosesLot.value = guessed !== undefined
    guesses.value = guessed ?? []
    settled.value = []
  }

  function useMapping(saved: SavedMapping): void {
    startFrom(saved.mapping)
    mappingName.value = saved.name
  }

  /** Another lot may round away orders that the earlier one kept, so that is asked again. */
  function settleLot(): void {
    choosesLot.value = false
    guesses.value = [...new Set([...guesses.value, GUESS.partLots])]
  }

  function settle(doubt: Doubt, answer: Answer): void {
    // A file within an archive is named after it.
    const source = sources.value.find(({ name }) => `${doubt.file}/`.startsWith(`${name}/`))
    const before = [mapping.value, choosesLot.value, guesses.value, settled.value] as const
    const overrides = source?.overrides
    const undo = (): void => {
      ;[mapping.value, choosesLot.value, guesses.value, settled.value] = before
      if (source && answer.overrides) source.overrides = overrides!
    }
    settled.value = [...settled.value, { doubt, answer, undo }]
    guesses.value = guesses.value.filter((guess) => guess !== doubt.id)
    if (source && answer.overrides) source.overrides = { ...overrides, ...answer.overrides }
    if (!answer.mapping) return
    if (answer.mapping.lot !== mapping.value?.lot) settleLot()
    mapping.value = answer.mapping
  }

  /**
   * The earlier session's mapping if it fits, or a saved one that does, or else the proposed one.
   * Once for each set of files, so that it can be turned down.
   */
  async function suggestMapping(
    { files, market, proposal, guesses: guessed }: ImportPreview,
    asked: string,
  ): Promise<void> {
    const tables = files.flatMap((file) => file.tables)
    const saved = market && !proposal ? [] : await call('mappings.list', {})
    const fitting = saved.filter((each) => fitsTables(each.mapping, tables))
    if (asked !== question.value || mapping.value) return
    if (kept && fitsTables(kept, tables)) {
      startFrom(kept)
      settleLot()
      isEarlierMapping.value = true
    } else if (fitting.length === 1) useMapping(fitting[0]!)
    else if (proposal) startFrom(proposal, guessed)
    maySuggest = !mapping.value
  }

  async function refresh(): Promise<void> {
    const asked = question.value
    job.failure = null
    if (sources.value.length === 0) {
      job.cancel()
      preview.value = null
      startFrom(null)
      skipsBadRows.value = false
      return
    }
    try {
      const answer = await job.run('import.preview', params.value)
      if (asked !== question.value) return
      if (maySuggest && !mapping.value) await suggestMapping(answer, asked)
      // An order list's problems as participants are not worth a flash of red.
      if (asked !== question.value && !(mapping.value && nextStep(mapping.value))) return
      preview.value = answer
      answered.value = asked
      if (choosesLot.value && mapping.value && params.value.mapping && answer.mapping) {
        mapping.value = { ...mapping.value, lot: answer.mapping.lot, partLots: answer.mapping.partLots }
      }
    } catch (error) {
      if (asked === question.value && !job.running) job.failure = toFailure(error)
    }
  }

  async function add(files: ChosenFile[]): Promise<void> {
    requireFilesFit(sources.value.length + files.length)
    const mappingFile = files.find(({ name }) => isMappingFile(name))
    const given = mappingFile && (await call('mappings.read', { file: mappingFile.token }))
    if (given) useMapping(given)
    maySuggest = true
    for (const file of files.filter((each) => each !== mappingFile)) {
      // A late file comes from someone else, in a format of its own.
      const overrides = earlier && !joins ? overridesFor(earlier.reading, sources.value.length) : {}
      sources.value.push({ ...file, overrides })
    }
  }

  watch(() => sources.value.length > 0 && question.value, refresh)
  const isCurrent = computed(() => preview.value !== null && answered.value === question.value)
  return {
    sources,
    mapping,
    mappingName,
    isEarlierMapping,
    misfit,
    settled,
    skipsBadRows,
    params,
    preview,
    isCurrent,
    firstTable,
    job,
    add,
    startFrom,
    settleLot,
    settle,
    refresh,
  }
}
