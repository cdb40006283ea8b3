import { EXTRA_SETTINGS, type SweepResult } from './sweep'

/** Scripts may count columns, so those that were released keep their places, and a new setting comes last. */
const COLUMNS = [
  ...(['mechanism', 'preset', 'alpha', 'r', 'entities', 'runs', 'meanShare', 'marginOfError', 'lowShare'] as const),
  ...(['medianShare', 'highShare', 'noTradeChance', 'meanTrades', 'meanSurplus', 'optimalTrades'] as const),
  ...(['optimalGain', 'bound', 'seed', ...EXTRA_SETTINGS.slice(0, 1), 'draws'] as const),
  ...(['keptAdvertisers', 'keptMediators', 'keptUsers', 'keptOperator', ...EXTRA_SETTINGS.slice(1)] as const),
]

/** No cell holds a user's text, so none needs quoting. */
export function sweepCsv({ cells, seed }: SweepResult): string {
  const rows = cells.map((cell) => {
    const {
      advertisers: keptAdvertisers,
      mediators: keptMediators,
      users: keptUsers,
      operator: keptOperator,
    } = cell.kept
    const row = { ...cell, seed, keptAdvertisers, keptMediators, keptUsers, keptOperator }
    return COLUMNS.map((column) => row[column] ?? '')
  })
  return [COLUMNS, ...rows].map((row) => `${row.join(',')}\n`).join('')
}
