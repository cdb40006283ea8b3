import { OpmError, type Problem, describeProblem } from '#shared/errors'
import { formatCount } from '#shared/format'

const MOST_PROBLEMS = 1000
const LONGEST_QUOTE = 80

export function shorten(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text
}

export const quote = (text: string): string => JSON.stringify(shorten(text))

const tidy = (problem: Problem): Problem => ({
  ...problem,
  ...(problem.column && { column: shorten(problem.column) }),
  ...(problem.found && { found: shorten(problem.found) }),
})

/** For a problem after which a file cannot be read any further. */
export function refusal(problem: Problem): OpmError {
  return new OpmError('input', describeProblem(problem), [problem])
}

/** Messages end their advice with the option in brackets, which means nothing in the app. */
export function wordedForApp(problem: Problem): Problem {
  const message = problem.message.replace('use a mapping (--mapping)', 'choose "Buy and sell orders"')
  return { ...problem, message: message.replace(/ \(--[^)]*\)/g, '') }
}

/** The problems and warnings of one import, in bounded memory however bad the input is. */
export class Findings {
  problemCount = 0
  readonly #problems: Problem[] = []
  readonly #warnings = new Map<string, { first: Problem; count: number }>()

  /** Once true, a problem needs only to be counted. */
  get isFull(): boolean {
    return this.problemCount >= MOST_PROBLEMS
  }

  add(problem: Problem): void {
    if (!this.isFull) this.#problems.push(tidy(problem))
    this.problemCount++
  }

  /** Runs one step. A refusal ends only that step, so that the other files still get their say. */
  attempt<Value>(step: () => Value): Value | undefined {
    try {
      return step()
    } catch (error) {
      return this.addRefusal(error)
    }
  }

  /** Throws any other error on. */
  addRefusal(error: unknown): undefined {
    if (!(error instanceof OpmError) || error.code !== 'input') throw error
    // Listed even when the list is full, since it says why reading stopped.
    this.#problems.push(...error.problems.map(tidy))
    this.problemCount += error.problems.length
    return undefined
  }

  /** Of each kind, the first is told in full and the others are counted. */
  warn(kind: string, describe: () => Problem): void {
    const known = this.#warnings.get(kind)
    if (known) known.count++
    else this.#warnings.set(kind, { first: tidy(describe()), count: 1 })
  }

  /** By table, then by row. */
  problems(): Problem[] {
    const tableOf = ({ file, sheet }: Problem): string => `${file}\n${sheet}`
    const tables = [...new Set(this.#problems.map(tableOf))]
    const rank = (problem: Problem): number => tables.indexOf(tableOf(problem))
    return this.#problems.toSorted((a, b) => rank(a) - rank(b) || (a.row ?? 0) - (b.row ?? 0))
  }

  warnings(): Problem[] {
    return [...this.#warnings.values()].map(({ first, count }) =>
      count === 1 ? first : { ...first, message: `${first.message}; ${formatCount(count - 1)} more like it` },
    )
  }
}
