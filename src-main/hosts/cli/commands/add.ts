import type { Command } from 'commander'
import { describeProblem } from '#shared/errors'
import { describeAdded } from '#shared/words/latecomers'
import { listReplacements } from '#shared/words/replacements'
import type { InputOptions } from '../../../operations/input'
import { addInputOptions } from '../market-input'
import { withProgressLine } from '../progress-line'
import { warn } from '../terminal'

async function add(path: string, files: string[], options: InputOptions & { replace?: boolean }): Promise<void> {
  const request = await (await import('../../../operations/input')).toImportRequest(files, options)
  const { addFiles } = await import('../../../operations/add')
  const outcome = await withProgressLine((onProgress) =>
    addFiles({ path, request, replaces: options.replace }, onProgress),
  )
  for (const warning of [...outcome.inputWarnings, ...outcome.warnings]) warn(describeProblem(warning))
  console.log([describeAdded(outcome), ...listReplacements(outcome.replacements)].join('\n'))
}

export function register(program: Command): void {
  addInputOptions(program.command('add'))
    .description('add participants to a session; once it runs, they arrive after those still to come')
    .argument('<session>', 'an .opm file')
    .argument('<file...>', "the participants' reports, or folders of them")
    .option('--replace', 'replaces the report of a name that is already there, and prints what changed')
    .action(add)
}
