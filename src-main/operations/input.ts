import { resolve } from 'node:path'
import type { ColumnChoice, Overrides } from '#shared/import/options'
import type { Mapping } from '#shared/import/mapping'
import { expandFolders } from '../import/folders'
import { type ImportRequest, importMarket } from '../import/import-market'
import { readMapping } from '../import/mapping-files'

/** The command line's input flags, in camel case. */
export interface InputOptions extends Omit<Overrides, 'sheets' | 'columns'> {
  /** A mapping, or the path of one. */
  mapping?: string | Mapping
  /** Reads an order list through the mapping that is proposed for it. */
  orders?: boolean
  skipBadRows?: boolean
  sheet?: string[]
  column?: ColumnChoice[]
}

export async function toImportRequest(paths: string[], options: InputOptions): Promise<ImportRequest> {
  const { files, warnings } = expandFolders(paths)
  const { encoding, separator, numbers, headerRow, fillDown, struckRows, sheet, column, mapping } = options
  const overrides = { encoding, separator, numbers, headerRow, fillDown, struckRows, sheets: sheet, columns: column }
  return {
    inputs: files.map((name) => ({ name, path: resolve(name), overrides })),
    folderWarnings: warnings,
    mapping: typeof mapping === 'string' ? await readMapping(mapping, mapping) : mapping,
    acceptProposal: options.orders,
    skipBadRows: options.skipBadRows,
  }
}

export async function readFiles(files: string[], options: InputOptions): ReturnType<typeof importMarket> {
  return importMarket(await toImportRequest(files, options))
}
