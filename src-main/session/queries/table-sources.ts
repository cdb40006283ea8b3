import type { TableName } from '#shared/views/tables'
import { arrivals, forwarding, trades } from './event-tables'
import { advertisers, mediators, users } from './participant-tables'
import { DEBT_SOURCES } from './settlement'
import type { TableSource } from './table-source'

export const TABLE_SOURCES: { [Name in TableName]: TableSource<Name> } = {
  advertisers,
  mediators,
  users,
  trades,
  forwarding,
  arrivals,
  ...DEBT_SOURCES,
}
