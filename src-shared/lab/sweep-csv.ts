import { EXTRA_SETTINGS, type SweepResult } from './sweep'

/** Scripts may count columns, so a new setting's column comes last. */
const COLUMNS = [
  ...(['mechanism', 'preset', 'alpha', 'r', 'entities', 'runs', 'meanShare', 'marginOfError', 'lowShare'] as const),
  ...(['medianShare', 'highShare', 'noTradeChance', 'meanTrades', 'meanSurplus', 'optimalTrades'] as const),
  ...(['optimalGain', 'bound', 'seed', ...EXTRA_SETTINGS] as const),
]

/** No cell holds a user's text, so none needs quoting. */
export function sweepCsv({ cells, seed }: SweepResult): string {
  const rows = cells.map((cell) => COLUMNS.map((column) => (column === 'seed' ? seed : (cell[column] ?? ''))))
  return [COLUMNS, ...rows].map((row) => `${row.join(',')}\n`).join('')
}
