/** One thing wrong with the input, and as much of its place as is known. */
export interface Problem {
  file?: string
  sheet?: string
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  row?: number
  column?: string
  found?: string
  message: string
}

/**
 * `input`: bad data or usage. `state`: not allowed at this point of the session. `file`: the disk or a session file.
 * `internal`: a fault of ours.
 */
export type FailureCode = 'input' | 'state' | 'file' | 'cancelled' | 'internal'

/** An error as plain data, since thrown errors lose their class and fields between threads and processes. */
export interface Failure {
  code: FailureCode
  message: string
  problems: Problem[]
}

/** An error whose message is written for the operator. */
export class OpmError extends Error implements Failure {
  override readonly name = 'OpmError'

  constructor(
    readonly code: FailureCode,
    message: string,
    readonly problems: Problem[] = [],
  ) {
    super(message)
  }

  static from(failure: Failure): OpmError {
    return new OpmError(failure.code, failure.message, failure.problems)
  }
}

export function toFailure(error: unknown): Failure {
  if (error instanceof OpmError) return { code: error.code, message: error.message, problems: error.problems }
  return { code: 'internal', message: error instanceof Error ? error.message : String(error), problems: [] }
}

export function describeProblem({ file, sheet, row, column, found, message }: Problem): string {
  const place = [file, sheet && `sheet ${sheet}`, row && `row ${row}`, column && `column ${column}`].filter(Boolean)
  const cause = found === undefined ? message : `found ${JSON.stringify(found)}; ${message}`
  return place.length > 0 ? `${place.join(', ')}: ${cause}` : cause
}
