import { z } from 'zod'
import { parseDecimal } from '../decimal'

const column = z.string().trim().min(1).max(1000)
const cellText = z.union([z.string().max(1000), z.number()]).transform((value) => String(value).trim())
const oneOrMore = z.union([z.array(cellText).max(1000), cellText.transform((value) => [value])])

export function isLot(text: string): boolean {
  return (parseDecimal(text)?.numerator ?? 0n) > 0n
}

/** Strict, because a misspelt `keep` or `lot` would give another market without a word. */
export const mappingSchema = z.strictObject({
  columns: z.strictObject({
    role: column,
    amount: column,
    size: column.optional(),
    id: column.optional(),
    time: column.optional(),
  }),
  roles: z.strictObject({ advertiser: oneOrMore, mediator: oneOrMore, skip: oneOrMore.optional() }).refine(
    ({ advertiser, mediator, skip = [] }) => {
      const lists = [advertiser, mediator, skip].map((list) => new Set(list.map((value) => value.toLowerCase())))
      return new Set(lists.flatMap((list) => [...list])).size === lists.reduce((sum, list) => sum + list.size, 0)
    },
    { error: 'A value can stand for only one of the roles.' },
  ),
  lot: cellText.refine(isLot, { error: 'The lot must be a number above 0, like 1000 or 0.5.' }).default('1'),
  keep: z.record(column, oneOrMore).optional(),
})

/** How an order list from another system becomes a market. */
export type Mapping = z.output<typeof mappingSchema>

export interface SavedMapping {
  name: string
  mapping: Mapping
}
