import type { z } from 'zod'
import { OpmError, type Problem, describeProblem } from './errors'

/** Parses with a schema, or throws one error that lists every problem. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const parsed = schema.safeParse(value)
  if (parsed.success) return parsed.data
  const problems = parsed.error.issues.map(({ path, message, code }): Problem => {
    // Our own messages name their field; the library's do not.
    return { message: code === 'custom' || path.length === 0 ? message : `${path.join('.')}: ${message}` }
  })
  throw problems.length === 1
    ? new OpmError('input', describeProblem(problems[0]!))
    : new OpmError('input', `The input has ${problems.length} problems.`, problems)
}
