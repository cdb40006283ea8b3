import type { Command } from 'commander'
import { describeProblem } from '#shared/errors'
import { describeAdded } from '#shared/words/latecomers'
import type { InputOptions } from '../../../operations/input'
import { addInputOptions } from '../market-input'
import { withProgressLine } from '../progress-line'
import { warn } from '../terminal'

async function add(path: string, files: string[], options: InputOptions): Promise<void> {
  const request = await (await import('../../../operations/input')).toImportRequest(files, options)
  const { addFiles } = await import('../../../operations/add')
  const outcome = await withProgressLine((onProgress) => addFiles({ path, request }, onProgress))
  for (const warning of [...outcome.inputWarnings, ...outcome.warnings]) warn(describeProblem(warning))
  console.log(describeAdded(outcome))
}

export function register(program: Command): void {
  addInputOptions(program.command('add'))
    .description('add late participants to a session; they arrive after those still to come')
    .argument('<session>', 'an .opm file')
    .argument('<file...>', "the late participants' reports")
    .action(add)
}
