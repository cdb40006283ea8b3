import { fold, meaningOf } from '#shared/import/header-words'
import { type Mapping, mappedColumns } from '#shared/import/mapping'
import type { ColumnChoice } from '#shared/import/options'
import { type Row, textOf } from '../table'
import { isNumber } from './header'

/** Counts the headers in a row that the import looks for, to find the header row and the separator. */
export function knownHeaderCounter(choices: ColumnChoice[], mapping?: Mapping): (row: Row) => number {
  const references = mapping ? mappedColumns(mapping) : choices.map(({ column }) => column)
  const wanted = new Set(references.map(fold))
  return ({ cells }) => {
    const names = cells.map(textOf).filter((name) => name !== '' && !isNumber(name))
    const known = names.map((name) => (wanted.has(fold(name)) ? name : !mapping && meaningOf(name)?.field))
    return new Set(known.filter(Boolean)).size
  }
}
