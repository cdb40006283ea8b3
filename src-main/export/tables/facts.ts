// The single figures of an export, in groups. Spreadsheets get them as the summary table.
import { describeProblem } from '#shared/errors'
import { countOf, formatCount, shareOf } from '#shared/format'
import { takes } from '#shared/mechanisms'
import { type Money, subtract } from '#shared/money'
import { SETTINGS } from '#shared/settings'
import type { TotalsView } from '#shared/views/overview'
import { duesOf } from '#shared/words/dues'
import { splitSurplus } from '#shared/words/fee'
import type { Statement } from '#shared/views/statement'
import { GUARANTEE_WORDS, PHASE_WORDS, TERMS, type Term, statusLabel } from '#shared/words/glossary'
import { describeLot, isWorthSaying, lotTerm, withUnitOf } from '#shared/words/lots'
import { explainStatement } from '#shared/words/reasons'
import { listSettings } from '#shared/words/settings'
import { describeStretch } from '#shared/words/settlement'
import type { ExportModel, MarketExport, SessionFacts, SettlementModel, StatementExport } from '../model'
import { type Cell, type ExportTable, money, share, table } from './table'

export interface Fact {
  label: string
  value: Cell
  note?: string
}

export const fact = (label: string, value: Cell, note?: string): Fact => ({ label, value, note })
const explained = ({ label, meaning }: Term, value: Cell): Fact => fact(label, value, meaning)
export const known = (facts: (Fact | false | null)[]): Fact[] =>
  facts.filter((one): one is Fact => !!one && one.value !== null)

export function describeState({ phase, arrived }: SessionFacts): string {
  if (phase === 'draft') return PHASE_WORDS.draft
  return `${phase === 'finished' ? 'Finished' : 'Unfinished,'} after ${countOf(arrived, 'arrival')}`
}

export function describeExportTime({ exportedAt }: SessionFacts): string {
  return `${exportedAt.slice(0, 10)} ${exportedAt.slice(11, 16)} UTC`
}

export const FINGERPRINT_NOTE =
  'It changes with any setting, report or ledger row. Verifying the session prints the same one.'

function sessionFacts(session: SessionFacts): Fact[] {
  return known([
    fact('Session', session.name),
    fact('State', describeState(session)),
    fact('Currency', session.currency || null),
    isWorthSaying(session.lot) && explained(lotTerm(session.lot), describeLot(session.lot)),
    fact('Exported', describeExportTime(session)),
    fact('Fingerprint', session.fingerprint, FINGERPRINT_NOTE),
  ])
}

export function settingsFacts({ overview }: MarketExport): Fact[] {
  const listed = listSettings(overview).map(({ label, text, figure, note }) =>
    // Programs read this cell, so it keeps its released wording.
    fact(label, figure ?? (text === SETTINGS.order.choices.file ? 'As in the file' : text), note),
  )
  return known([
    ...listed,
    fact('Tuned on', (takes(overview.mechanism, 'r') && overview.tuning?.basis) || null),
    explained(TERMS.bound, share(overview.bound) ?? 'None'),
  ])
}

export function marketFacts({ overview: { market, source, expected, provenance } }: MarketExport): Fact[] {
  const { lot } = provenance
  return known([
    fact('Source', source || null),
    fact('Advertisers', market.advertisers),
    fact('Slots', market.slots, TERMS.slot.meaning),
    fact('Mediators', market.mediators),
    fact('Users', market.users),
    lot && lot.added !== '0' && fact('Added to part lots', withUnitOf(lot.added, lot)),
    lot && lot.dropped !== '0' && fact('Dropped as part lots', withUnitOf(lot.dropped, lot)),
    expected !== market.advertisers + market.mediators && fact('Expected participants', expected),
    fact('Optimal trades', market.optimalTrades, TERMS.optimum.meaning),
    fact('Optimal gain', money(market.optimalGain)),
  ])
}

/** The bad rows that the import left out, up to `most`. */
export function skippedFacts({ overview }: MarketExport, most = Infinity): Fact[] {
  const { count, rows } = overview.provenance.skipped
  const listed = rows.slice(0, most).map((problem) => fact('Row', problem.row ?? null, describeProblem(problem)))
  return count > listed.length ? [...listed, fact('Further rows', count - listed.length)] : listed
}

function feeFacts(totals: TotalsView, fee?: Money): Fact[] {
  if (!fee) return []
  const [fees, rest] = splitSurplus(totals, fee)
  return [fact('Fees', money(fees), 'A part of the surplus.'), fact('Surplus beyond the fees', money(rest))]
}

