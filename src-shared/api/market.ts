// Methods on one session. They run on that session's worker thread.
import { z } from 'zod'
import {
  type EntryOutcome,
  GRID_COLUMNS,
  GRID_SORT_KEYS,
  MOST_ROWS_AT_ONCE,
  type Pasted,
  type RowOutcome,
  type StoredRow,
  type Undoable,
  entrySchema,
  rowEditSchema,
} from '../grid'
import { LIMITS } from '../limits'
import { ROLES } from '../market'
import { type ReportForm, reportFormSchema } from '../report-form'
import { settingsRequestSchema, tuningSchema, wholeNumber } from '../settings'
import type { Guarantee, Outlook, Overview, ToCome } from '../views/overview'
import { type MarketPicture, PICTURE_COLUMNS } from '../views/market-picture'
import type { GainBreakdown, History, MoneyFlow, Rounds, Staircase, SupplyDemand } from '../views/series'
import type { FeedEntry, Statement } from '../views/statement'
import type { Increment, PriceRule, Story } from '../views/story'
import type { Stretch } from '../views/stretch'
import { type Page, SORT_KEYS, STATUSES, type TableName, type TableRows } from '../views/tables'
import type { WindowView } from '../views/window'
import { arrivalNumber, atMoment, entityNumber, inSession, partyRef, returns, sessionName, since } from './fields'

const goalSchema = z.discriminatedUnion('until', [
  z.object({ until: z.literal('count'), count: wholeNumber('The number of arrivals', 1, LIMITS.entities) }),
  z.object({ until: z.enum(['observed', 'trade', 'end']) }),
  z.object({ until: z.literal('chosen'), entity: entityNumber }),
])

/** How far to run. `chosen` lets that one entity arrive, out of turn if need be. */
export type Goal = z.output<typeof goalSchema>

const ofEntity = inSession.extend({ entity: entityNumber })
const theLatest = atMoment.extend({ limit: z.int().min(1).max(200) })
/** Without `posting`, the latest price by then. */
const ofPrice = atMoment.extend({ posting: z.int().min(1).optional() })
const numberedForms = z
  .array(
    z.object({
      entity: entityNumber,
      report: reportFormSchema,
      keptUsers: z.tuple([z.int().min(0), z.int().min(0)]).optional(),
    }),
  )
  .default([])
const inGrid = inSession.extend({
  role: z.enum(ROLES),
  search: z.string().max(LIMITS.idLength),
  sort: z.object({ key: z.enum(GRID_SORT_KEYS), descending: z.boolean() }).optional(),
  offset: z.int().min(0).nullable(),
})

