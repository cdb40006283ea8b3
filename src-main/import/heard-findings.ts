import type { Problem } from '#shared/errors'
import { Findings, wordedForApp } from './findings'

/** Keeps every finding with its row. The grid marks each cell, and takes few enough rows for that. */
export class HeardFindings extends Findings {
  readonly faults: Problem[] = []
  readonly remarks: (Problem & { kind: string })[] = []

  override add(problem: Problem): void {
    this.faults.push(wordedForApp(problem))
  }

  override addToRow(describe: () => Problem): void {
    this.add(describe())
  }

  override warn(kind: string, describe: () => Problem): void {
    this.remarks.push({ ...wordedForApp(describe()), kind })
  }
}
