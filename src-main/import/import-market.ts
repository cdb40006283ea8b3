// Files → tables → a market, or every reason why not.
import { OpmError, type Problem } from '#shared/errors'
import { countOf, formatCount } from '#shared/format'
import { type Doubt, GUESS, asWarning } from '#shared/import/doubts'
import { nameFiles } from '#shared/import/many-files'
import type { Mapping } from '#shared/import/mapping'
import type { Provenance } from '#shared/import/provenance'
import { type KeptReading, toKeptReading } from '#shared/import/reading'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import { LastRead } from '../files/last-read'
import { tryAnswers } from './doubts/try-answers'
import { Findings } from './findings'
import type { Input } from './formats/open-tables'
import { SNAPSHOT_COLUMNS } from './layout/order-layout'
import { type OpenedInput, asOrderTables, openInputs, unstack } from './open-inputs'
import type { Proposal } from './orders/propose-mapping'
import { type Reading, readMarket, withProposedLot } from './read-market'

export interface ImportRequest {
  inputs: Input[]
  /** What the folders hold besides the inputs. */
  folderWarnings?: Problem[]
  /** Makes every table an order list. */
  mapping?: Mapping
  /** Replaces the mapping's lot with one that suits the quantities. */
  chooseLot?: boolean
  /** What a proposal guessed in the mapping, and the operator has not settled. */
  guesses?: string[]
  /** For late participants: one side is enough, and their market's lot stands in for a chosen or proposed one. */
  joins?: { lot?: string }
  /** Stands in for a chosen or proposed lot, as `joins.lot` does. */
  lot?: string
  /** Reads an order list that has no mapping through the proposed one. */
  acceptProposal?: boolean
  skipBadRows?: boolean
}

export interface Outcome extends Reading {
  /** Set when an order list came without a mapping. */
  proposal?: Proposal
  doubts: Doubt[]
}

const isComplete = ({ roles }: Mapping): boolean =>
  typeof roles !== 'object' || (roles.advertiser.length > 0 && roles.mediator.length > 0)

/** One clear problem stands for all that reading the orders as participants has caused. */
function askForMapping(reading: Reading, proposal: Proposal, opened: OpenedInput[]): Outcome {
  const findings = new Findings()
  for (const { refusal } of opened) if (refusal) findings.addRefusal(refusal)
  const file = nameFiles(
    opened.flatMap(({ input, refusal }) => (refusal ? [] : input.name)),
    ' and ',
  )
  const advice = isComplete(proposal.mapping)
    ? 'accept this one (--orders), or save and adapt it'
    : 'fill in the roles of this one, and save it'
  const message = `this is an order list, so use a mapping (--mapping); ${advice}: ${JSON.stringify(proposal.mapping)}`
  findings.add({ file, message })
  return { ...reading, findings, proposal, doubts: [] }
}

/** A table with sides and prices reads as participants too, but each of its orders would then be for one user. */
const lacksQuantities = ({ files }: Reading): boolean =>
  files.some(({ tables }) => tables.some(({ layout: { columns } }) => columns.role >= 0 && columns.capacity < 0))

/**
 * The usual input is read once. Stacked tables and order lists are looked for only when that goes wrong.
 * The command line does not ask for `namesByOrderId`: ranks depend on names, so a seed would give another result.
 */
