// Adds sessions up. One is open at a time, and only a sum for each participant is kept.
import type { Exported } from '#shared/api/export'
import { OpmError } from '#shared/errors'
import { listOf } from '#shared/format'
import type { Report } from '#shared/market'
import { type Money, type Total, meanOf, toMoney, toTotal } from '#shared/money'
import { isNamedByRow, nameSearch } from '#shared/names'
import type { OnProgress } from '#shared/progress'
import type { ParticipantFilter } from '#shared/views/comparison'
import { identityOf, originOf } from '#shared/views/correction'
import type { Overview } from '#shared/views/overview'
import type { Appearance, Season, SeasonParticipant, SeasonSession, SeasonTotals } from '#shared/views/season'
import { MATCHED_BY_ROW, shareCurrency } from '#shared/words/comparison'
import { splitSurplus } from '#shared/words/fee'
import { seasonMemo } from '../export/memos/season'
import { LastRead } from '../files/last-read'
import { findParticipant } from '../session/participants/roster'
import { readResults } from '../session/queries/outcomes'
import { readOverview } from '../session/queries/overview'
import { openSessionFile, withSessionFile } from '../session/store/with-session'
import { type Output, countedRows, writeExport } from './export-output'

type Whole = Omit<Season, 'participants'> & { participants: SeasonParticipant[] }

/** The worker is kept for a while, so the next page reads no file. */
const lastRead = new LastRead<Whole>()

function toSession({ name, mechanism, arrived, phase, market, moment, decimals }: Overview): SeasonSession {
  const { trades, charged, paid, forwarded, surplus, gain } = moment.totals
  const [fees] = splitSurplus(moment.totals, mechanism.fee ?? '0')
  const { optimalTrades, optimalGain } = market
  const mean = (total: Money): Money | null => (trades > 0 ? meanOf(total, trades, decimals) : null)
  return {
    name,
    mechanism: mechanism.words.short,
    arrived,
    finished: phase === 'finished',
    participants: market.advertisers + market.mediators,
    totals: { trades, charged, paid, forwarded, surplus, gain, optimalTrades, optimalGain, fees },
    meanCharge: mean(charged),
    meanPayout: mean(paid),
  }
}

function addUp(sessions: SeasonSession[]): SeasonTotals {
  const sums = Object.entries(sessions[0]!.totals).map(([name, first]) => {
    const figures = sessions.map(({ totals }) => totals[name as keyof SeasonTotals])
    if (typeof first === 'number') return [name, figures.reduce<number>((sum, count) => sum + Number(count), 0)]
    return [name, toMoney(figures.reduce((sum, money) => sum + toTotal(String(money)), 0n))]
  })
  return Object.fromEntries(sums) as SeasonTotals
}

/** Why `one` cannot be added to `other`, or false. */
function whyApart(one: Overview, other: Overview): string | false {
  const both = `${JSON.stringify(other.name)} and ${JSON.stringify(one.name)}`
  const [lot, otherLot] = [one, other].map(({ provenance }) => provenance.lot?.size ?? '1')
  if (!shareCurrency(one, other)) return `${both} are in different currencies, ${other.currency} and ${one.currency}.`
  if (lot !== otherLot) return `${both} have different lots, ${otherLot} and ${lot}.`
  const follows = (later: Overview, earlier: Overview): unknown => later.corrects?.lineage.includes(identityOf(earlier))
  const kinship =
    identityOf(one) === identityOf(other)
      ? 'the same session'
      : follows(one, other) || follows(other, one)
        ? 'the same market, before and after a correction'
        : 'two corrections of the same market'
  return originOf(one) === originOf(other) && `${both} are ${kinship}, which would count twice. Leave one out.`
}

