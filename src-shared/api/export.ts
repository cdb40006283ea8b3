import { z } from 'zod'
import { fileToken, inSession, partyRef, returns } from './fields'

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

export interface ExportedStatements extends Exported {
  count: number
}

/** A ZIP archive counts its files in 16 bits. */
export const MOST_ARCHIVED_STATEMENTS = 65_535

const exportRequest = inSession
  .extend({
    destination: fileToken,
    format: z.enum(EXPORT_FORMATS),
    /** With `csv`, this one table. Without it, every table in a ZIP archive. */
    table: z.enum(Object.keys(EXPORT_TABLES) as ExportTableName[]).optional(),
    /** This participant's statement instead of the whole report. */
    participant: partyRef.optional(),
  })
  .refine(({ format, table }) => format === 'csv' || !table, { error: 'Only CSV exports a single table.' })

export const exportEndpoints = {
  'export.report': returns<Exported>()(exportRequest),
  /** A ZIP archive with a file for each advertiser and mediator. */
  'export.statements': returns<ExportedStatements>()(
    inSession.extend({ destination: fileToken, format: z.enum(EXPORT_FORMATS) }),
  ),
  /** A warning about the names that no font can print, or null. */
  'export.checkPdf': returns<string | null>()(inSession.extend({ participant: partyRef.optional() })),
}
