import { createHash } from 'node:crypto'
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { writeNotices } from './notices.js'
import { ROOT, runTool } from './tools.js'

const SOURCE_FOLDERS = ['src-main', 'src-renderer', 'src-shared', 'scripts/notices']
const SETTINGS = ['package.json', 'package-lock.json', 'electron.vite.config.ts', 'tsconfig.json', 'scripts/notices.js']
export const STAMP = join(ROOT, 'out/built-from')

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
  if (!runTool('electron-vite', ['build', '--logLevel', 'warn'], { NODE_ENV: 'production' }))
    throw new Error('The build failed.')
  writeNotices()
  writeFileSync(STAMP, fingerprint)
}
