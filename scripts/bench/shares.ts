// The table of docs/lab.md. One draw of a small market says little, so each row averages sweeps of many.
import { withApi } from './api.ts'

const TRIALS = [
  { mechanism: 'opm', preset: 'paper' },
  { mechanism: 'opm' },
  { mechanism: 'rolling' },
  { mechanism: 'paced' },
  ...['0.5', '0.35'].flatMap((openingPrice) => [
    { mechanism: 'paced', openingPrice },
    { mechanism: 'paced', openingPrice, openingWeight: 2 },
    { mechanism: 'fixed', openingPrice },
  ]),
]
const PLANS = [
  { sizes: [12, 30, 100], draws: 200, runs: 20 },
  { sizes: [1000], draws: 20, runs: 30 },
  { sizes: [10_000], draws: 8, runs: 10 },
]

function estimate(shares: number[]): string {
  const mean = shares.reduce((sum, share) => sum + share) / shares.length
  const variance = shares.reduce((sum, share) => sum + (share - mean) ** 2, 0) / (shares.length - 1)
  return `${(100 * mean).toFixed(1)}% ± ${(200 * Math.sqrt(variance / shares.length)).toFixed(1)}`
}

export function benchShares(): Promise<void> {
  console.log(`  participants | ${TRIALS.map((trial) => Object.values(trial).join(' ')).join(' | ')}`)
  return withApi(async ({ call }) => {
    for (const { sizes, draws, runs } of PLANS) {
      const sweeps: number[][] = []
      for (let seed = 1; seed <= draws; seed++) {
        const source = { recipe: { entities: sizes[0], seed } }
        const { cells } = await call('lab.sweep', { source, plan: { seed, runs, sizes, trials: TRIALS } })
        sweeps.push(cells.map(({ meanShare }) => meanShare))
      }
      sizes.forEach((size, row) => {
        const columns = TRIALS.map((_, column) =>
          estimate(sweeps.map((shares) => shares[row * TRIALS.length + column]!)),
        )
        console.log(`  ${size} | ${columns.join(' | ')}`)
      })
    }
  })
}
