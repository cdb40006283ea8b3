// The table of docs/lab.md. One draw of a small market says little, so each row is a sweep of many.
import { withApi } from './api.ts'

const TRIALS = [
  { mechanism: 'opm', preset: 'paper' },
  { mechanism: 'opm' },
  { mechanism: 'rolling' },
  { mechanism: 'paced' },
  { mechanism: 'paced', openingPrice: '0.5' },
  ...['0.5', '0.35'].map((openingPrice) => ({ mechanism: 'paced', openingPrice, openingWeight: 2 })),
  ...['0.5', '0.35'].map((openingPrice) => ({ mechanism: 'fixed', openingPrice })),
  { mechanism: 'greedy' },
  { mechanism: 'call' },
]
const ROWS = [
  { entities: 12, draws: 6000 },
  { entities: 30, draws: 3000 },
  { entities: 100, draws: 1000 },
  { entities: 1000, draws: 100 },
  { entities: 10_000, draws: 20 },
  { entities: 100, draws: 1000, shade: '0.2' },
  { entities: 100, draws: 1000, order: 'best-first' },
]

export function benchShares(): Promise<void> {
  console.log(`  scenario | ${TRIALS.map((trial) => Object.values(trial).join(' ')).join(' | ')}`)
  return withApi(async ({ call }) => {
    for (const { entities, ...plan } of ROWS) {
      const source = { recipe: { entities, seed: 1 } }
      const { cells } = await call('lab.sweep', { source, plan: { ...plan, seed: 1, runs: 1, trials: TRIALS } })
      const shares = cells.map(
        (cell) => `${(100 * cell.meanShare).toFixed(1)} ± ${(100 * cell.marginOfError!).toFixed(1)}`,
      )
      console.log(`  ${entities} ${JSON.stringify(plan)} | ${shares.join(' | ')}`)
    }
  })
}
