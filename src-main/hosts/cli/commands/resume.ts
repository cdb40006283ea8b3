import type { Command } from 'commander'
import { withProgressLine } from '../progress-line'
import { type OutputOptions, addOutputOptions, printSession } from '../result-output'
import { parseWholeNumber } from '../settings-options'
import { warn } from '../terminal'

interface ResumeOptions extends OutputOptions {
  stopAfter?: number
}

async function resume(path: string, options: ResumeOptions): Promise<void> {
  const { withSessionFile } = await import('../../../session/session-file')
  const { readOverview } = await import('../../../session/queries/overview')
  const { SessionRunner } = await import('../../../session/runner')
  await withSessionFile(path, async (file) => {
    const { phase, arrived, pending } = file.read(() => readOverview(file))
    if (phase === 'draft' || phase === 'finished') return
    if (pending === 0) warn('This live market is still open, but no report is waiting to arrive.')
    const count = Math.min(pending, (options.stopAfter ?? Infinity) - arrived)
    if (count <= 0) return
    await withProgressLine((onProgress) =>
      new SessionRunner(file).advance(arrived, { until: 'count', count }, onProgress),
    )
  })
  await printSession(path, options)
}

export function register(program: Command): void {
  addOutputOptions(program.command('resume'))
    .description("run a saved session's remaining arrivals, then print its result")
    .argument('<session>', 'an .opm file')
    .option('--stop-after <K>', 'stop when this many have arrived in all', parseWholeNumber)
    .action(resume)
}
