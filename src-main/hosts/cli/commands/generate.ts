import { writeFile } from 'node:fs/promises'
import { type Command, Option } from 'commander'
import { OpmError } from '#shared/errors'
import { freshSeed } from '#shared/settings'
import { writeExportFile } from '../../../files/destination'
import { type RecipeOptions, addRecipeOptions, toRecipe } from '../recipe-options'
import { parseWholeNumber } from '../settings-options'
import { print } from '../terminal'

interface GenerateOptions extends RecipeOptions {
  entities: number
  seed?: number
  sample?: boolean
  out?: string
  format?: 'csv' | 'json'
}

async function generate(options: GenerateOptions): Promise<void> {
  const { entities, seed = freshSeed(), sample, out, format = /\.json$/i.test(out ?? '') ? 'json' : 'csv' } = options
  if (/\.(opm|xlsx)$/i.test(out ?? '')) {
    throw new OpmError('input', `A market is written as CSV or JSON, which ${out} does not suit. Choose another name.`)
  }
  const [{ generateReports }, { sampleMarket }, { marketCsv, marketJson }] = await Promise.all([
    import('../../../lab/generator'),
    import('../../../lab/sample-market'),
    import('../../../export/market-file'),
  ])
  const reports = sample ? sampleMarket() : generateReports(toRecipe(entities, seed, options))
  if (!sample && options.seed === undefined) console.error(`seed: ${seed}`)
  const chunks = format === 'json' ? marketJson([...reports]) : marketCsv(reports)
  await (out === undefined ? print(chunks) : writeExportFile(out, (path) => writeFile(path, chunks)))
}

export function register(program: Command): void {
  const command = program
    .command('generate')
    .description('write a market to try; by default the reference market')
    .option('--entities <N>', 'advertisers and mediators together', parseWholeNumber, 1000)
    .option('--seed <S>', 'decides the market (default: fresh, and printed)', parseWholeNumber)
  const recipeOptions = addRecipeOptions(command).options.map((option) => option.attributeName())
  command
    .addOption(new Option('--sample', "write the app's sample market instead").conflicts(recipeOptions))
    .option('--out <file>', 'the file to write (default: standard output)')
    .addOption(new Option('--format <format>', "(default: by the file's ending, else csv)").choices(['csv', 'json']))
    .addHelpText(
      'after',
      '\nExample:\n  opm generate --entities 500 --seed 1 --values lognormal:4,0.4 --costs normal:3,1 --decimals 2 --out m.csv',
    )
    .action(generate)
}
