import { z } from 'zod'
import { NUMBER_STYLES } from '../import/options'
import { fileToken, inSession, partyRef, returns, since } from './fields'

export const EXPORT_FORMATS = ['pdf', 'html', 'xlsx', 'csv', 'json'] as const
export type ExportFormat = (typeof EXPORT_FORMATS)[number]

/** Every table of a report. The key names its CSV file, and the title its sheet. */
export const EXPORT_TABLES = {
  summary: 'Summary',
  prices: 'Prices',
  gain: 'Where the gain went',
  charges: 'Charges by advertiser',
  payouts: 'Payouts by mediator',
  users: 'Forwarding by user',
  schedule: 'Forwarding schedule',
  trades: 'Trades',
  arrivals: 'Arrivals',
  participants: 'Participants',
  settlement: 'Settlement',
} as const
export type ExportTableName = keyof typeof EXPORT_TABLES

export const STATEMENT_TABLES = {
  advertiser: ['summary', 'trades'],
  mediator: ['summary', 'users', 'schedule', 'trades'],
  user: ['summary', 'schedule', 'trades'],
} as const satisfies Record<string, readonly ExportTableName[]>

export interface Exported {
  /** What the file cannot show as the session has it. */
  warnings: string[]
}

export interface ExportedSession extends Exported {
  /** How many had arrived. */
  arrived: number
}

export interface ExportedStatements extends ExportedSession {
  count: number
}

/** A ZIP archive counts its files in 16 bits. */
export const MOST_ARCHIVED_STATEMENTS = 65_535

export const MOST_PAYMENTS_PRINTED = 10_000

/** `numbers` is the decimal mark of CSV. */
export const outputFields = {
  destination: fileToken,
  format: z.enum(EXPORT_FORMATS),
  numbers: z.enum(NUMBER_STYLES).optional(),
}

const exportRequest = inSession
  .extend({
    ...outputFields,
    since,
    /** Only who owes whom. */
    settlement: z.boolean().optional(),
    /** With `csv`, this one table. Without it, every table in a ZIP archive. */
    table: z.enum(Object.keys(EXPORT_TABLES) as ExportTableName[]).optional(),
    /** This participant's statement instead of the whole report. */
    participant: partyRef.optional(),
  })
  .refine(({ format, table }) => format === 'csv' || !table, { error: 'Only CSV exports a single table.' })

export const exportEndpoints = {
  'export.report': returns<ExportedSession>()(exportRequest),
  /** A ZIP archive with a file for each advertiser and mediator. */
  'export.statements': returns<ExportedStatements>()(inSession.extend({ ...outputFields, since })),
  /** A warning if a PDF or a web page would cut a list of payments short, or null. */
  'export.checkLists': returns<string | null>()(
    inSession.extend({ lists: z.enum(['settlement', 'statements']), participant: partyRef.optional() }),
  ),
  /** A warning about the names that no font can print, or null. */
  'export.checkPdf': returns<string | null>()(inSession.extend({ participant: partyRef.optional() })),
}
