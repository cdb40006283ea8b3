import type { SweepCell, SweepResult } from './sweep'

const COLUMNS = [
  ...([
    'mechanism',
    'preset',
    'alpha',
    'r',
    'entities',
    'runs',
    'meanShare',
    'marginOfError',
    'lowShare',
    'medianShare',
  ] as const),
  ...(['highShare', 'noTradeChance', 'meanTrades', 'meanSurplus', 'optimalTrades', 'optimalGain', 'bound'] as const),
] satisfies (keyof SweepCell)[]

/** No cell holds a user's text, so none needs quoting. */
export function sweepCsv({ cells, seed }: SweepResult): string {
  const rows = cells.map((cell) => [...COLUMNS.map((column) => cell[column] ?? ''), seed, cell.openingPrice ?? ''])
  return [[...COLUMNS, 'seed', 'openingPrice'], ...rows].map((row) => `${row.join(',')}\n`).join('')
}
