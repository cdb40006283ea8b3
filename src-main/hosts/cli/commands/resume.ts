import type { Command } from 'commander'
import { withProgressLine } from '../progress-line'
import { type OutputOptions, addOutputOptions, printSession } from '../result-output'
import { parseWholeNumber } from '../settings-options'
import { warn } from '../terminal'

interface ResumeOptions extends OutputOptions {
  stopAfter?: number
}

async function resume(path: string, options: ResumeOptions): Promise<void> {
  const { resume } = await import('../../../operations/sessions')
  const { phase, pending } = await withProgressLine((onProgress) =>
    resume({ path, stopAfter: options.stopAfter }, onProgress),
  )
  if (pending === 0 && phase !== 'draft' && phase !== 'finished') {
    warn('This live market is still open, but no report is waiting to arrive.')
  }
  await printSession(path, options)
}

export function register(program: Command): void {
  addOutputOptions(program.command('resume'))
    .description("run a saved session's remaining arrivals, then print its result")
    .argument('<session>', 'an .opm file')
    .option('--stop-after <K>', 'stop when this many have arrived in all', parseWholeNumber)
    .action(resume)
}
