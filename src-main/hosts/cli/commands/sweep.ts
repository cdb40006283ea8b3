import { basename } from 'node:path'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { OpmError } from '#shared/errors'
import { countOf, formatCount, formatShare, listOf } from '#shared/format'
import { QUESTION_NAMES, type Question, type StudyPlan, type StudyRequest, studyRequestSchema } from '#shared/lab/study'
import {
  type RuleLists,
  SHADING,
  SWEEP_ORDERS,
  type SweepResult,
  describeCell,
  formatBound,
  formatMean,
  formatSpread,
} from '#shared/lab/sweep'
import { sweepCsv } from '#shared/lab/sweep-csv'
import { DEFAULT_MECHANISM, RULE_SETTINGS, bySetting, flagOf, freshSeed } from '#shared/settings'
import { readWindow } from '#shared/time-window'
import { validate } from '#shared/validation'
import { WORKER_FILE } from '../../built-files'
import { checkExportFile } from '../../../files/destination'
import { toSweepPlan } from '../../../lab/plan'
import type { InputOptions } from '../../../operations/input'
import type { LocatedSource } from '../../../operations/lab-sources'
import { contenderNamed } from '../../../operations/run'
import { addInputOptions, loadInput } from '../market-input'
import { withProgressLine } from '../progress-line'
import { type RecipeOptions, addRecipeOptions, givenRecipeFlag, toRecipe } from '../recipe-options'
import { CONTENDER_NAMES, addSettingsOptions, listed, parseWholeNumber } from '../settings-options'
import { columns, print, printable, warn } from '../terminal'

interface SweepOptions extends InputOptions, RuleLists, RecipeOptions {
  mechanism: string
  seed?: number
  window?: string
  shade?: string
  entities?: number[]
  question?: Question
  out?: string
  workers?: number
  json?: boolean
  csv?: boolean
}

const RUNS = 100
const MEMO_FORMATS = ['pdf', 'html', 'xlsx'] as const
const MOST_WORKERS = 64

function parseWorkers(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_WORKERS) return Number(text)
  throw new InvalidArgumentError(`Expected a whole number from 1 to ${MOST_WORKERS}.`)
}

function readable({ cells, seed }: SweepResult, draws: number): string {
  const rows = [
    ['Mechanism', 'Participants', 'Share', '± (95%)', '9 runs in 10', 'No trade', 'Trades', 'Surplus', 'Bound'],
    ...cells.map((cell) => [
      describeCell(cell),
      formatCount(cell.entities),
      formatShare(cell.meanShare),
      cell.marginOfError === null ? '' : formatShare(cell.marginOfError),
      formatSpread(cell),
      formatShare(cell.noTradeChance),
      formatMean(cell.meanTrades),
      formatMean(cell.meanSurplus),
      formatBound(cell),
    ]),
  ]
  const notes = new Set(
    cells.map(
      ({ name, label, mechanism }) =>
        `${name}: ${name === label ? 'it' : `${label}. It`} ${contenderNamed(mechanism).info.words.givesUp}.`,
    ),
  )
  const onEach = draws > 1 ? ` on each of ${formatCount(draws)} draws,` : ''
  const summary = `Means of ${countOf(cells[0]!.runs, 'run')}${onEach} with seed ${seed}. Shares are of the optimal gain.`
  return [...columns(rows, 1), ['', summary, ...notes, ''].join('\n')].join('')
}

/** A memo of a plain sweep answers the question that its lists ask. */
function questionOf({ alpha = [], r = [], fee = [] }: RuleLists): Question {
  return alpha.length > 1 || r.length > 1 ? 'rates' : fee.length > 1 ? 'gain' : 'mechanism'
}

/** Only `--question` brings a study's defaults. Without it a sweep plays what its flags list, and nothing else. */
function toRequest(options: SweepOptions, isGiven: (name: string) => boolean): StudyRequest {
  const { question, seed = freshSeed(), entities: sizes = [] } = options
  const given = RULE_SETTINGS.filter((name) => !question || options[name])
  const stray = ['shading', 'shadingShare'].find(isGiven)
  if (stray && options.shade === undefined) throw new OpmError('input', `${flagOf(stray)} needs --shade.`)
  return validate(studyRequestSchema, {
    ...(!question && { question: questionOf(options), runs: RUNS, draws: 1, mechanisms: [DEFAULT_MECHANISM] }),
    ...options,
    ...(options.window && readWindow(options.window)),
    ...(isGiven('mechanism') && { mechanisms: listed(options.mechanism) }),
    lists: bySetting(given, (name) => options[name] ?? []),
    seed,
    sizes,
  })
}

async function toSource(files: string[], options: SweepOptions, { sizes, seed }: StudyRequest): Promise<LocatedSource> {
  if (files.length === 0) {
    if (sizes.length === 0) throw new OpmError('input', 'Name a file, or give --entities to sweep generated markets.')
    return { recipe: toRecipe(sizes[0]!, seed, options) }
  }
  const recipeFlag = givenRecipeFlag(options)
  if (recipeFlag)
    throw new OpmError('input', `${recipeFlag} shapes a generated market. Leave out the flag or the file.`)
  if (files.length === 1 && /\.opm$/i.test(files[0]!)) return { path: files[0]! }
  const name = listOf(
    files.slice(0, 3).map((file) => basename(file)),
    files.length,
  )
  return { market: (await loadInput(files, options)).market, name }
}

