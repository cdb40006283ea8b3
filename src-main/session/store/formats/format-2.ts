// Format 2, and the way from it to format 3. The summaries are filled in when the session next runs.
import { INDEXES, REPORTS_AND_LEDGER, SUMMARIES } from './schema'

export const FORMAT_2 = {
  schema: REPORTS_AND_LEDGER + INDEXES,
  disguise: SUMMARIES.replaceAll('TABLE', 'TEMP TABLE'),
  migration: SUMMARIES,
}
