import { ifTelling } from '#shared/import/provenance'
import { explainStatement } from '#shared/words/reasons'
import { marketJsonByRole } from './market-file'
import type { Memo } from './memos/memo'
import type { ExportModel, MarketExport, StatementExport } from './model'
import { jsonMembers, jsonObject } from './result-json'
import { debtsOf } from './tables/settlement'

/** The session file's own numbering of entities, which means nothing outside it. */
const INTERNAL_KEYS = new Set(['entity', 'position', 'mediatorEntity', 'addedUsers'])

function withoutInternals(row: object): object {
  const kept: Record<string, unknown> = {}
  for (const key in row) if (!INTERNAL_KEYS.has(key)) kept[key] = row[key as keyof object]
  return kept
}

const cleaned = (rows: Iterable<object>): Iterable<object> => Iterator.from(rows).map(withoutInternals)

function* marketAsJson(model: MarketExport): Generator<string> {
  const { session, overview, result, guarantees, gainBreakdown, ledger } = model
  const { source, createdAt, handOrdered, closedEarly, tuning, market } = overview
  const { since, at, isCarried, totals } = model.stretch
  const { trades = [], forwarding = [], ...head } = result ?? { settings: null }
  yield* jsonMembers(
    {
      ...head,
      provenance: ifTelling(overview.provenance),
      session: { ...session, source, createdAt, handOrdered, closedEarly, tuning },
      market,
      guarantees,
      gainBreakdown,
      stretch: since === null ? undefined : { since, at, isCarried, totals },
    },
    {
      trades,
      forwarding,
      charges: cleaned(ledger.advertisers),
      payouts: cleaned(ledger.mediators),
      users: cleaned(ledger.users),
      schedule: cleaned(ledger.forwarding),
      arrivals: cleaned(ledger.arrivals),
      settlement: debtsOf(model),
    },
  )
  yield ',\n"participants":'
  yield* marketJsonByRole(model.participantsOf, overview.provenance.times)
}

function statementAsJson(model: StatementExport): Iterable<string> {
  const { session, statement, trades, users, schedule, debts, payments } = model
  const { kind, row, issuer, reference, stretch } = statement
  const participant = {
    role: kind,
    ...withoutInternals(row),
    ...(kind === 'mediator' && { utility: statement.utility }),
    ...(kind === 'user' && { arrival: statement.arrival, price: statement.price, owed: row.received }),
  }
  const lists = {
    advertiser: { trades },
    mediator: {
      trades,
      users: cleaned(users),
      schedule: cleaned(schedule),
      ...(stretch && { settlement: cleaned(debts) }),
    },
    user: { trades, schedule: payments },
  }
  const reason = explainStatement(statement, session).join(' ')
  return jsonMembers({ session, participant, reason, issuer, reference, stretch: stretch ?? undefined }, lists[kind])
}

export function* exportAsJson(model: ExportModel | Memo): Generator<string> {
  if (model.kind === 'memo') return yield* jsonObject(...model.json)
  yield* model.kind === 'market' ? marketAsJson(model) : statementAsJson(model)
  yield '}\n'
}
