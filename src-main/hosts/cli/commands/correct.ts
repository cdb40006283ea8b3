import { existsSync } from 'node:fs'
import type { Command } from 'commander'
import { OpmError, describeProblem } from '#shared/errors'
import { formatCount, formatMoney } from '#shared/format'
import { ROLES } from '#shared/market'
import type { Correction } from '#shared/views/correction'
import { formatDifference } from '#shared/words/comparison'
import { OUTSIDE_THE_GUARANTEE, describeCorrection } from '#shared/words/correction'
import { listReplacements } from '#shared/words/replacements'
import { fileState } from '../../../files/file-state'
import { writeWhole } from '../../../files/write-whole'
import type { InputOptions } from '../../../operations/input'
import { addInputOptions } from '../market-input'
import { withProgressLine } from '../progress-line'
import { parseWholeNumber } from '../settings-options'
import { columns, print, printable, warn } from '../terminal'

interface CorrectOptions extends InputOptions {
  save: string
  force?: boolean
  settled?: number
  removeAdvertiser?: string[]
  removeMediator?: string[]
}

function* readable(correction: Correction): Generator<string> {
  const { replacements, removed, amounts, decimals } = correction
  const lines = [
    ...listReplacements(replacements),
    ...removed.map((id) => `${JSON.stringify(id)} is removed.`),
    ...describeCorrection(correction),
  ]
  yield `${lines.map(printable).join('\n')}\n`
  if (amounts.count === 0) return
  const rows = amounts.rows.map(({ name, role, before, after, difference }) => [
    name,
    role,
    ...[before, after].map((amount) => formatMoney(amount, decimals)),
    formatDifference(difference, { currency: '', decimals }),
  ])
  yield '\n'
  yield* columns([['Party', 'Role', 'Before', 'After', 'Difference'], ...rows], 2)
  if (amounts.count > rows.length) yield `… and ${formatCount(amounts.count - rows.length)} more.\n`
}

async function correct(from: string, paths: string[], options: CorrectOptions): Promise<void> {
  const { save, force, settled } = options
  const remove = ROLES.flatMap((role) =>
    (options[role === 'advertiser' ? 'removeAdvertiser' : 'removeMediator'] ?? []).map((id) => ({ role, id })),
  )
  if (paths.length + remove.length === 0)
    throw new OpmError('input', 'Name a file with the right reports, or an entry to remove.')
  if (existsSync(save) && fileState(save)?.identity === fileState(from)?.identity) {
    throw new OpmError('input', 'A correction is a new session, and the earlier one stays. Give --save another name.')
  }
  if (!force && existsSync(save)) throw new OpmError('input', `${save} exists. Add --force to replace it.`)
  const files =
    paths.length > 0 ? await (await import('../../../operations/input')).toImportRequest(paths, options) : undefined
  const operation = await import('../../../operations/correct')
  const correction = await withProgressLine((onProgress) =>
    writeWhole(save, (to) => operation.correct({ from, to, files, remove, settled }, onProgress)),
  )
  for (const warning of correction.warnings) warn(describeProblem(warning))
  warn(OUTSIDE_THE_GUARANTEE)
  await print(readable(correction))
}

const collect = (id: string, earlier: string[] = []): string[] => [...earlier, id]

export function register(program: Command): void {
  addInputOptions(program.command('correct'))
    .description('run a market again to the same arrival with corrected reports, as a new session')
    .argument('<session>', 'an .opm file, which is not changed')
    .argument('[file...]', 'the right reports, under the names that the session has')
    .requiredOption('--save <session>', 'the new session')
    .option('--force', 'let --save replace a file')
    .option('--remove-advertiser <id>', 'takes a stray entry out of a live market', collect)
    .option('--remove-mediator <id>', 'likewise', collect)
    .option(
      '--settled <K>',
      'the arrival up to which it was paid (default: its last marked settlement)',
      parseWholeNumber,
    )
    .action(correct)
}
