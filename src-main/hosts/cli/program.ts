import { Command, CommanderError } from 'commander'
import { description, version } from '../../../package.json'
import { OpmError, describeProblem } from '#shared/errors'
import { explainFileError } from '../../files/file-errors'
import { EXIT_BAD_INPUT, EXIT_FAULT, printable } from './terminal'

/** Each file in `commands/` adds its command. They load what is heavy only when they run. */
const commands = import.meta.glob<(program: Command) => void>('./commands/*.ts', { eager: true, import: 'register' })

const EXAMPLES = `
Examples:
  opm                                                open the app
  opm generate --entities 1000 --seed 1 --out m.csv  make a market to try
  opm run m.csv --seed 7 --save m.opm                run it and keep the session
  opm show m.opm --json --brief                      print its result for a script
  opm verify m.opm                                   replay it and check every row

Exit codes: 0 done (also when nothing traded), 1 a check failed, 2 bad input or usage,
3 a fault of OPM Desk itself.`

const program = new Command('opm')
  .description(description)
  .version(version)
  .exitOverride()
  .showHelpAfterError('Add --help to see the options.')
  .addHelpText('after', EXAMPLES)
for (const register of Object.values(commands)) register(program)

/** Says what went wrong, and gives the exit code. Node's own code for a crash would read as a failed check. */
function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT
  if (!(error instanceof OpmError) || error.code === 'internal') {
    console.error('error: OPM Desk failed unexpectedly. What was saved is safe.\n', error)
    return EXIT_FAULT
  }
  const lines = [`error: ${error.message}`, ...error.problems.map((problem) => `  ${describeProblem(problem)}`)]
  console.error(lines.map(printable).join('\n'))
  return EXIT_BAD_INPUT
}

/** Runs one command, and sets `process.exitCode`. */
export async function runCommand(args: string[]): Promise<void> {
  process.on('uncaughtException', (error) => process.exit(explain(error)))
  // A reader that has seen enough, as in `opm run … | head`, is no error.
  process.stdout.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? undefined : explain(explainFileError(error, 'the standard output'))),
  )

  await program.parseAsync(args, { from: 'user' }).catch((error: unknown) => (process.exitCode = explain(error)))
}
