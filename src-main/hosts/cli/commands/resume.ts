import type { Command } from 'commander'
import type { MarketResult } from '#shared/result'
import type { Overview } from '#shared/views/overview'
import { withProgressLine } from '../progress-line'
import { type OutputOptions, addOutputOptions, printResult } from '../result-output'
import { parseWholeNumber } from '../settings-options'
import { warn } from '../terminal'

interface ResumeOptions extends OutputOptions {
  stopAfter?: number
}

async function resume(path: string, options: ResumeOptions): Promise<void> {
  const { resume } = await import('../../../operations/sessions')
  function use(result: MarketResult, { phase, pending }: Overview): Promise<void> {
    if (pending === 0 && phase !== 'draft' && phase !== 'finished') {
      warn('This live market is still open, but no report is waiting to arrive.')
    }
    return printResult(result, options)
  }
  await resume({ path, stopAfter: options.stopAfter, use }, withProgressLine)
}

export function register(program: Command): void {
  addOutputOptions(program.command('resume'))
    .description("run a saved session's remaining arrivals, then print its result")
    .argument('<session>', 'an .opm file')
    .option('--stop-after <K>', 'stop when this many have arrived in all', parseWholeNumber)
    .action(resume)
}
