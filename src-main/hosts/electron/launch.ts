// For `opm open`, which runs in plain Node or, if it came with the installed app, inside that app's Electron.
import { type SpawnOptions, spawn } from 'node:child_process'
import { join } from 'node:path'
import { PACKAGE_FOLDER } from '../built-files'
import { electronPackageFolder, findElectron } from './binary'

const IS_INSTALLED_APP = 'electron' in process.versions
const DOWNLOAD_TIMEOUT_MS = 10 * 60_000
/** A failure this soon is the system's: a missing library, or a sandbox that it forbids. */
const START_UP_MS = 10_000
const KEPT_ERROR_CHARACTERS = 8000

interface Ending {
  code: number
  /** The line of its error output that best names the cause. */
  cause: string
  wasStopped: boolean
}

function run(program: string, args: string[], options: SpawnOptions): Promise<Ending> {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'inherit', 'pipe'] })
  const stop = (): boolean => child.kill()
  let errors = ''
  child.stderr!.on('data', (chunk) => (errors = (errors + chunk).slice(-KEPT_ERROR_CHARACTERS)))
  child.on('error', (error) => (errors += error.message))
  process.on('SIGTERM', stop).on('SIGINT', stop)
  return new Promise((resolve) =>
    child.on('close', (code, signal) => {
      process.off('SIGTERM', stop).off('SIGINT', stop)
      // Chromium complains wherever there is no D-Bus, and runs all the same.
      const lines = errors
        .trim()
        .split('\n')
        .filter((line) => !line.includes('ERROR:dbus/'))
      const cause = lines.find((line) => /fatal/i.test(line)) ?? lines.find((line) => /error/i.test(line)) ?? lines[0]
      resolve({ code: code ?? 1, cause: cause?.trim() || (signal ?? `exit code ${code}`), wasStopped: child.killed })
    }),
  )
}

async function obtainBinary(): Promise<{ binary: string } | { obstacle: string }> {
  let binary = IS_INSTALLED_APP ? process.execPath : findElectron()
  if (binary) return { binary }
  const folder = electronPackageFolder()
  if (!folder) return { obstacle: 'The electron package is not installed.' }
  console.error('Downloading Electron, which is needed only once. To do without it, add --browser.')
  const signal = AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS)
  const { cause, wasStopped } = await run(process.execPath, [join(folder, 'install.js')], { signal })
  if (wasStopped && !signal.aborted) process.exit()
  binary = findElectron()
  return binary ? { binary } : { obstacle: `Electron could not be downloaded (${cause}).` }
}

/** Resolves when the window has closed, or with the reason why there can be none. */
export async function launchElectron(sessionPath: string | undefined): Promise<{ obstacle?: string }> {
  const found = await obtainBinary()
  if ('obstacle' in found) return found
  // Chromium refuses to sandbox the root user.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  // Terminals inside Electron editors set this, and it would turn the app into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const args = [...(IS_INSTALLED_APP ? [] : [PACKAGE_FOLDER]), ...flags, ...(sessionPath ? [sessionPath] : [])]
  const startedAt = performance.now()
  const { code, cause, wasStopped } = await run(found.binary, args, { env })
  if (code === 0 || wasStopped) return {}
  if (performance.now() - startedAt < START_UP_MS) return { obstacle: `Electron could not start (${cause}).` }
  console.error(`error: The window closed unexpectedly (${cause}). What it showed is saved.`)
  process.exitCode = code
  return {}
}
