// Starting the built app in each host, behind one interface.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { createInterface } from 'node:readline'
import { type Browser, type ElectronApplication, type Page, _electron, expect } from '@playwright/test'
import { ROOT } from '../../../scripts/tools.js'

const VIEWPORT = { width: 1360, height: 860 }

export interface Launch {
  home: string
  /** An .opm file to name on the command line. */
  session?: string
  /** Called as early as the host allows. */
  watch(page: Page): void
}

export interface RunningApp {
  page: Page
  electron?: ElectronApplication
  /** Every request must start with this. */
  origin: string
  /** Returns the path of the file that `action` makes the app save. */
  save(folder: string, action: () => Promise<unknown>): Promise<string>
  stop(): Promise<void>
}

export async function startHost(home: string, session?: string): Promise<{ address: string; stop(): Promise<void> }> {
  const args = [join(ROOT, 'scripts/opm.js'), 'open', ...(session ? [session] : []), '--no-open']
  const host = spawn(process.execPath, args, { env: { ...process.env, OPM_DESK_HOME: home } })
  let errors = ''
  host.stderr.on('data', (chunk) => (errors += chunk))
  const ended = once(host, 'close')
  const { value: address } = await createInterface(host.stdout)[Symbol.asyncIterator]().next()
  if (!address) throw new Error(`The loopback host did not start: ${await ended.then(() => errors)}`)
  return {
    address,
    async stop() {
      host.kill()
      await ended
    },
  }
}

export async function startInBrowser(browser: Browser, { home, session, watch }: Launch): Promise<RunningApp> {
  const { address, stop } = await startHost(home, session)
  const page = await browser.newPage({ viewport: VIEWPORT, locale: 'en-US' })
  watch(page)
  await page.goto(address)
  return {
    page,
    origin: `${new URL(address).origin}/`,
    async save(folder, action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()])
      const path = join(folder, download.suggestedFilename())
      await download.saveAs(path)
      return path
    },
    async stop() {
      await page.close()
      await stop()
    },
  }
}

/** Terminals inside Electron editors set ELECTRON_RUN_AS_NODE, which would turn the app into plain Node. */
export function electronEnvironment(home: string): Record<string, string> {
  const env: Record<string, string> = { ...process.env, OPM_DESK_HOME: home }
  delete env.ELECTRON_RUN_AS_NODE
  return env
}

/** `entry` is the app's folder, or a script that loads the app. */
export async function startInElectron(
  executablePath: string,
  { home, session, watch }: Launch,
  entry = ROOT,
): Promise<RunningApp> {
  const args = [entry, ...(session ? [session] : [])]
  const electron = await _electron.launch({ executablePath, args, env: electronEnvironment(home) })
  const page = await electron.firstWindow()
  watch(page)
  await page.setViewportSize(VIEWPORT)
  return {
    page,
    electron,
    origin: 'opm://desk/',
    async save(folder, action) {
      // Playwright cannot reach a native dialog, so this one accepts the suggested name.
      const asked = await electron.evaluateHandle(({ dialog }, folder) => {
        const asked = { path: '' }
        dialog.showSaveDialog = async (...args: unknown[]) => {
          const { defaultPath } = args.at(-1) as { defaultPath: string }
          asked.path = `${folder}/${defaultPath.split(/[\\/]/).at(-1)}`
          return { canceled: false, filePath: asked.path }
        }
        return asked
      }, folder)
      await action()
      // The app renames a file into place only when it is whole.
      await expect.poll(async () => existsSync((await asked.jsonValue()).path)).toBe(true)
      return join(folder, basename((await asked.jsonValue()).path))
    },
    async stop() {
      // A journey may end on a half-typed report, and nobody could answer the native question about it.
      await electron.evaluate(({ dialog }) => void (dialog.showMessageBoxSync = () => 1)).catch(() => {})
      await electron.close()
    },
  }
}
