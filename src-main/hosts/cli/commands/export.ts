import { extname } from 'node:path'
import { type Command, Option } from 'commander'
import { EXPORT_FORMATS, EXPORT_TABLES, type ExportFormat, type ExportTableName } from '#shared/api/export'
import { OpmError } from '#shared/errors'
import type { PartyName } from '../../../operations/find-party'
import { WORKER_FILE } from '../../built-files'
import { inWorker } from '../in-worker'
import { withProgressLine } from '../progress-line'
import { warn } from '../terminal'

interface ExportOptions {
  format?: ExportFormat
  out: string
  statements?: boolean
  table?: ExportTableName
  advertiser?: string
  mediator?: string
  user?: string
}

const EXAMPLES = `
Examples:
  opm export m.opm --format pdf --out results.pdf
  opm export m.opm --format csv --out tables
  opm export m.opm --format csv --table trades --out trades.csv
  opm export m.opm --format pdf --mediator Northwind --out northwind.pdf
  opm export m.opm --format pdf --statements --out statements`

function chosenFormat({ format, out, table }: ExportOptions): ExportFormat {
  const chosen = format ?? EXPORT_FORMATS.find((name) => extname(out).toLowerCase() === `.${name}`)
  if (!chosen) throw new OpmError('input', `Add --format, with one of ${EXPORT_FORMATS.join(', ')}.`)
  if (table && chosen !== 'csv') throw new OpmError('input', '--table needs --format csv.')
  return chosen
}

function chosenParty({ advertiser, mediator, user }: ExportOptions): PartyName | undefined {
  if (user !== undefined && mediator === undefined) throw new OpmError('input', "--user needs that user's --mediator.")
  if (advertiser !== undefined) return { role: 'advertiser', id: advertiser }
  return mediator === undefined ? undefined : { role: 'mediator', id: mediator, user }
}

async function warnOfMissingFonts(from: string, party?: PartyName): Promise<boolean> {
  const { checkPdfNames } = await import('../../../operations/export-fonts')
  const warning = await withProgressLine((onProgress) => checkPdfNames({ from, party }, onProgress))
  if (warning) warn(warning)
  return warning !== null
}

async function exportSession(from: string, options: ExportOptions): Promise<void> {
  const { out: to, table } = options
  if (to === '') throw new OpmError('input', '--out needs a path.')
  const chosen = chosenFormat(options)
  const party = chosenParty(options)
  const isForewarned = chosen === 'pdf' && (await warnOfMissingFonts(from, party))
  const format = chosen === 'csv' && !table ? 'folder' : chosen
  const { warnings } = await (options.statements
    ? inWorker('export', 'exportStatements', { from, to, format: chosen, into: 'folder' })
    : inWorker('export', 'exportSession', { from, to, format, table, party, workerFile: WORKER_FILE }))
  if (!isForewarned) warnings.forEach(warn)
}

export function register(program: Command): void {
  program
    .command('export')
    .description("write a session's full results, or statements")
    .argument('<session>', 'an .opm file')
    .addOption(new Option('--format <format>', "the format (default: from --out's ending)").choices(EXPORT_FORMATS))
    .requiredOption('--out <path>', 'the file to write; for csv or --statements, a folder')
    .addOption(
      new Option('--table <name>', 'with csv, write this one table as a file').choices(Object.keys(EXPORT_TABLES)),
    )
    .addOption(
      new Option('--statements', "every advertiser's and mediator's statement, a file each").conflicts([
        'table',
        'advertiser',
        'mediator',
        'user',
      ]),
    )
    .addOption(new Option('--advertiser <id>', "only this advertiser's statement").conflicts(['mediator', 'user']))
    .option('--mediator <id>', "only this mediator's statement")
    .option('--user <id>', "with --mediator, only this user's statement")
    .addHelpText('after', EXAMPLES)
    .action(exportSession)
}
