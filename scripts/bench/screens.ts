// The screens in Electron, in a small session and a large one.
import { join } from 'node:path'
import { setTimeout as wait } from 'node:timers/promises'
import { type Desk, withDesk } from './desk.ts'
import { SCRATCH, referenceMarket } from './markets.ts'
import { medianOf, opm, printFigure, printRatio } from './measure.ts'

const REPEATS = 21
const OPENINGS = 5
const PLAY_MS = 5000
const MOST_MS_TO_A_CHART = { arrival: 50, scrub: 100 }

async function timeClicks({ page, button, timed }: Desk, arrived: number): Promise<Record<string, number>> {
  const arrival = await medianOf(REPEATS, () => timed(button('Next arrival')))
  // Far jumps, spread over the whole timeline.
  const moment = (repeat: number): string => String(Math.floor(((repeat * 0.618) % 1) * arrived))
  const scrub = await medianOf(REPEATS, (repeat) => timed(page.getByLabel('Timeline'), moment(repeat)))
  await timed(button('Back to now'))
  await timed(button('Ledger'))
  const nextPage = await medianOf(REPEATS, () => timed(button('Next page')))
  const statement = await medianOf(REPEATS, async (repeat) => {
    const times = await timed(page.locator('main tbody .link').nth(repeat))
    await page.keyboard.press('Escape')
    return times
  })
  return {
    'arrival, to the key figures': arrival.figures,
    'arrival, to the last chart': arrival.screen,
    'scrub, to the last chart': scrub.screen,
    'table page': nextPage.screen,
    statement: statement.screen,
  }
}

/** Of the arrivals that the fastest setting calls for. */
async function sharePlayed({ page, button, timed }: Desk): Promise<number> {
  const arrived = async (): Promise<number> => Number(await page.getByLabel('Timeline').inputValue())
  const before = await arrived()
  await page.getByLabel('Arrivals a second').selectOption('1000')
  const start = performance.now()
  await button('Play').dispatchEvent('click')
  await wait(PLAY_MS)
  const ms = performance.now() - start
  await timed(button('Pause'))
  return ((await arrived()) - before) / ms
}

function saveSession(entities: number): string {
  const session = join(SCRATCH, 'bench.opm')
  const stop = String(entities * 0.9)
  opm('run', referenceMarket(entities), '--seed', '1', '--stop-after', stop, '--save', session, '--force')
  return session
}

async function timeSession(entities: number): Promise<Record<string, number>> {
  const session = saveSession(entities)
  const opening = await medianOf(OPENINGS, () => withDesk([session], ({ button, timed }) => timed(button('bench'))))
  return withDesk([session], async (desk) => {
    await desk.timed(desk.button('bench'))
    return {
      'opening, to the key figures': opening.figures,
      'opening, to the last chart': opening.charts,
      'opening, to the checked guarantees': opening.screen,
      ...(await timeClicks(desk, entities * 0.9)),
    }
  })
}

export async function benchScreens(): Promise<void> {
  const small = await timeSession(2000)
  const large = await timeSession(200_000)
  for (const [work, ms] of Object.entries(large)) {
    printRatio(`${work}, 200,000 ÷ 2,000`, ms, small[work]!, work.endsWith('guarantees') ? null : 2)
  }
  for (const [action, limit] of Object.entries(MOST_MS_TO_A_CHART)) {
    const work = `${action}, to the last chart`
    printRatio(`${work}, at 200,000 ÷ the limit`, large[work]!, limit, 1)
  }
  const share = await withDesk([saveSession(200_000)], async (desk) => {
    await desk.timed(desk.button('bench'))
    return sharePlayed(desk)
  })
  printFigure('Play at 1,000 a second, at 200,000', 1000 * share, 'a second')
}