function totalFacts({ overview: { moment, market, mechanism, noTradeReason } }: MarketExport): Fact[] {
  const { totals } = moment
  return [
    fact('Trades', totals.trades, noTradeReason ?? undefined),
    fact('Charged', money(totals.charged), 'To advertisers.'),
    fact('Paid', money(totals.paid), 'To mediators.'),
    explained(TERMS.forwarded, money(totals.forwarded)),
    fact('Kept by mediators', money(subtract(totals.paid, totals.forwarded))),
    explained(TERMS.surplus, money(totals.surplus)),
    ...feeFacts(totals, mechanism.fee),
    explained(TERMS.gain, money(totals.gain)),
    fact('Share of the optimal gain', share(shareOf(totals.gain, market.optimalGain))),
    fact('Waiting slots', totals.waitingSlots),
    fact('Waiting users', totals.waitingUsers),
  ]
}

export function guaranteeFacts({ guarantees }: MarketExport): (Fact & { holds: boolean })[] {
  return guarantees.map(({ name, breach }) => {
    const { label, meaning } = GUARANTEE_WORDS[name]
    return breach
      ? { ...fact(label, 'Broken', `At arrival ${formatCount(breach.arrival)}: ${breach.detail}`), holds: false }
      : { ...fact(label, 'Holds', meaning), holds: true }
  })
}

export const feeFact = ({ mechanism }: Statement): Fact =>
  fact("Operator's fee", money(mechanism.fee ?? null), 'for each trade, already taken off the payout')

/** What the participant reported, and what it was offered. */
function termsFacts(statement: Statement): Fact[] {
  const status = fact('Status', statusLabel(statement.row.status, statement.finished))
  if (statement.kind === 'advertiser') {
    const { id, value, capacity, arrival, price } = statement.row
    const report = [fact('Advertiser', id), fact('Value', money(value)), fact('Capacity', capacity)]
    return known([...report, fact('Arrival', arrival), fact('Charge a user', money(price)), status])
  }
  if (statement.kind === 'mediator') {
    const { id, users, arrival, price, level } = statement.row
    return known([
      fact('Mediator', id),
      fact('Users', users),
      fact('Arrival', arrival),
      fact('Payout a user', money(price), 'The most that a user can ever get.'),
      fact('Level', money(level), 'What each assigned user should have received in all.'),
      status,
    ])
  }
  const { id, mediator, cost, assignedAt } = statement.row
  return known([
    fact('User', id),
    fact('Mediator', mediator),
    fact('Cost', money(cost)),
    fact("Mediator's arrival", statement.arrival),
    fact('Payout', money(statement.price), 'The most that this user can ever get.'),
    fact('Assigned at arrival', assignedAt),
    status,
  ])
}

function outcomeFacts(statement: Statement): Fact[] {
  if (statement.kind === 'advertiser') {
    const { trades, charged, utility } = statement.row
    return [fact('Trades', trades), fact('Charged', money(charged)), fact('Utility', money(utility))]
  }
  if (statement.kind === 'user') {
    const owed = money(statement.row.received)
    return [
      fact('Received', owed, 'The earlier name of "Owed". This app moves no money.'),
      fact('Utility', money(statement.row.utility)),
      fact('Owed', owed, 'What the mediator owes this user in all.'),
    ]
  }
  const { trades, paid, forwarded, kept } = statement.row
  return [
    fact('Trades', trades),
    fact('Paid', money(paid)),
    fact('Forwarded', money(forwarded)),
    fact('Kept', money(kept)),
    fact('Utility', money(statement.utility)),
  ]
}

function statementGroups({ statement, session }: StatementExport): Record<string, Fact[]> {
  return {
    'Due now': statement.stretch
      ? duesOf(statement).map(({ label, amount, note }) => fact(label, money(amount), note))
      : [],
    Terms: known([...termsFacts(statement), feeFact(statement)]),
    Outcome: [...outcomeFacts(statement), fact('Reason', null, explainStatement(statement, session).join(' '))],
    Statement: known([fact('From', statement.issuer || null), fact('Reference', statement.reference)]),
  }
}

/** Only what sets this settlement apart from a plain one of the whole market. */
export const settlementNotes = ({ stretch, overview }: SettlementModel): string[] =>
  stretch.since || stretch.hasPartsOfCents ? describeStretch(stretch, overview) : []

export function summaryTable(model: ExportModel): ExportTable {
  return factsTable({
    Session: sessionFacts(model.session),
    Caveats: model.session.caveats.map((caveat) => explained(caveat, 'Yes')),
    ...(model.kind === 'statement'
      ? statementGroups(model)
      : {
          Totals: totalFacts(model),
          Guarantees: guaranteeFacts(model),
          Settlement: settlementNotes(model).map((sentence) => fact('Note', null, sentence)),
          Settings: settingsFacts(model),
          Market: marketFacts(model),
          'Rows left out': skippedFacts(model),
        }),
  })
}

export function factsTable(groups: Record<string, Fact[]>): ExportTable {
  const rows = Object.entries(groups).flatMap(([group, facts]) => facts.map((one) => ({ group, ...one })))
  return table('summary', rows, ({ word, figure, name }) => [
    word('Section', ({ group }) => group),
    word('Item', ({ label }) => label),
    figure('Value', ({ value }) => value),
    name('Note', 'note'),
  ])
}
