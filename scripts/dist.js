// Builds this system's installers into dist/, or with --deb only the Debian package. Any other arguments go to
// electron-builder, which then works alone, since they may move its output or change its processor.
import './prepare.js'
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { buildDebianPackage } from './debian.js'
import { ROOT, runTool } from './tools.js'

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`error: ${message}`)
  process.exit(1)
}

/**
 * @param {string} binary
 * @returns {{ folder: string, version: string }}
 */
function electronAt(binary) {
  const folder = resolve(binary, process.platform === 'darwin' ? '../../../..' : '..')
  const versionFile = join(folder, 'version')
  if (!existsSync(versionFile)) fail(`OPM_DESK_ELECTRON names no whole Electron: ${versionFile} does not exist.`)
  return { folder, version: readFileSync(versionFile, 'utf8').trim() }
}

const given = process.argv.slice(2)
const onlyDeb = given.includes('--deb')
if (onlyDeb && given.length > 1) fail('npm run dist:deb takes no arguments. Its settings are in docs/install.md.')
const wantsDeb = onlyDeb || (process.platform === 'linux' && given.length === 0)
if (wantsDeb && (process.platform !== 'linux' || spawnSync('dpkg-deb', ['--version']).error))
  fail('The Debian package can be built only on Linux, with dpkg-deb installed.')

const electron = process.env.OPM_DESK_ELECTRON ? electronAt(process.env.OPM_DESK_ELECTRON) : undefined
const args = [
  ...['--config', 'scripts/installers.js', '--publish', 'never'],
  ...(electron ? [`-c.electronDist=${electron.folder}`, `-c.electronVersion=${electron.version}`] : []),
  ...(onlyDeb ? ['--dir'] : given),
]
if (!runTool('electron-builder', args)) fail('electron-builder could not pack the app.')

if (wantsDeb) {
  const folder = join(ROOT, 'dist')
  const app = join(folder, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`)
  buildDebianPackage({ app, folder, testElectron: electron?.version })
}
