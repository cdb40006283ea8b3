import { z } from 'zod'
import { parseDecimal } from '../decimal'
import { listOf } from '../format'

export function isAboveZero(text: string): boolean {
  return (parseDecimal(text)?.numerator ?? 0n) > 0n
}

/**
 * What a role's or a filter's value is compared by: `BUY` is `buy`, and `1.0` is `1`. `1.000` may be a thousand,
 * so three decimals count only after the `mark` that the file is known to use.
 */
export function valueKey(text: string, mark = ''): string {
  const [, whole, point, decimals = ''] = /^\+?(-?\d+)(?:([.,])(\d+))?$/.exec(text) ?? []
  if (!whole || (decimals.length === 3 && point !== mark)) return text.normalize('NFKC').toLowerCase()
  return `${whole}.${decimals}`.replace(/\.?0*$/, '')
}

const quoted = (words: readonly string[]): string => listOf(words.map((word) => JSON.stringify(word.slice(0, 80))))

/** Strict, because a misspelt `keep` or `lot` would give another market without a word. */
function keys<Shape extends z.ZodRawShape>(shape: Shape, example: string): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `a mapping knows no ${quoted(issue.keys)}; the keys here are ${quoted(Object.keys(shape))}`
        : `expected an object like ${example}`,
  })
}

function name(what: string): z.ZodString {
  const error = `expected ${what}`
  return z.string({ error }).trim().min(1, { error }).max(1000, { error })
}

const column = (what: string): z.ZodString => name(`the header of the column with ${what}, or a position like "#3"`)

const A_VALUE = { error: 'expected a text or a number, or a list of up to 1,000 of them' }
const cellText = z
  .union([z.string().max(1000, A_VALUE), z.number()], A_VALUE)
  .transform((value) => String(value).trim())
const oneOrMore = z.union([z.array(cellText).max(1000, A_VALUE), cellText.transform((value) => [value])], A_VALUE)

function aboveZero(key: string, examples: string): z.ZodType<string, string | number> {
  return z
    .custom<string | number>((value) => /^(string|number)$/.test(typeof value) && isAboveZero(String(value)), {
      error: `The ${key} must be a number above 0, like ${examples}.`,
    })
    .transform((value) => String(value).trim())
}

const yesOrNo = z.boolean({ error: 'expected true or false, without quotes' })

const columnList = z.array(column('the values'), { error: 'expected a list like ["Hour"]' }).max(1000)
const valuesByColumn = (example: string): z.ZodRecord<z.ZodString, typeof oneOrMore> =>
  z.record(column('the values'), oneOrMore, { error: `expected an object like ${example}` })

const levelColumns = { amount: column('the price'), size: column('the quantity').optional() }
const level = keys(levelColumns, '{ "amount": "Bid 2", "size": "Bid size 2" }')
const orderColumns = {
  ...levelColumns,
  filled: column('the quantity that has traded already').optional(),
  levels: z.array(level, { error: 'expected a list of further levels' }).max(1000).optional(),
  id: column('the trader').optional(),
  time: column('the arrival time').optional(),
}
const side = keys(
  { ...orderColumns, table: name('the name of a file or a sheet').optional() },
  '{ "amount": "Bid", "size": "Bid size" }',
)

const ROLES_EXAMPLE = '{ "advertiser": ["BUY"], "mediator": ["SELL"] }'
const roleValues = keys(
  { advertiser: oneOrMore, mediator: oneOrMore, skip: oneOrMore.optional() },
  ROLES_EXAMPLE,
).refine(
  ({ advertiser, mediator, skip = [] }) => {
    const lists = [advertiser, mediator, skip].map((list) => new Set(list.map((value) => valueKey(value))))
    return new Set(lists.flatMap((list) => [...list])).size === lists.reduce((sum, list) => sum + list.size, 0)
  },
  { error: 'A value can stand for only one of the roles.' },
)

