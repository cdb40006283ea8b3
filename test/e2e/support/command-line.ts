import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { ROOT } from '../../../scripts/tools.js'

/** Runs the built `opm` in `folder`, and returns what it prints. */
export function opm(folder: string, ...args: string[]): string {
  const script = join(ROOT, 'scripts/opm.js')
  return execFileSync(process.execPath, [script, ...args], {
    cwd: folder,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: Infinity,
  })
}

/** Saves `NAME.opm` in `folder`: a small market that has had one arrival. Returns its path. */
export function saveSession(folder: string, name: string): string {
  opm(folder, 'generate', '--entities', '300', '--seed', '1', '--out', `${name}.csv`)
  opm(folder, 'run', `${name}.csv`, '--seed', '1', '--stop-after', '1', '--save', `${name}.opm`)
  return join(folder, `${name}.opm`)
}
