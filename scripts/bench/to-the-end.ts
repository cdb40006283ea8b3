// A whole run in Electron: the session is opened, and "To the end" is pressed as soon as it shows.
import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { withDesk } from './desk.ts'
import { SCRATCH, referenceMarket } from './markets.ts'
import { medianOf, opm, plainScript, printRatio } from './measure.ts'

const MOST_MEGABYTES = 2048

async function runInApp(
  entities: number,
  rounds: number,
): Promise<{ ms: number; megabytes: number; scriptMs: number }> {
  const [begun, session] = [join(SCRATCH, 'begun.opm'), join(SCRATCH, 'copy.opm')]
  opm('run', referenceMarket(entities), '--seed', '1', '--stop-after', '0', '--save', begun, '--force')
  return medianOf(rounds, async () => {
    copyFileSync(begun, session)
    const cost = await withDesk([session], async ({ page, electron, button }) => {
      // From the opening, since the reports are read in the background from then on.
      const start = performance.now()
      await button('begun').dispatchEvent('click')
      await button('Skip').dispatchEvent('click')
      await button('To the end').dispatchEvent('click')
      await page.waitForFunction(() => document.querySelector('[aria-label="Conclusion"]'), null, { timeout: 0 })
      const ms = performance.now() - start
      await page.getByText('Guarantees hold').waitFor({ timeout: 0 })
      const peaks = await electron.evaluate(({ app }) =>
        app.getAppMetrics().map(({ memory }) => memory.peakWorkingSetSize),
      )
      return { ms, megabytes: peaks.reduce((sum, peak) => sum + peak) / 1024 }
    })
    return { ...cost, scriptMs: plainScript(referenceMarket(200_000)).ms }
  })
}

export async function benchToTheEnd(): Promise<void> {
  const medium = await runInApp(200_000, 5)
  printRatio('200,000 entities ÷ the plain script', medium.ms, medium.scriptMs, 1.5)
  const large = await runInApp(2_000_000, 3)
  printRatio('2,000,000 ÷ 200,000 entities', large.ms, medium.ms, 12)
  printRatio("  the peak memory of all the app's processes ÷ the limit", large.megabytes, MOST_MEGABYTES, 1, 'MB')
}
