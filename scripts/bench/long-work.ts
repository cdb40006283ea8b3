// Whether the back end answers during long work, and how soon it cancels.
import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { setTimeout as wait } from 'node:timers/promises'
import type { Method } from '#shared/api'
import { type Api, withApi } from './api.ts'
import { referenceMarket } from './markets.ts'
import { printFigure } from './measure.ts'

const CANCEL_AFTER_MS = [100, 400, 800, 1600, 3200]

export const benchLongWork = (): Promise<void> => withApi(measure)

async function measure({ post, call }: Api): Promise<void> {
  /** Starts the work several times, asks for its progress as the window does, and cancels it at different moments. */
  async function interrupt(name: string, method: Method, prepare: () => Promise<object>): Promise<void> {
    const answers: number[] = []
    const cancellations: number[] = []
    for (const delay of CANCEL_AFTER_MS) {
      const job = randomUUID()
      const ended = call(method, await prepare(), job).catch((error) => {
        if (error.code !== 'cancelled') throw error
      })
      for (const end = performance.now() + delay; performance.now() < end; await wait(20)) {
        const asked = performance.now()
        await call('jobs.progress', { job })
        answers.push(performance.now() - asked)
      }
      const cancelled = performance.now()
      await Promise.all([call('jobs.cancel', { job }), ended])
      cancellations.push(performance.now() - cancelled)
    }
    printFigure(`${name}: slowest answer`, Math.max(...answers))
    printFigure(`${name}: slowest cancellation`, Math.max(...cancellations))
  }

  const file = await post<{ token: string }>('uploads?name=market.csv', readFileSync(referenceMarket(200_000)))
  const input = { sources: [{ file: file.token }] }
  await interrupt('import', 'import.create', async () => input)

  let source = {}
  const startAnother = async (): Promise<object> => {
    await call('market.start', (source = await call('import.create', input)))
    return { ...source, from: 0, goal: { until: 'end' } }
  }
  await interrupt('run', 'market.advance', startAnother)
  await call('market.advance', await startAnother())

  const plan = { seed: 1, runs: 200, trials: [{ mechanism: 'opm' }, { mechanism: 'rolling' }] }
  await interrupt('sweep', 'lab.sweep', async () => ({ source, plan }))
  for (const format of ['xlsx', 'pdf']) {
    await interrupt(`export as ${format}`, 'export.report', async () => {
      const { token } = await post<{ token: string }>(`destinations?name=report.${format}`)
      return { ...source, format, destination: token }
    })
  }
}
