import type { Reporter, TestCase, TestResult } from '@playwright/test/reporter'

/** Ends the run with why journeys were skipped, which Playwright's own reporters leave out. */
export default class SkipReporter implements Reporter {
  readonly #counts = new Map<string, number>()

  onTestEnd(test: TestCase, { status, annotations }: TestResult): void {
    const reason = annotations.find(({ type }) => type === 'skip')?.description
    if (status !== 'skipped' || !reason) return
    const line = `in ${test.parent.project()?.name}: ${reason}`
    this.#counts.set(line, (this.#counts.get(line) ?? 0) + 1)
  }

  onEnd(): void {
    for (const [line, count] of this.#counts) console.log(`  Skipped ${count} ${line}`)
  }
}
