// The session list's columns, and how it is searched and sorted.
import { nameSearch } from '#shared/names'
import type { Overview, SessionListing } from '#shared/views/overview'
import { PHASE_WORDS } from '#shared/words/glossary'

export interface Column {
  label: string
  isNumber: boolean
  /** A float only orders amounts. */
  key(overview: Overview, listing: SessionListing): string | number
}

export interface Sort {
  column: Column
  descending: boolean
}

export const COLUMNS: Column[] = [
  { label: 'Name', isNumber: false, key: ({ name }) => name },
  { label: 'Phase', isNumber: false, key: ({ phase }) => Object.keys(PHASE_WORDS).indexOf(phase) },
  { label: 'Mechanism', isNumber: false, key: ({ mechanism }) => mechanism.words.short },
  { label: 'Participants', isNumber: true, key: ({ market }) => market.advertisers + market.mediators },
  { label: 'Gain', isNumber: true, key: ({ moment }) => Number(moment.totals.gain) },
  { label: 'Surplus', isNumber: true, key: ({ moment }) => Number(moment.totals.surplus) },
  { label: 'Last changed', isNumber: true, key: (_, { modifiedAt }) => Date.parse(modifiedAt) },
]

const collator = new Intl.Collator(undefined, { numeric: true })

function matches({ name, path, inLibrary, overview, supersededBy }: SessionListing, search: string): boolean {
  const texts = [
    name,
    inLibrary ? overview?.source : path,
    overview?.mechanism.words.short,
    supersededBy ? 'Superseded' : overview && PHASE_WORDS[overview.phase],
  ]
  return texts.some((text) => text && nameSearch(search)(text))
}

/** Sessions that cannot be read come last. */
export function arrange(sessions: SessionListing[], search: string, { column, descending }: Sort): SessionListing[] {
  return sessions
    .filter((listing) => matches(listing, search))
    .sort((a, b) => {
      if (!a.overview || !b.overview) return Number(!a.overview) - Number(!b.overview)
      const [left, right] = [column.key(a.overview, a), column.key(b.overview, b)]
      const order = typeof left === 'string' ? collator.compare(left, String(right)) : left - Number(right)
      return descending ? -order : order
    })
}
