import { spawnSync } from 'node:child_process'
import { existsSync, lstatSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { nodeIsRecent, recentNode } from './node-binary.js'
import { ROOT } from './tools.js'

const FLAGS = [
  // Nothing needs compiling, but from a lock file npm would still start node-gyp for better-sqlite3.
  '--ignore-scripts',
  '--no-save',
  '--no-audit',
  '--no-fund',
  '--loglevel=error',
  // These undo what an outer `npm install` or `npm pack` hands down through the environment.
  '--include=dev',
  '--include=optional',
  '--global=false',
  '--dry-run=false',
]

/**
 * @param {string} name
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(name) {
  const path = join(ROOT, name)
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {}
}

/** @returns {boolean} */
function matchesLockFile() {
  const installed = packagesIn('node_modules/.package-lock.json')
  return Object.entries(packagesIn('package-lock.json')).every(
    ([folder, { version, optional }]) => !folder || optional || installed[folder]?.version === version,
  )
}

/**
 * Not `npm ci`, which would delete Electron's download and, on Windows, fail on the Node that is running.
 * @param {string} node
 * @returns {void}
 */
function install(node) {
  const npm = process.env.npm_execpath
  if (!npm) throw new Error('Run this through npm, such as "npm start".')
  const args = [npm, 'install', `--prefix=${ROOT}`, ...FLAGS]
  if (spawnSync(node, args, { cwd: ROOT, stdio: ['ignore', 2, 2] }).status !== 0)
    throw new Error('npm could not install the packages.')
}

/** @returns {void} */
export function ensureInstalled() {
  // A link leads to another checkout's packages, which are not ours to change.
  if (lstatSync(join(ROOT, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink() || matchesLockFile()) return
  console.error('Installing packages…')
  install(process.execPath)
  // Under an early Node 20, npm leaves out the build tools' binaries.
  if (!nodeIsRecent) install(recentNode())
}
