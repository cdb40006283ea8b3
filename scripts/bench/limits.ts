// Two open sessions and an import, each at the stated limits, in Electron, where all workers share one heap.
import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import type { Method, Reply, Result } from '#shared/api'
import type { Bridge } from '#shared/bridge'
import { withDesk } from './desk.ts'
import { SCRATCH, referenceMarket } from './markets.ts'
import { opm, printFigure } from './measure.ts'

declare const opmBridge: Bridge<File>

function valueOf<Value>(text: string): Value {
  const reply = JSON.parse(text) as Reply<Value>
  if (!reply.ok) throw new Error(reply.failure.message)
  return reply.value
}

async function offer(page: Page, path: string): Promise<string> {
  const input = await page.evaluateHandle(() => Object.assign(document.createElement('input'), { type: 'file' }))
  await input.setInputFiles(path)
  return valueOf<{ token: string }>(await input.evaluate(({ files }) => opmBridge.offerFile(files![0]!))).token
}

export async function benchLimits(): Promise<void> {
  // Fewer than half are mediators, so that chance does not take their users past 10,000,000.
  const sizes = ['--users', '8-10', '--advertiser-share', '0.501']
  // Amounts of one digit keep the file within its own limit.
  const amounts = ['--values', 'uniform:0,9', '--costs', 'uniform:0,9', '--decimals', '0']
  const market = referenceMarket(2_000_000, ...sizes, ...amounts)
  const paths = ['first', 'second'].map((name) => join(SCRATCH, `${name}.opm`))
  opm('run', market, '--seed', '1', '--stop-after', '0', '--save', paths[0]!)
  copyFileSync(paths[0]!, paths[1]!)

  await withDesk(paths, async ({ page, electron }) => {
    const call = async <M extends Method>(method: M, params: object): Promise<Result<M>> =>
      valueOf(await page.evaluate((request) => opmBridge.call(request), JSON.stringify({ method, params })))
    async function measure(work: string, method: Method, params: object): Promise<void> {
      const start = performance.now()
      await call(method, params)
      printFigure(work, performance.now() - start)
    }
    const sessions = (await call('sessions.list', {})).map(({ id }, at) => ({ id, name: `session ${at + 1}` }))
    const step = (from: number): object => ({ from, goal: { until: 'count', count: 1 } })
    for (const { id, name } of sessions)
      await measure(`opening ${name}, to its first arrival`, 'market.advance', { session: id, ...step(0) })
    await measure('importing a third', 'import.create', { sources: [{ file: await offer(page, market) }] })
    for (const { id, name } of sessions.reverse())
      await measure(`the next arrival in ${name}`, 'market.advance', { session: id, ...step(1) })
    const peaks = await electron.evaluate(({ app }) =>
      app.getAppMetrics().map(({ memory }) => memory.peakWorkingSetSize),
    )
    printFigure("the peak memory of all the app's processes", peaks.reduce((sum, peak) => sum + peak) / 1024, 'MB')
  })
}
