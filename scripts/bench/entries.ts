// Changing one participant of a running market, and importing and forecasting a new one, as calls to the back end.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ReportForm } from '#shared/report-form'
import { type Api, withApi } from './api.ts'
import { SCRATCH, referenceMarket } from './markets.ts'
import { medianOf, opm, printFigure, printRatio } from './measure.ts'

const REPEATS = 41

async function msOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

const upload = ({ post }: Api, path: string, name: string): Promise<{ token: string }> =>
  post(`uploads?name=${name}`, readFileSync(path))

/** Advertisers and mediators take turns, with amounts all over the market's range. */
function reportOf(id: string, repeat: number): ReportForm {
  const amount = (step: number): string => ((repeat * 0.618 + step * 0.21) % 1).toFixed(6)
  if (repeat % 2 === 0) return { role: 'advertiser', id, value: amount(0), capacity: '5', users: [], time: '' }
  const users = [0, 1, 2, 3, 4].map((step) => ({ id: '', cost: amount(step) }))
  return { role: 'mediator', id, value: '', capacity: '', users, time: '' }
}

function saveSession(entities: number): string {
  const path = join(SCRATCH, `entries-${entities}.opm`)
  const flags = ['--mechanism', 'rolling', '--stop-after', String(entities * 0.9), '--save', path, '--force']
  opm('run', referenceMarket(entities), '--seed', '1', ...flags)
  return path
}

async function timeEntries(api: Api, path: string): Promise<Record<string, number>> {
  const { session } = await api.call('sessions.open', { file: (await upload(api, path, 'entries.opm')).token })
  return medianOf(REPEATS, async (repeat) => {
    let entity = 0
    const [report, edited] = [reportOf(`Late ${repeat}`, repeat), reportOf(`Late ${repeat}`, repeat + 2)]
    const typed = { session, report: reportOf(`Typed ${repeat}`, repeat) }
    return {
      adding: await msOf(async () => ({ entity } = await api.call('participants.add', { session, report }))),
      editing: await msOf(() => api.call('participants.edit', { session, entity, report: edited })),
      'letting in': await msOf(() => api.call('participants.arrive', typed)),
    }
  })
}

export function benchEntries(): Promise<void> {
  const sessions = [saveSession(2000), saveSession(200_000)] as const
  return withApi(async (api) => {
    const small = await timeEntries(api, sessions[0])
    for (const [work, ms] of Object.entries(await timeEntries(api, sessions[1]))) {
      printRatio(`${work} one participant, 200,000 ÷ 2,000`, ms, small[work]!, 2)
    }
  })
}

export function benchSetUp(): Promise<void> {
  const market = referenceMarket(200_000)
  return withApi(async (api) => {
    const times = await medianOf(3, async (repeat) => {
      const input = { sources: [{ file: (await upload(api, market, 'market.csv')).token }] }
      let source = {}
      // Other ties each time, so that the market is not found sorted already.
      const forecast = (mechanism: string): Promise<unknown> =>
        api.call('lab.forecast', {
          source,
          revision: 0,
          ties: repeat % 2 ? 'random' : 'id',
          observe: null,
          trials: [{ mechanism }],
        })
      const times = {
        'import: the preview': await msOf(() => api.call('import.preview', input)),
        'import: the session': await msOf(async () => (source = await api.call('import.create', input))),
        'the forecast of every mechanism': await msOf(() => Promise.all(['opm', 'rolling', 'paced'].map(forecast))),
      }
      await api.call('sessions.delete', source)
      return times
    })
    for (const [work, ms] of Object.entries(times)) printFigure(work, ms)
  })
}
