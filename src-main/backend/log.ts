import { appendFileSync, renameSync, statSync } from 'node:fs'

const MOST_BYTES = 1024 ** 2

/** A local log of failures. It keeps one older file. */
export class Log {
  constructor(readonly path: string) {}

  write(message: string): void {
    try {
      if ((statSync(this.path, { throwIfNoEntry: false })?.size ?? 0) > MOST_BYTES)
        renameSync(this.path, `${this.path}.1`)
      appendFileSync(this.path, `${new Date().toISOString()} ${message}\n`)
    } catch {
      // A full disk must not hide the failure that was being logged.
    }
  }
}
