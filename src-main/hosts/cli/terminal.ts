import { once } from 'node:events'

export const EXIT_CHECK_FAILED = 1
export const EXIT_BAD_INPUT = 2
export const EXIT_FAULT = 3

/** Names come from other people's files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\ufffd')
}

export function warn(message: string): void {
  console.error(`warning: ${printable(message)}`)
}

/** Waits for a slow reader, so that a long result is never held whole. */
export async function print(chunks: Iterable<string>): Promise<void> {
  for (const chunk of chunks) if (!process.stdout.write(chunk)) await once(process.stdout, 'drain')
}

/** The first `textColumns` are aligned left, and the rest right. */
export function* columns(rows: string[][], textColumns: number): Generator<string> {
  const widths = rows[0]!.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]!.length), 0))
  for (const row of rows) {
    const cells = row.map((cell, column) => cell[column < textColumns ? 'padEnd' : 'padStart'](widths[column]!))
    yield `${printable(cells.join('  ').trimEnd())}\n`
  }
}
