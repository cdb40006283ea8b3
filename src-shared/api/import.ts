import { z } from 'zod'
import type { Problem } from '../errors'
import { formatCount } from '../format'
import { type SavedMapping, isAboveZero, mappingSchema } from '../import/mapping'
import { type ColumnValues, type ImportPreview, TEMPLATES, type Template } from '../import/preview'
import { overridesSchema } from '../import/reading'
import { LIMITS } from '../limits'
import type { Replacements } from '../views/replacements'
import { fileToken, returns, sessionId } from './fields'
import type { Created } from './sessions'

const label = z.string().max(1000)

const request = z.object({
  sources: z
    .array(z.object({ file: fileToken, overrides: overridesSchema.optional() }))
    .min(1)
    .refine(({ length }) => length <= LIMITS.files, {
      error: `At most ${formatCount(LIMITS.files)} files can be imported together.`,
    }),
  mapping: mappingSchema.optional(),
  /** Replaces the mapping's lot with one that suits the quantities. */
  chooseLot: z.boolean().optional(),
  /** Those of the proposal's guesses that the operator has not settled yet. */
  guesses: z.array(z.string().max(1100)).max(200).optional(),
  /** For late participants: one side is enough, and their market's lot stands in for a chosen or proposed one. */
  joins: z.object({ lot: label.refine(isAboveZero).optional() }).optional(),
  /** For a market that runs again: its lot stands in for a chosen or proposed one. */
  lot: label.refine(isAboveZero).optional(),
  skipBadRows: z.boolean().optional(),
})
export { request as importRequest }
export type ImportParams = z.output<typeof request>

const addChoices = z.object({
  /** A report under a name that the session has takes the earlier one's place. Otherwise it is an error. */
  replaces: z.boolean().optional(),
  /** Changes nothing, and answers with a `question`, if there is a warning or a report would be replaced. */
  unlessWarned: z.boolean().optional(),
  /** The digest of a question that the operator has agreed to. */
  agreed: z.string().max(64).optional(),
})
export type AddChoices = z.output<typeof addChoices>

export interface Added {
  added: number
  replacements: Replacements
  /** How many reports were in the session already, just as they are in the files. */
  unchanged: number
  /** Set when nothing was done yet: the replacements, and so many newcomers, wait for the operator to agree. */
  question?: { digest: string; newcomers: number }
  isDraft: boolean
  /** All who have yet to arrive. */
  pending: number
  /** About how the input fits the session. */
  warnings: Problem[]
  /** About the input itself, as its preview has them. */
  inputWarnings: Problem[]
}

// It becomes the name of a file.
const mappingName = z
  .string()
  .trim()
  .refine((name) => /^[^\p{Cc}\\/:*?"<>|.][^\p{Cc}\\/:*?"<>|]{0,59}$/u.test(name), {
    error: 'A mapping\'s name needs 1 to 60 characters, with no point at the start and none of \\ / : * ? " < > |.',
  })

export const importEndpoints = {
  /** Reads everything, and keeps nothing. Bad input is part of the answer. */
  'import.preview': returns<ImportPreview>()(request),
  /** A new draft session. */
  'import.create': returns<Created>()(request),
  /** More reports for a draft or a running market, all or none. */
  'import.add': returns<Added>()(request.extend({ session: sessionId, ...addChoices.shape })),
  'import.columnValues': returns<ColumnValues>()(request.extend({ column: label })),
  'import.writeTemplate': returns<null>()(
    z.object({ template: z.enum(Object.keys(TEMPLATES) as Template[]), destination: fileToken }),
  ),
  'mappings.list': returns<SavedMapping[]>()(z.object({})),
  'mappings.save': returns<null>()(z.object({ name: mappingName, mapping: mappingSchema })),
  'mappings.delete': returns<null>()(z.object({ name: mappingName })),
  'mappings.read': returns<SavedMapping>()(z.object({ file: fileToken })),
  'mappings.write': returns<null>()(z.object({ mapping: mappingSchema, destination: fileToken })),
}