async function readWhole(paths: string[], onProgress: OnProgress): Promise<Whole> {
  const overviews: Overview[] = []
  const sums = new Map<string, Omit<SeasonParticipant, 'amount'> & { total: Total }>()
  for (const path of paths) {
    onProgress({ label: 'Adding up sessions', done: overviews.length, total: paths.length })
    await withSessionFile(path, (file) => {
      const overview = file.read(() => readOverview(file))
      const refusal = overview.settings
        ? overviews.map((other) => whyApart(overview, other)).find(Boolean)
        : `${JSON.stringify(overview.name)} has not been started.`
      if (refusal) throw new OpmError('input', `These sessions cannot be added up. ${refusal}`)
      overviews.push(overview)
      for (const { role, id, trades, amount } of readResults(file, overview.arrived)) {
        const sum = sums.get(`${role} ${id}`) ?? { role, id, sessions: 0, trades: 0, total: 0n }
        if (sum.sessions++ === 0) sums.set(`${role} ${id}`, sum)
        sum.trades += trades
        if (trades > 0) sum.total += toTotal(amount)
      }
    })
  }
  const sessions = overviews.map(toSession)
  const currency = overviews.find((overview) => overview.currency)?.currency ?? ''
  const named = (which: (overview: Overview) => unknown, words: string): string[] => {
    const names = overviews.filter(which).map(({ name }) => JSON.stringify(name))
    return names.length > 0 ? [`${words}: ${listOf(names.slice(0, 5), names.length)}.`] : []
  }
  return {
    sessions,
    totals: addUp(sessions),
    currency,
    decimals: Math.max(...overviews.map(({ decimals }) => decimals)),
    warnings: [
      ...named(({ phase }) => phase !== 'finished', 'Not finished, and counted as far as they have run'),
      ...named((overview) => overview.currency !== currency, `Without a currency, and counted as ${currency}`),
      ...(sums.values().some(({ id, sessions }) => sessions > 1 && isNamedByRow(id)) ? [MATCHED_BY_ROW] : []),
    ],
    participants: [...sums.values()]
      .sort((a, b) => Number(b.total - a.total))
      .map(({ total, ...participant }) => ({ ...participant, amount: toMoney(total) })),
  }
}

export async function summarize(
  { paths, search = '', offset = 0, limit = Infinity }: { paths: string[] } & Omit<ParticipantFilter, 'change'>,
  onProgress: OnProgress,
): Promise<Season> {
  const whole = lastRead.recall(paths) ?? (await lastRead.remember(paths, {}, () => readWhole(paths, onProgress)))
  const matches = nameSearch(search)
  const found = whole.participants.filter(({ id }) => matches(id))
  return { ...whole, participants: { rows: found.slice(offset, offset + limit), total: found.length } }
}

/** Session by session, each as it stood after its arrival in `moments`. Without `of`, of every participant. */
function* appearances(paths: string[], moments: number[], of?: Pick<Report, 'role' | 'id'>): Generator<Appearance> {
  for (const [session, path] of paths.entries()) {
    const file = openSessionFile(path)
    try {
      const entity = of && findParticipant(file, of)
      if (of && entity === undefined) continue
      for (const result of readResults(file, moments[session] ?? file.arrivedCount(), entity))
        yield { session, ...result }
    } finally {
      file.close()
    }
  }
}

export function history({ paths, role, id }: { paths: string[] } & Pick<Report, 'role' | 'id'>): Appearance[] {
  return [...appearances(paths, [], { role, id })]
}

export async function exportSeason(
  { paths, ...output }: { paths: string[] } & Output,
  onProgress: OnProgress,
): Promise<Exported> {
  const season = await summarize({ paths }, onProgress)
  const moments = season.sessions.map(({ arrived }) => arrived)
  const count = season.sessions.reduce((sum, { participants }) => sum + participants, 0)
  const all = countedRows('the history', count, () => appearances(paths, moments), onProgress)
  const { warnings } = await writeExport(output, onProgress, (write) => write(seasonMemo(season, all)))
  return { warnings: [...season.warnings, ...warnings] }
}
