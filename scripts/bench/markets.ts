import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { opm } from './measure.ts'

export const SCRATCH = mkdtempSync(join(tmpdir(), 'opm-bench-'))
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true, maxRetries: 5 }))

export function referenceMarket(entities: number, ...flags: string[]): string {
  const path = join(SCRATCH, `reference-${entities}${flags.join('').replaceAll(':', '')}.csv`)
  if (!existsSync(path)) opm('generate', '--entities', String(entities), '--seed', '1', ...flags, '--out', path)
  return path
}

/** The cells of each row but the header: role, id, value, capacity, user, cost. */
export function rowsOf(path: string): string[][] {
  const lines = readFileSync(path, 'utf8').trim().split(/\r?\n/)
  return lines.slice(1).map((line) => line.split(','))
}

/** A market with as many rows as the one at `path`. */
export function reshaped(path: string, name: string, change: (cells: string[], row: number) => string[]): string {
  const changed = join(SCRATCH, `${name}.csv`)
  writeFileSync(changed, ['role,id,value,capacity,user,cost', ...rowsOf(path).map(change)].join('\n'))
  return changed
}
