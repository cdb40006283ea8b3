// The flags with which a command writes a file.
import { extname } from 'node:path'
import { type Command, Option } from 'commander'
import { EXPORT_FORMATS, type ExportFormat, type ExportTableName } from '#shared/api/export'
import { OpmError } from '#shared/errors'
import { NUMBER_STYLES, type NumberStyle } from '#shared/import/options'
import type { Output } from '../../operations/export-output'

export interface FileOptions {
  format?: ExportFormat
  out?: string
  table?: ExportTableName
  numbers?: NumberStyle
}

export function addFileOptions(command: Command, isRequired = false): Command {
  return command
    .addOption(new Option('--format <format>', "the format (default: from --out's ending)").choices(EXPORT_FORMATS))
    .addOption(new Option('--out <path>', 'the file to write; for csv, a folder').makeOptionMandatory(isRequired))
    .addOption(
      new Option('--numbers <mark>', 'with csv, comma writes decimal commas and semicolons').choices(NUMBER_STYLES),
    )
}

export function chosenFormat({ format, out, table, numbers }: FileOptions): ExportFormat {
  if (!out) throw new OpmError('input', '--out needs a path.')
  const chosen = format ?? EXPORT_FORMATS.find((name) => extname(out).toLowerCase() === `.${name}`)
  if (!chosen) throw new OpmError('input', `Add --format, with one of ${EXPORT_FORMATS.join(', ')}.`)
  if ((table || numbers) && chosen !== 'csv')
    throw new OpmError('input', `${table ? '--table' : '--numbers'} needs --format csv.`)
  return chosen
}

export const wantsFile = ({ out, format, numbers }: FileOptions): boolean => (out ?? format ?? numbers) !== undefined

export function toOutput(options: FileOptions): Output {
  const { out, table, numbers } = options
  const format = chosenFormat(options)
  return { to: out!, format: format === 'csv' && !table ? 'folder' : format, table, numbers }
}
