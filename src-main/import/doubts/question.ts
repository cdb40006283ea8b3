import type { Doubt } from '#shared/import/doubts'
import type { MappedSide, Mapping } from '#shared/import/mapping'
import type { Overrides } from '#shared/import/options'
import type { Role } from '#shared/market'

/** Keys to set in a mapping. Lists and objects add to those that it has, and an undefined filter is removed. */
export type Change = Partial<Omit<Mapping, 'columns' | 'keep'>> & {
  columns?: Partial<MappedSide>
  keep?: Record<string, string[] | undefined>
}

export interface Choice {
  label: string
  change?: Change
  /** In place of a change to the mapping. */
  option?: { overrides: Overrides; flag: string }
  /** Said in place of the market's figures, where those would not show the difference. */
  consequence?: string
}

/** A doubt whose answers have not been tried yet. */
export interface Question extends Omit<Doubt, 'answers'> {
  choices: Choice[]
}

function merged<Value>(
  own: Record<string, Value> = {},
  added: Record<string, Value | undefined> = {},
): Record<string, Value> | undefined {
  const entries = Object.entries({ ...own, ...added }).filter(
    (entry): entry is [string, Value] => entry[1] !== undefined,
  )
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}

export function withChange(mapping: Mapping, change: Change): Mapping {
  const joined = (key: 'pool' | 'ignore'): string[] | undefined =>
    change[key] ? [...(mapping[key] ?? []), ...change[key]] : mapping[key]
  return {
    ...mapping,
    ...change,
    columns: mapping.columns && { ...mapping.columns, ...change.columns },
    keep: merged(mapping.keep, change.keep),
    cancel: merged(mapping.cancel, change.cancel),
    pool: joined('pool'),
    ignore: joined('ignore'),
  }
}

/** As it would stand in a mapping's file. */
export function describeChange(change: Change): string {
  return Object.entries(change)
    .map(([key, value]) => `"${key}": ${JSON.stringify(value)}`)
    .filter((text) => !/: (\{\}|undefined)$/.test(text))
    .join(', ')
}

/** Changes the columns of every order, whether the mapping has one set of them or one for each side. */
export function inEachSet(
  { columns, sides }: Mapping,
  change: (set: MappedSide, side?: Role) => Partial<MappedSide>,
): Change {
  if (!sides) return { columns: change(columns!) }
  const { advertiser, mediator } = sides
  return {
    sides: {
      advertiser: { ...advertiser, ...change(advertiser, 'advertiser') },
      mediator: { ...mediator, ...change(mediator, 'mediator') },
    },
  }
}