const shape = keys(
  {
    columns: keys(
      { role: column('the side').optional(), ...orderColumns },
      '{ "role": "Side", "amount": "Price", "size": "Quantity" }',
    ).optional(),
    roles: z
      .union([roleValues, z.literal('sign')], { error: `expected "sign", or an object like ${ROLES_EXAMPLE}` })
      .optional(),
    sides: keys({ advertiser: side, mediator: side }, '{ "advertiser": { … }, "mediator": { … } }').optional(),
    buySign: z.enum(['plus', 'minus'], { error: 'expected "plus" or "minus"' }).optional(),
    lot: aboveZero('lot', '1000 or 0.5').default('1'),
    unit: z.string({ error: 'expected a word like "shares"' }).trim().max(30, 'expected a short word').optional(),
    pricePer: z.enum(['unit', 'lot'], { error: 'expected "unit" or "lot"' }).optional(),
    scale: aboveZero('scale', '0.0001').optional(),
    partLots: z.enum(['up', 'down'], { error: 'expected "up" or "down"' }).optional(),
    latest: yesOrNo.optional(),
    cumulative: yesOrNo.optional(),
    keep: valuesByColumn('{ "Symbol": "ABC" }').optional(),
    orderId: column("the order's id").optional(),
    cancel: valuesByColumn('{ "Action": "CANCEL" }').optional(),
    pool: columnList.optional(),
    ignore: columnList.optional(),
  },
  '{ "columns": { … }, "roles": { … } }',
)

/** How an order list from another system becomes a market. It has `columns` and `roles`, or else `sides`. */
export type Mapping = z.output<typeof shape>
export type MappedSide = z.output<typeof side>
export type Level = z.output<typeof level>
export type RoleValues = z.output<typeof roleValues>

/** Where the orders stand: in one set of columns, or in one for each side. */
export function columnSets({ columns, sides }: Mapping): MappedSide[] {
  return sides ? [sides.advertiser, sides.mediator] : columns ? [columns] : []
}

/** Every column that the mapping reads or filters on, given the sets that a table holds. */
export function mappedColumns(mapping: Mapping, sets = columnSets(mapping)): string[] {
  const { columns, orderId, keep, cancel } = mapping
  const ofOrders = sets.flatMap(({ amount, size, filled, id, time, levels = [] }) => [
    ...[amount, size, filled, id, time],
    ...levels.flatMap((further) => [further.amount, further.size]),
  ])
  const all = [columns?.role, ...ofOrders, orderId, ...Object.keys({ ...keep, ...cancel })]
  return [...new Set(all.flatMap((reference) => reference || []))]
}

export function areAlike(a: MappedSide, b: MappedSide): boolean {
  return a.amount === b.amount && a.size === b.size && a.table === b.table
}

function conflictIn(mapping: Mapping): string | undefined {
  const { columns, roles, sides, latest, cumulative } = mapping
  if (sides) {
    if (columns || roles) return '"sides" stands in place of "columns" and "roles"; remove one or the other.'
    if (areAlike(sides.advertiser, sides.mediator))
      return 'Both sides name the same columns; give each its "table", which is a file or a sheet.'
  } else if (!columns) return 'A mapping needs "columns" and "roles", or else "sides".'
  else if (roles === 'sign') {
    if (columns.role) return 'With "roles": "sign" the quantity tells the side; remove "role" from "columns".'
    if (!columns.size) return '"roles": "sign" needs the column with the quantity, as "size" in "columns".'
  } else if (!columns.role) {
    return 'Name the column that tells buying from selling, as "role" in "columns". Without one, use "roles": "sign" or "sides".'
  } else if (!roles) return `Say which values buy and which sell, like "roles": ${ROLES_EXAMPLE}.`

  const sets = columnSets(mapping)
  if (mapping.cancel && !mapping.orderId) return '"cancel" needs the column with the order\'s id, as "orderId".'
  if (latest && cumulative) return '"latest" and "cumulative" exclude each other.'
  if (latest && sets.some(({ id }) => !id)) return '"latest" needs the column with the trader, as "id".'
  if (cumulative && sets.some(({ size }) => !size)) return '"cumulative" needs the column with the quantity, as "size".'
  return undefined
}

export const mappingSchema = shape.superRefine((mapping, context) => {
  const message = context.issues.length === 0 && conflictIn(mapping)
  if (message) context.addIssue({ code: 'custom', message })
})

export interface SavedMapping {
  name: string
  mapping: Mapping
}
