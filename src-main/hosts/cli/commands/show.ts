import type { Command } from 'commander'
import { addOutputOptions, printSession } from '../result-output'

export function register(program: Command): void {
  addOutputOptions(program.command('show'))
    .description("print a saved session's result")
    .argument('<session>', 'an .opm file')
    .action(printSession)
}
