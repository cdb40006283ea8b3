import { constants } from 'node:os'
import { extname } from 'node:path'
import { type Command, Option } from 'commander'
import { EXPORT_FORMATS, EXPORT_TABLES, type ExportFormat, type ExportTableName } from '#shared/api/export'
import { OpmError } from '#shared/errors'
import type { OnProgress } from '#shared/progress'
import type { PartyRef } from '#shared/views/tables'
import { warn } from '../terminal'

interface ExportOptions {
  format?: ExportFormat
  out: string
  table?: ExportTableName
  advertiser?: string
  mediator?: string
  user?: string
}

const EXAMPLES = `
Examples:
  opm export m.opm --format pdf --out report.pdf
  opm export m.opm --format csv --out tables
  opm export m.opm --format csv --table trades --out trades.csv
  opm export m.opm --format pdf --mediator Northwind --out northwind.pdf`

const SIGNALS = ['SIGINT', 'SIGTERM'] as const

function chosenFormat({ format, out, table }: ExportOptions): ExportFormat {
  const chosen = format ?? EXPORT_FORMATS.find((name) => extname(out).toLowerCase() === `.${name}`)
  if (!chosen) throw new OpmError('input', `Add --format, with one of ${EXPORT_FORMATS.join(', ')}.`)
  if (table && chosen !== 'csv') throw new OpmError('input', '--table needs --format csv.')
  return chosen
}

async function chosenParticipant(from: string, options: ExportOptions): Promise<PartyRef | undefined> {
  const { advertiser, mediator, user } = options
  if (user !== undefined && mediator === undefined) throw new OpmError('input', "--user needs that user's --mediator.")
  const id = advertiser ?? mediator
  if (id === undefined) return undefined
  const { findParticipant } = await import('../../../backend/export/find-participant')
  return findParticipant(from, advertiser === undefined ? 'mediator' : 'advertiser', id, user)
}

/** Ctrl+C ends `work` at its next progress report, so that it can remove its temporary files. */
async function interruptibly(work: (onProgress: OnProgress) => Promise<void>): Promise<void> {
  let received: (typeof SIGNALS)[number] | undefined
  for (const signal of SIGNALS) process.once(signal, () => (received = signal))
  try {
    await work(() => {
      if (received) throw new OpmError('cancelled', 'Cancelled.')
    })
  } catch (error) {
    if (!received) throw error
    console.error('Cancelled. Nothing was written.')
    process.exitCode = 128 + constants.signals[received]
  }
}

async function exportReport(from: string, options: ExportOptions): Promise<void> {
  const { out, table } = options
  if (out === '') throw new OpmError('input', '--out needs a path.')
  const format = chosenFormat(options)
  const participant = await chosenParticipant(from, options)
  const [{ toFile, toFolder }, { writeExportFile, writeExportFolder }, { withScratchFolder }] = await Promise.all([
    import('../../../backend/tasks/export'),
    import('../../../backend/export/destination'),
    import('../../../backend/export/scratch'),
  ])
  await interruptibly((onProgress) =>
    withScratchFolder(async (scratch) => {
      const args = { from, participant, scratch, shownAs: out }
      if (format === 'csv' && !table) {
        await writeExportFolder(out, (to) => toFolder({ ...args, to }, onProgress))
        return
      }
      const { warnings } = await writeExportFile(out, (to) => toFile({ ...args, to, format, table }, onProgress))
      warnings.forEach(warn)
    }),
  )
}

export function register(program: Command): void {
  program
    .command('export')
    .description("write a session's report, or one participant's statement")
    .argument('<session>', 'an .opm file')
    .addOption(new Option('--format <format>', "the format (default: from --out's ending)").choices(EXPORT_FORMATS))
    .requiredOption('--out <path>', 'the file to write; for csv, a folder with one file a table')
    .addOption(
      new Option('--table <name>', 'with csv, write this one table as a file').choices(Object.keys(EXPORT_TABLES)),
    )
    .addOption(new Option('--advertiser <id>', "only this advertiser's statement").conflicts(['mediator', 'user']))
    .option('--mediator <id>', "only this mediator's statement")
    .option('--user <id>', "with --mediator, only this user's statement")
    .addHelpText('after', EXAMPLES)
    .action(exportReport)
}
