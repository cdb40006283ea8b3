import { OpmError, type Problem, describeProblem } from '#shared/errors'
import { formatCount } from '#shared/format'
import { FEW_FILES, nameFiles } from '#shared/import/many-files'
import { MOST_SKIPPED_LISTED, type Provenance } from '#shared/import/provenance'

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

/** By table, then by row. */
function inOrder(problems: Problem[]): Problem[] {
  const tableOf = ({ file, sheet }: Problem): string => `${file}\n${sheet}`
  const tables = [...new Set(problems.map(tableOf))]
  const rank = (problem: Problem): number => tables.indexOf(tableOf(problem))
  return problems.toSorted((a, b) => rank(a) - rank(b) || (a.row ?? 0) - (b.row ?? 0))
}

/** Reports that were filled into the same form all get the same warning, which would bury the others. */
function onceForManyFiles(warnings: Problem[]): Problem[] {
  const filesOf = new Map<string, Set<string>>()
  for (const { message, file } of warnings) filesOf.set(message, (filesOf.get(message) ?? new Set()).add(file!))
  const told = new Set<string>()
  return warnings.flatMap((warning) => {
    const { message } = warning
    const files = filesOf.get(message)!
    if (files.size <= FEW_FILES) return warning
    if (told.has(message)) return []
    told.add(message)
    return { ...warning, message: `${message}; likewise in ${nameFiles([...files].slice(1))}` }
  })
}

/** For a problem after which a file cannot be read any further. */
export function refusal(problem: Problem): OpmError {
  return new OpmError('input', describeProblem(problem), [problem])
}

/** Messages end their advice with the flag or the mapping's key in brackets, which means nothing in the app. */
export function wordedForApp(problem: Problem): Problem {
  const message = problem.message.replace(/use a mapping \(--mapping\).*/s, 'choose "Buy and sell orders"')
  return { ...problem, message: message.replace(/ \((--|"\w+": )[^)]*\)/g, '') }
}

/** The problems and warnings of one import, in bounded memory however bad the input is. */
export class Findings {
  problemCount = 0
  /** The rows that were left out, or that could be. */
  readonly badRows: Provenance['skipped'] = { count: 0, rows: [] }
  #rowProblemCount = 0
  readonly #problems: Problem[] = []
  readonly #warnings = new Map<string, { first: Problem; count: number }>()

  constructor(readonly skipsBadRows = false) {}

  get isClean(): boolean {
    return this.problemCount === 0 && this.badRows.count === 0
  }

  /** Whether leaving out the bad rows would settle every problem. */
  get canSkip(): boolean {
    return this.problemCount > 0 && this.problemCount === this.#rowProblemCount
  }

  add(problem: Problem): void {
    if (this.problemCount++ < MOST_PROBLEMS) this.#problems.push(tidy(problem))
  }

  /** For a problem that leaving out its row would settle. It is described only if it will be listed. */
  addToRow(describe: () => Problem, isFirstOfRow = true): void {
    const { badRows } = this
    if (isFirstOfRow) badRows.count++
    if (!this.skipsBadRows) {
      this.#rowProblemCount++
      if (this.problemCount++ < MOST_PROBLEMS) this.#problems.push(tidy(describe()))
    } else if (isFirstOfRow && badRows.rows.length < MOST_SKIPPED_LISTED) badRows.rows.push(tidy(describe()))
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

  problems(): Problem[] {
    return inOrder(this.#problems)
  }

  skipped(): Provenance['skipped'] {
    return { count: this.skipsBadRows ? this.badRows.count : 0, rows: inOrder(this.badRows.rows) }
  }

  warnings(): Problem[] {
    const all = [...this.#warnings.values()].map(({ first, count }) =>
      count === 1 ? first : { ...first, message: `${first.message}; ${formatCount(count - 1)} more like it` },
    )
    const told = onceForManyFiles(all)
    const unlisted = told.splice(MOST_PROBLEMS).length
    return unlisted > 0 ? [...told, { message: `… and ${formatCount(unlisted)} more` }] : told
  }
}
