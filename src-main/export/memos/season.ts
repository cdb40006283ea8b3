import { SEASON_MEASURES, type SeasonMeasure, seasonChart } from '#shared/charts/season'
import { countOf, shareOf } from '#shared/format'
import { nameSortKey } from '#shared/names'
import type { Appearance, Season } from '#shared/views/season'
import { statusLabel } from '#shared/words/glossary'
import type { Rows } from '../model'
import { fact } from '../tables/facts'
import { money, share, table } from '../tables/table'
import type { Memo } from './memo'

const MOST_ROWS_SORTED = 20_000

/** A history that is too long to hold is written session by session. */
function byParticipant(history: Rows<Appearance>): Iterable<Appearance> {
  if (history.count > MOST_ROWS_SORTED) return history
  const keyed = Array.from(history, (row) => ({ row, key: `${row.role} ${nameSortKey(row.id)}\n${row.id}` }))
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ row }) => row)
}

export function seasonMemo(season: Season, appearances: Rows<Appearance>): Memo {
  const { sessions, totals, participants, warnings, currency } = season
  const history = byParticipant(appearances)
  const rows = sessions.map((session, index) => ({ ...session, ...session.totals, number: index + 1 }))
  const bySession = table('sessions', rows, ({ name, word, count, amount, figure }) => [
    count('Number', 'number'),
    name('Session', 'name'),
    word('Mechanism', ({ mechanism }) => mechanism),
    count('Participants', 'participants', { dataOnly: true }),
    count('Trades', 'trades', { total: totals.trades }),
    amount('Mean charge', 'meanCharge'),
    amount('Mean payout', 'meanPayout', { dataOnly: true }),
    amount('Charged', 'charged', { total: money(totals.charged) }),
    amount('Paid', 'paid', { total: money(totals.paid) }),
    amount('Forwarded', 'forwarded', { dataOnly: true }),
    amount('Surplus', 'surplus', { total: money(totals.surplus) }),
    amount('Of it, fees', 'fees', { total: money(totals.fees) }),
    amount('Gain', 'gain', { total: money(totals.gain) }),
    amount('Optimal gain', 'optimalGain', { dataOnly: true }),
    figure('Share', ({ gain, optimalGain }) => share(shareOf(gain, optimalGain))),
  ])
  const sums = table('participants', participants.rows, ({ name, word, count, amount }) => [
    name('Participant', 'id'),
    word('Role', ({ role }) => role),
    count('Sessions', 'sessions'),
    count('Trades', 'trades'),
    amount('Owes or is owed', 'amount'),
  ])
  const appeared = table('history', history, ({ name, word, count, amount }) => [
    name('Participant', 'id'),
    word('Role', ({ role }) => role),
    { label: 'Session', holds: 'names', cell: ({ session }) => sessions[session]!.name },
    word('Status', ({ status, session }) => statusLabel(status, sessions[session]!.finished)),
    count('Trades', 'trades'),
    amount('Owes or is owed', 'amount'),
  ])
  return {
    kind: 'memo',
    about: 'Sessions added up',
    title: `${countOf(sessions.length, 'session')}`,
    subtitle: [...new Set([sessions[0]!.name, sessions.at(-1)!.name])].join(' to '),
    style: season,
    sentences: warnings,
    facts: [
      fact('Trades', totals.trades),
      fact('Charged', money(totals.charged), 'to advertisers'),
      fact('Paid', money(totals.paid), 'to mediators'),
      fact('Surplus', money(totals.surplus), 'kept by the operator'),
      fact('Fees', money(totals.fees), 'a part of the surplus'),
      fact('Share of the optimal gain', share(shareOf(totals.gain, totals.optimalGain))),
    ],
    charts: (Object.keys(SEASON_MEASURES) as SeasonMeasure[]).map((measure) => ({
      title: SEASON_MEASURES[measure].label,
      draw: (style) => seasonChart(sessions, measure, style),
    })),
    tables: [
      { table: bySession, count: sessions.length },
      { table: sums, count: participants.total },
      { table: appeared, count: appearances.count },
    ],
    json: [
      { currency, sessions, totals, warnings },
      { participants: participants.rows, history },
    ],
  }
}
