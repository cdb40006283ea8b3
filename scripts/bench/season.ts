// Adding up a year of weekly sessions, against reading each of them once, as a comparison does.
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { withApi } from './api.ts'
import { SCRATCH, referenceMarket } from './markets.ts'
import { medianOf, opm, printRatio } from './measure.ts'

const WEEKS = 52

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

export async function benchSeason(): Promise<void> {
  const [market, folder] = [referenceMarket(10_000), join(SCRATCH, 'home', 'sessions')]
  mkdirSync(folder, { recursive: true })
  const paths = Array.from({ length: WEEKS }, (_, week) => join(folder, `week-${week}.opm`))
  paths.forEach((path, week) => opm('run', market, '--seed', String(week), '--fee', '0.01', '--save', path))
  const [quarter, year] = [13, WEEKS].map((weeks) => opm('summarize', ...paths.slice(0, weeks), '--brief').megabytes)
  printRatio('peak memory of 52 sessions ÷ that of 13', year!, quarter!, null, 'MB')

  await withApi(async ({ call }) => {
    const sessions = (await call('sessions.list', {})).flatMap(({ id, name }) => (name.startsWith('week-') ? id : []))
    const { adding, reading } = await medianOf(3, async () => ({
      // Another order each time, or the last answer would be recalled.
      adding: await timed(() => call('sessions.summarize', { sessions: sessions.reverse(), limit: 10 })),
      reading: await timed(async () => {
        for (let week = 0; week < WEEKS; week += 2)
          await call('sessions.compare', { first: sessions[week], second: sessions[week + 1], limit: 0 })
      }),
    }))
    printRatio('adding up 52 sessions of 10,000 ÷ reading each once', adding, reading, 2)
  })
}
