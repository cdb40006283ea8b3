// Turns the market that a Lab call names into reports.
import { type Recipe, describeRecipe } from '#shared/lab/generator'
import type { Contender } from '#shared/lab/sweep'
import type { Market, Report } from '#shared/market'
import { settingsRequestSchema } from '#shared/settings'
import { generateMarket } from '../lab/generator'
import { type FixedRun, fixRun } from '../lab/fixed-run'
import { type Subject, generatedSubject, reportedSubject } from '../lab/subject'
import type { Properties } from '../session/properties'
import { readMarket } from '../session/reports'
import { withSessionFile } from '../session/with-session'

export type LocatedSource = { path: string } | { recipe: Recipe }

export interface LoadedSource extends Pick<Properties, 'name' | 'source' | 'currency' | 'request'> {
  market: Market
}

export async function loadSource(located: LocatedSource): Promise<LoadedSource> {
  if ('recipe' in located) {
    const name = describeRecipe(located.recipe)
    const request = settingsRequestSchema.parse({ seed: located.recipe.seed })
    return { name, source: name, currency: '', request, market: generateMarket(located.recipe) }
  }
  return withSessionFile(located.path, (file) => readMarket(file, (properties) => properties))
}

export async function loadSubject(located: LocatedSource, seed: number): Promise<Subject> {
  return 'recipe' in located
    ? generatedSubject(located.recipe)
    : reportedSubject((await loadSource(located)).market, seed)
}

/** A session's run as it was or will be, also where the operator chose who arrived. */
export async function loadFixedRun(located: LocatedSource, mechanism: Contender): Promise<FixedRun> {
  if ('recipe' in located) {
    const { market, request } = await loadSource(located)
    return fixRun(market, { ...request, mechanism })
  }
  const { request, settings, observed, market, numbers, order } = await withSessionFile(located.path, (file) =>
    readMarket(file, (properties) => ({
      ...properties,
      numbers: file.prepare<number>('SELECT entity FROM entities ORDER BY entity').pluck().all(),
      order: file.prepare<number>('SELECT entity FROM arrivals ORDER BY arrival').pluck().all(),
    })),
  )
  // Removals leave gaps in a session's numbers; the Lab numbers the entities as they are listed.
  const places = new Map(numbers.map((number, index) => [number, index + 1]))
  const arrived = order.map((number) => places.get(number)!)
  const given = { alpha: settings?.alpha ?? request.alpha, r: settings?.r ?? request.r }
  // A rolling session need not have given the n or the r that OPM asks of a live market or a time window.
  const counted = mechanism === 'opm' && request.mechanism !== 'opm' ? { live: false, window: null } : {}
  const fixedRun = fixRun(market, { ...request, ...given, ...counted, mechanism }, arrived)
  return mechanism === 'opm' && settings?.mechanism === 'opm' && observed !== null
    ? { ...fixedRun, observed }
    : fixedRun
}

const spell = (report: Report): string =>
  JSON.stringify([
    report.role,
    report.id,
    report.role === 'advertiser' ? [report.value, report.capacity] : report.costs,
  ])

/** True when most reports of the smaller market are also in the other, as in a copy of a session, edited or not. */
export function areSameReports(a: Market, b: Market): boolean {
  const [smaller, larger] = a.length < b.length ? [a, b] : [b, a]
  const known = new Set(smaller.map(spell))
  return 2 * larger.filter((report) => known.has(spell(report))).length > smaller.length
}