export async function readInputs(
  request: ImportRequest,
  onProgress: OnProgress,
  namesByOrderId = false,
): Promise<Outcome> {
  const { inputs, mapping: given, skipBadRows, acceptProposal, joins, lot = joins?.lot } = request
  let opened = await openInputs(inputs, given, onProgress)
  const read = (mapping?: Mapping, guesses = request.guesses): Reading =>
    readMarket(opened, { mapping, guesses, skipBadRows, isLate: !!joins }, onProgress)
  const withDoubts = (reading: Reading): Outcome => ({ ...reading, doubts: tryAnswers(opened, reading) })
  const withLot = (mapping: Mapping): Mapping =>
    lot ? { ...mapping, lot, partLots: mapping.partLots ?? 'down' } : withProposedLot(opened, mapping)
  const completed = ({ mapping, guesses }: Proposal): Proposal => ({
    mapping: withLot(mapping),
    guesses: [...guesses, GUESS.partLots],
  })
  const readAsAsked = (): Reading => read(given && request.chooseLot ? withLot(given) : given)
  const readProposed = (proposal: Proposal): Outcome => ({
    ...withDoubts(read(proposal.mapping, proposal.guesses)),
    proposal,
  })

  if (!given && opened.every(({ tables }) => tables.length > 0 && tables.every(({ isSnapshot }) => isSnapshot))) {
    return readProposed(completed({ mapping: { ...SNAPSHOT_COLUMNS, lot: '1', pricePer: 'unit' }, guesses: [] }))
  }
  let reading = readAsAsked()
  if (!reading.findings.isClean) {
    const whole = opened
    opened = unstack(whole, given)
    if (opened !== whole) reading = readAsAsked()
  }
  const hasChoices = inputs.some(({ overrides }) => overrides?.columns?.length)
  const isSettled = reading.findings.isClean && !(acceptProposal && lacksQuantities(reading))
  if (given || hasChoices || isSettled) return withDoubts(reading)

  const { proposeMapping } = await import('./orders/propose-mapping')
  const proposed = proposeMapping(
    asOrderTables(opened).filter(({ table }) => !table.isMarket),
    namesByOrderId,
  )
  if (!proposed) return withDoubts(reading)
  const proposal = completed(proposed)
  return acceptProposal && isComplete(proposal.mapping)
    ? readProposed(proposal)
    : askForMapping(reading, proposal, opened)
}

/** What the last preview on this thread read, without the tables, which hold the files' whole text. */
const previewed = new LastRead<Omit<Outcome, 'files'>>()
const pathsOf = ({ inputs }: ImportRequest): string[] => inputs.map(({ path }) => path)

/** For a preview, so that the import which follows it need not read the files again. */
export async function readAndRemember(request: ImportRequest, onProgress: OnProgress): Promise<Outcome> {
  let files: Outcome['files'] = []
  const outcome = await previewed.remember(pathsOf(request), request, async () => {
    const { files: read, ...rest } = await readInputs(request, onProgress, true)
    files = read
    return rest
  })
  return { ...outcome, files }
}

function takePreviewed(request: ImportRequest): Omit<Outcome, 'files'> | undefined {
  const outcome = previewed.recall(pathsOf(request), request)
  previewed.forget()
  return outcome
}

function describeProposal(proposal: Mapping | undefined, isAsked?: boolean): Problem[] {
  if (proposal && isAsked) return [{ message: `read through the mapping ${JSON.stringify(proposal)}` }]
  if (!proposal || proposal.lot === '1') return []
  return [{ message: `a slot or a user is a lot of ${proposal.lot}, and its amount is the price of that quantity` }]
}

function describeSkipped({ count, rows }: Provenance['skipped']): Problem[] {
  if (count === 0) return []
  const listed = count > rows.length ? `, and the first ${formatCount(rows.length)} follow` : ''
  const each = rows.map((row) => ({ ...row, message: `${row.message}; left out` }))
  return [{ message: `left out ${countOf(count, 'bad row')}${listed}` }, ...each]
}

/** Throws one error with every problem, or with the first thousand and their number. */
export async function importMarket(
  request: ImportRequest,
  onProgress: OnProgress = ignoreProgress,
): Promise<Pick<Reading, 'market' | 'currency' | 'provenance'> & { reading: KeptReading; warnings: Problem[] }> {
  const { market, currency, provenance, findings, mapping, proposal, doubts } =
    takePreviewed(request) ?? (await readInputs(request, onProgress))
  if (findings.problemCount === 0) {
    const warnings = [
      ...(request.folderWarnings ?? []),
      ...describeProposal(proposal?.mapping, request.acceptProposal),
      ...findings.warnings(),
      ...doubts.map(asWarning),
      ...describeSkipped(provenance.skipped),
    ]
    const overrides = request.inputs.map((input) => input.overrides ?? {})
    return { market, currency, provenance, reading: toKeptReading(mapping ?? null, overrides), warnings }
  }

  const problems = findings.problems()
  const unlisted = findings.problemCount - problems.length
  if (unlisted > 0) problems.push({ message: `… and ${formatCount(unlisted)} more` })
  const count = countOf(findings.problemCount, 'problem')
  const offer = findings.canSkip ? ' To leave out the rows concerned, add --skip-bad-rows.' : ''
  throw new OpmError('input', `Nothing was imported: the input has ${count}.${offer}`, problems)
}
