import { type Command, InvalidArgumentError, Option } from 'commander'
import { OpmError } from '#shared/errors'
import { countOf, formatCount, formatShare } from '#shared/format'
import {
  type RuleLists,
  type SweepResult,
  describeCell,
  formatBound,
  formatMean,
  formatSpread,
  gridOf,
  sweepPlanSchema,
} from '#shared/lab/sweep'
import { sweepCsv } from '#shared/lab/sweep-csv'
import { RULE_SETTINGS, freshSeed } from '#shared/settings'
import { readWindow } from '#shared/time-window'
import { validate } from '#shared/validation'
import { WORKER_FILE } from '../../built-files'
import type { InputOptions } from '../../../operations/input'
import { contenderNamed } from '../../../operations/run'
import { addInputOptions, loadInput } from '../market-input'
import { withProgressLine } from '../progress-line'
import { type RecipeOptions, addRecipeOptions, givenRecipeFlag, toRecipe } from '../recipe-options'
import {
  CONTENDER_NAMES,
  type SettingsOptions,
  addSettingsOptions,
  flagOf,
  listed,
  parseWholeNumber,
} from '../settings-options'
import { columns, print, warn } from '../terminal'

interface SweepOptions extends InputOptions, Omit<SettingsOptions, keyof RuleLists>, RuleLists, RecipeOptions {
  mechanism: string
  runs: number
  entities?: number[]
  workers?: number
  json?: boolean
  csv?: boolean
}

const MOST_WORKERS = 64

function parseWorkers(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_WORKERS) return Number(text)
  throw new InvalidArgumentError(`Expected a whole number from 1 to ${MOST_WORKERS}.`)
}

function readable({ cells, seed }: SweepResult): string {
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
  const notes = new Set(cells.map(({ name, mechanism }) => `${name}: ${contenderNamed(mechanism).info.words.givesUp}.`))
  const summary = `Means of ${countOf(cells[0]!.runs, 'run')} with seed ${seed}. Shares are of the optimal gain.`
  return [...columns(rows, 1), ['', summary, ...notes, ''].join('\n')].join('')
}

async function sweep(files: string[], options: SweepOptions): Promise<void> {
  const { preset = 'practical', seed = freshSeed(), entities: sizes = [], json, csv } = options
  const contenders = listed(options.mechanism).map((name) => contenderNamed(name).info)
  const trials = gridOf(contenders, preset, options)
  const plan = validate(sweepPlanSchema, {
    ...options,
    ...(options.window && readWindow(options.window)),
    seed,
    trials,
    sizes,
  })
  if (files.length === 0 && sizes.length === 0)
    throw new OpmError('input', 'Name a file, or give --entities to sweep generated markets.')
  const recipeFlag = givenRecipeFlag(options)
  if (files.length > 0 && recipeFlag)
    throw new OpmError('input', `${recipeFlag} shapes a generated market. Leave out the flag or the file.`)
  const { sweep } = await import('../../../operations/lab')
  const source =
    files.length > 0
      ? { market: (await loadInput(files, options)).market }
      : { recipe: toRecipe(sizes[0]!, seed, options) }
  if (plan.window !== null) warn('A sweep draws fresh arrival times for each run, and reads none from the input.')
  const result = await withProgressLine((onProgress) =>
    sweep({ source, plan, workerFile: WORKER_FILE, threads: options.workers }, onProgress),
  )
  if (result.cells.some(({ optimalGain }) => optimalGain === '0'))
    warn('The optimal gain is 0, so its share is given as 0.')
  await print([json ? `${JSON.stringify(result)}\n` : csv ? sweepCsv(result) : readable(result)])
}

export function register(program: Command): void {
  const command = program.command('sweep').description('repeat a market over random orders, and compare settings')
  command.argument('[file...]', "the participants' reports; without them, markets are generated")
  const mechanisms = new Option('--mechanism <names>', `any of ${CONTENDER_NAMES.join(', ')}`)
  addSettingsOptions(command, mechanisms, true)
    .option('--runs <N>', 'how many orders to draw', parseWholeNumber, 100)
    .option('--entities <sizes>', 'market sizes; a file is sampled or repeated to each', (text) =>
      listed(text).map(parseWholeNumber),
    )
    .option('--workers <N>', 'how many threads play (default: by the cores); results do not depend on it', parseWorkers)
    .option('--json', 'print the cells as JSON')
    .addOption(new Option('--csv', 'print the cells as CSV').conflicts('json'))
  addRecipeOptions(addInputOptions(command))
    .addHelpText(
      'after',
      `
--mechanism, ${RULE_SETTINGS.map(flagOf).join(', ')} and --entities take comma-separated lists.

Examples:
  opm sweep m.csv --alpha 0,1e-6,1e-4 --r 0.05,0.1,0.5 --runs 500
  opm sweep --entities 100,1000,10000 --mechanism opm,rolling,paced --seed 1`,
    )
    .action(sweep)
}