export const marketEndpoints = {
  'market.overview': returns<Overview>()(inSession.extend({ at: arrivalNumber.optional() })),
  'market.label': returns<null>()(
    inSession.extend({
      name: sessionName.optional(),
      currency: z.string().trim().max(8).optional(),
      issuer: z.string().trim().max(200).optional(),
    }),
  ),
  /** Stores a draft's settings and says what they will do. `tuning` marks α and r as suggested by a search. */
  'market.configure': returns<Outlook>()(
    inSession.extend({ request: settingsRequestSchema, tuning: tuningSchema.optional() }),
  ),
  'market.start': returns<null>()(inSession),
  /** `from` is the number of arrivals that the caller has seen, so that a repeated request does nothing twice. */
  'market.advance': returns<{ arrived: number }>()(inSession.extend({ from: arrivalNumber, goal: goalSchema })),
  /** The next settlement then starts after arrival `at`. */
  'market.markSettled': returns<null>()(atMoment),
  'market.toCome': returns<ToCome>()(inSession),
  'market.close': returns<null>()(inSession),
  /** Does what the real clock has made due. It changes nothing in a market that does not run by it. */
  'market.followClock': returns<null>()(inSession),
  /** Null without a time window. Without `at`, the real clock counts too. */
  'market.window': returns<WindowView | null>()(inSession.extend({ at: arrivalNumber.optional() })),

  'participants.read': returns<ReportForm>()(ofEntity),
  'participants.add': returns<{ entity: number }>()(inSession.extend({ report: reportFormSchema })),
  /**
   * Adds a report and lets it arrive. With `unlessDoubted`, one that looks like a slip is only answered with `doubts`.
   * `isRepeat` is for a caller who got no reply: if the same report is already there, that counts as success.
   */
  'participants.arrive': returns<{ doubts: string[]; hasArrived: boolean }>()(
    inSession.extend({
      report: reportFormSchema,
      unlessDoubted: z.boolean().default(false),
      isRepeat: z.boolean().default(false),
    }),
  ),
  'participants.edit': returns<null>()(ofEntity.extend({ report: reportFormSchema })),
  'participants.remove': returns<null>()(ofEntity),
  /** Several changes in one transaction. `restore` puts removed participants back in their old places. */
  'participants.change': returns<Undoable & { added: number[] }>()(
    inSession.extend({
      add: z.array(reportFormSchema).default([]),
      edit: numberedForms,
      remove: z.array(entityNumber).default([]),
      restore: numberedForms,
      /** With it, the change is refused at any other revision, and its `undo` lists only the users that differ. */
      atRevision: z.int().optional(),
    }),
  ),
  /** A page of the grid; without `offset`, its end. `revision` only makes the page ask again after an edit. */
  'participants.rows': returns<Page<StoredRow> & { offset: number }>()(
    inGrid.extend({ revision: z.int(), limit: z.int().min(1).max(200) }),
  ),
  /** Cuts text into rows, and saves nothing. `columns` start at the cursor; without `offset` it covers no stored row. */
  'participants.paste': returns<Pasted>()(
    inGrid.extend({ text: z.string(), columns: z.array(z.enum(GRID_COLUMNS)).min(1), isTimed: z.boolean() }),
  ),
  /** Reads the rows together, as the rows of a file are, and saves all of them or none. */
  'participants.save': returns<EntryOutcome>()(inSession.extend(entrySchema.shape)),
  /** Saves the good rows in one transaction, and says what is wrong with the others. */
  'participants.enter': returns<Undoable & { outcomes: RowOutcome[] }>()(
    inSession.extend({ role: z.enum(ROLES), rows: z.array(rowEditSchema).max(MOST_ROWS_AT_ONCE) }),
  ),

  'ledger.table': returns<Page<TableRows[TableName]>>()(
    atMoment.extend({
      table: z.enum(Object.keys(SORT_KEYS) as TableName[]),
      search: z.string().max(LIMITS.idLength).optional(),
      status: z.enum(STATUSES).optional(),
      of: partyRef.optional(),
      since,
      sort: z.object({ key: z.string().max(40), descending: z.boolean() }).optional(),
      offset: z.int().min(0),
      limit: z.int().min(1).max(200),
    }),
  ),
  /** Kept for released programs. `ledger.story` tells the same arrivals in order, and with their reasons. */
  'ledger.feed': returns<FeedEntry[]>()(theLatest),
  'ledger.story': returns<Story[]>()(theLatest),
  /** Null before the first price. */
  'ledger.priceRule': returns<PriceRule | null>()(ofPrice),
  'ledger.increments': returns<Page<Increment>>()(theLatest.extend({ mediator: entityNumber })),
  'ledger.statement': returns<Statement>()(atMoment.extend({ of: partyRef, since })),
  /** Without `since`, the whole market. */
  'ledger.stretch': returns<Stretch>()(atMoment.extend({ since })),
  'ledger.guarantees': returns<Guarantee[]>()(atMoment),

  /** `columns` is the most participants that it may hold. */
  'series.market': returns<MarketPicture>()(
    atMoment.extend({ columns: z.int().min(PICTURE_COLUMNS.fewest).max(PICTURE_COLUMNS.most) }),
  ),
  'series.supplyDemand': returns<SupplyDemand>()(ofPrice),
  'series.history': returns<History>()(atMoment),
  'series.rounds': returns<Rounds>()(atMoment),
  'series.moneyFlow': returns<MoneyFlow>()(atMoment),
  /** Without `mediator`, the one with the most recommendations. */
  'series.staircase': returns<Staircase | null>()(atMoment.extend({ mediator: entityNumber.optional() })),
  'series.gainBreakdown': returns<GainBreakdown>()(atMoment),
}

export type MarketMethod = keyof typeof marketEndpoints
