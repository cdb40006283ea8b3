import { execFileSync } from 'node:child_process'
import { globSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../../../scripts/tools.js'
import { findElectron } from '../../../src-main/hosts/electron/binary'

const EXECUTABLES = ['linux*/opm-desk', 'win*/OPM Desk.exe', 'mac*/OPM Desk.app/Contents/MacOS/OPM Desk']

/** Packs the app into `folder` as an installer would lay it out, around the tests' Electron. Returns its executable. */
export function packApp(folder: string): string {
  const binary = findElectron()
  if (!binary) throw new Error('There is no Electron to pack. Run "npm start" once, or name one in OPM_DESK_ELECTRON.')
  execFileSync(process.execPath, ['scripts/dist.js', '--dir', `-c.directories.output=${folder}`], {
    cwd: ROOT,
    env: { ...process.env, OPM_DESK_ELECTRON: binary },
    stdio: 'inherit',
  })
  return join(folder, globSync(EXECUTABLES, { cwd: folder })[0]!)
}
