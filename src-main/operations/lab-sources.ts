// Turns the market that a Lab call names into reports.
import { type Recipe, describeRecipe } from '#shared/lab/generator'
import type { Market, Report } from '#shared/market'
import { type SettingsRequest, settingsRequestSchema } from '#shared/settings'
import { generateMarket } from '../lab/generator'
import { contenderNamed } from '../lab/contenders'
import { type FixedRun, fixRun } from '../lab/fixed-run'
import { type Subject, generatedSubject, reportedSubject } from '../lab/subject'
import { type NewSession, carriedOver } from '../session/run/create'
import { readMarket } from '../session/store/reports'
import { withSessionFile } from '../session/store/with-session'

/** A session, a generated market, or one that has just been read. */
export type LocatedSource =
  { path: string } | { recipe: Recipe } | { market: Market; request?: SettingsRequest; name?: string }

export async function loadSource(located: LocatedSource): Promise<NewSession & { request: SettingsRequest }> {
  if ('path' in located) return withSessionFile(located.path, (file) => readMarket(file, carriedOver))
  if ('market' in located)
    return { name: 'Market', source: '', request: settingsRequestSchema.parse({ seed: 0 }), ...located }
  const name = describeRecipe(located.recipe)
  const request = settingsRequestSchema.parse({ seed: located.recipe.seed })
  return { name, source: name, request, market: generateMarket(located.recipe) }
}

export async function loadSubject(located: LocatedSource, seed: number): Promise<Subject> {
  return 'recipe' in located
    ? generatedSubject(located.recipe)
    : reportedSubject((await loadSource(located)).market, seed)
}

/** A session's run as it was or will be, also where the operator chose who arrived. */
export async function loadFixedRun(located: LocatedSource, mechanism: string): Promise<FixedRun> {
  if (!('path' in located)) {
    const { market, request } = await loadSource(located)
    return fixRun(market, { ...request, mechanism })
  }
  const { request, settings, observed, closed, market, numbers, order } = await withSessionFile(located.path, (file) =>
    readMarket(file, (properties) => ({
      ...properties,
      numbers: file.values<number>('SELECT entity FROM entities ORDER BY entity'),
      order: file.values<number>('SELECT entity FROM arrivals ORDER BY arrival'),
    })),
  )
  // Removals leave gaps in a session's numbers; the Lab numbers the entities as they are listed.
  const places = new Map(numbers.map((number, index) => [number, index + 1]))
  const arrived = order.map((number) => places.get(number)!)
  const given = { alpha: settings?.alpha ?? request.alpha, r: settings?.r ?? request.r }
  // The session need not have given the counts or the r that another mechanism asks of a live market or a time window.
  const isOwn = mechanism === request.mechanism
  const counted = !isOwn && contenderNamed(mechanism).info.counts !== 'none' ? { live: false, window: null } : {}
  const fixedRun = fixRun(market, { ...request, ...given, ...counted, mechanism }, arrived)
  return {
    ...fixedRun,
    // Whoever had not arrived when the market closed never will.
    entities: closed ? fixedRun.entities.slice(0, arrived.length) : fixedRun.entities,
    observed: isOwn && observed !== null ? observed : fixedRun.observed,
    arrived: arrived.length,
  }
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
