import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { recentNode } from './node-binary.js'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

const SOURCE_FOLDERS = ['src-main', 'src-renderer', 'src-shared']
const SETTINGS = ['package.json', 'package-lock.json', 'electron.vite.config.ts', 'tsconfig.json']
const STAMP = join(ROOT, 'out/built-from')

/**
 * Runs an installed package's command under a recent Node, with no shell, so that it works alike on Windows.
 * @param {string} packageName
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [settings] added to the environment
 * @returns {boolean} whether it succeeded
 */
export function runTool(packageName, command, args, settings = {}) {
  const folder = join(ROOT, 'node_modules', packageName)
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const script = join(folder, typeof bin === 'string' ? bin : bin[command])
  const env = { ...process.env, ...settings }
  return spawnSync(recentNode(), [script, ...args], { cwd: ROOT, env, stdio: 'inherit' }).status === 0
}

/** @returns {string} */
function fingerprintOfSources() {
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  )
  const hash = createHash('sha256')
  for (const name of [...sources.sort(), ...SETTINGS]) {
    const path = join(ROOT, name)
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(name).update(readFileSync(path))
  }
  return hash.digest('hex')
}

/**
 * Builds `out/`, unless it was built from these very sources.
 * @returns {void}
 */
export default function ensureBuilt() {
  const fingerprint = fingerprintOfSources()
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === fingerprint) return
  console.error('Building OPM Desk…')
  rmSync(STAMP, { force: true })
  // A test runner sets NODE_ENV to "test", which would build Vue's slower development code.
  if (!runTool('electron-vite', 'electron-vite', ['build', '--logLevel', 'warn'], { NODE_ENV: 'production' }))
    throw new Error('The build failed.')
  writeFileSync(STAMP, fingerprint)
}