function toOutput(to: string): { to: string; format: (typeof MEMO_FORMATS)[number] } {
  const format = MEMO_FORMATS.find((name) => to.toLowerCase().endsWith(`.${name}`))
  if (!format)
    throw new OpmError(
      'input',
      `--out needs a file whose name ends in .pdf, .html or .xlsx, not ${JSON.stringify(to)}.`,
    )
  return { to, format }
}

async function sweep(files: string[], options: SweepOptions, command: Command): Promise<void> {
  const { question, out, json, csv, workers: threads } = options
  const request = toRequest(options, (name) => command.getOptionValueSource(name) === 'cli')
  const output = out === undefined ? null : toOutput(out)
  if (output) await checkExportFile(output.to)
  const source = await toSource(files, options, request)
  if (request.window !== null) warn('A sweep draws fresh arrival times for each run, and reads none from the input.')
  const call = { source, workerFile: WORKER_FILE, threads }
  const show = (result: SweepResult, draws: number, more = {}): string =>
    json ? `${JSON.stringify({ ...result, ...more })}\n` : csv ? sweepCsv(result) : readable(result, draws)

  if (!question && !output) {
    const plan = toSweepPlan(request as StudyPlan)
    const { sweep } = await import('../../../operations/lab')
    const result = await withProgressLine((onProgress) => sweep({ ...call, plan }, onProgress))
    if (result.cells.some(({ optimalGain }) => optimalGain === '0'))
      warn('The optimal gain is 0, so its share is given as 0.')
    return print([show(result, plan.draws)])
  }

  const [{ study }, { answerOf }, { commandLine }, { inWorker }] = await Promise.all([
    import('../../../operations/study'),
    import('#shared/lab/answers/index'),
    import('../../../lab/study/command'),
    import('../in-worker'),
  ])
  // Only the typed command knows how the files were read. A study spells out the command for any other market.
  const typed = commandLine([
    'sweep',
    ...(options.seed === undefined ? ['--seed', String(request.seed)] : []),
    ...command.parent!.args.slice(1),
  ])
  const result = await withProgressLine((onProgress) =>
    study({ ...call, request, command: 'market' in source ? typed : undefined }, onProgress),
  )
  const [usual, ...scenarios] = result.rounds
  const { verdict: answer, market } = answerOf(result)
  const cells = [...usual!.cells, ...result.otherSizes].toSorted((a, b) => a.entities - b.entities)
  const { headline, sentences, items = [] } = answer!
  const words =
    question && !json && !csv ? ['', `${market}:`, headline, ...sentences, ...items.map((item) => `- ${item}`)] : []
  await print([
    show({ seed: request.seed, cells }, result.plan.draws, { answer, scenarios, searches: result.searches }),
    ...words.map((line) => `${printable(line)}\n`),
  ])
  if (output) (await inWorker('study', 'exportStudy', { ...output, study: result })).warnings.forEach(warn)
}

export function register(program: Command): void {
  const command = program.command('sweep').description('repeat a market over random orders, and compare settings')
  command.argument('[file...]', "the participants' reports, or one session; without them, markets are generated")
  const mechanisms = new Option('--mechanism <names>', `any of ${CONTENDER_NAMES.join(', ')}`)
  addSettingsOptions(command, mechanisms, true)
    .option('--runs <N>', `how many orders to play on each draw (default: ${RUNS})`, parseWholeNumber)
    .option('--draws <D>', 'how often to draw a generated market anew (default: 1)', parseWholeNumber)
    .option('--entities <sizes>', 'market sizes; a file is sampled or repeated to each', (text) =>
      listed(text).map(parseWholeNumber),
    )
    .option('--shade <S>', 'liars lower their values, or raise their costs, by this share')
    .addOption(new Option('--shading <who>', 'who shades (default: both)').choices(SHADING))
    .option('--shading-share <Q>', 'the chance that one of them does (default: 1)')
    .option('--call-every <K>', 'for call: the arrivals between calls (default: a tenth of all)', parseWholeNumber)
    .addOption(
      new Option('--question <name>', "answer one of the Lab's questions, with its defaults").choices(QUESTION_NAMES),
    )
    .option('--out <file>', 'write the study as a memo: .pdf, .html or .xlsx')
    .option('--workers <N>', 'how many threads play (default: by the cores); results do not depend on it', parseWorkers)
    .option('--json', 'print the cells as JSON')
    .addOption(new Option('--csv', 'print the cells as CSV').conflicts('json'))
  command.options.find(({ long }) => long === '--order')!.choices(SWEEP_ORDERS)
  addRecipeOptions(addInputOptions(command))
    .addHelpText(
      'after',
      `
--mechanism, ${RULE_SETTINGS.map(flagOf).join(', ')} and --entities take comma-separated lists.
In a list of settings, "none" adds a row without that setting.

Examples:
  opm sweep m.csv --alpha 0,1e-6,1e-4 --r 0.05,0.1,0.5 --runs 500
  opm sweep --entities 100,1000,10000 --mechanism opm,rolling,paced --seed 1
  opm sweep --entities 65 --question mechanism --out study.pdf`,
    )
    .action(sweep)
}
