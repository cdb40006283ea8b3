// How a session's files were read, so that an updated file is read in the same way. It is stored.
import { z } from 'zod'
import { FEW_FILES } from './many-files'
import { type Mapping, mappingSchema } from './mapping'
import { FIELDS, NUMBER_STYLES, type Overrides, SEPARATOR_NAMES, STRUCK_ROWS } from './options'
import type { Lot } from './provenance'

const label = z.string().max(1000)

export const overridesSchema = z.object({
  encoding: label.optional(),
  separator: z.enum(SEPARATOR_NAMES).optional(),
  numbers: z.enum(NUMBER_STYLES).optional(),
  sheets: z.array(label).max(1000).optional(),
  headerRow: z.int().min(0).optional(),
  columns: z
    .array(z.object({ field: z.enum([...FIELDS, 'ignore']), column: label, sheet: label.optional() }))
    .max(1000)
    .optional(),
  fillDown: z.boolean().optional(),
  struckRows: z.enum(STRUCK_ROWS).optional(),
})

export const keptReadingSchema = z.object({
  mapping: mappingSchema.nullable().default(null),
  /** For each file in turn, or one for all. */
  overrides: z.array(overridesSchema).default([]),
})

export type KeptReading = z.output<typeof keptReadingSchema>

export function toKeptReading(mapping: KeptReading['mapping'], overrides: Overrides[]): KeptReading {
  const areAlike = new Set(overrides.map((each) => JSON.stringify(each))).size === 1
  if (areAlike) return { mapping, overrides: overrides.slice(0, 1) }
  // Among many files, the next one in the same place comes from someone else.
  return { mapping, overrides: overrides.length > FEW_FILES ? [] : overrides }
}

/** The options for the file that takes the place of the earlier one with this index. */
export const overridesFor = ({ overrides }: KeptReading, index: number): Overrides =>
  overrides[overrides.length === 1 ? 0 : index] ?? {}

/** A lot that rounded nothing in the earlier list may do so in the next, which must not make anyone trade more. */
export function mappingForNextList({ mapping }: KeptReading, lot: Lot | null): Mapping | null {
  return mapping && { ...mapping, partLots: mapping.partLots ?? (lot?.added === '0' ? 'down' : 'up') }
}
