import { join } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import { ROOT } from '../../../scripts/tools.js'
import { createFakeElectron } from './fake-electron'
import { request, valueOf } from './replies'
import { becomeReady, loadMain, loadPage } from './run-electron'
import { scratchFolder } from './scratch'

interface Start {
  appFolder?: string
  args?: string[]
  isPackaged?: boolean
  isFirstInstance?: boolean
  home?: string
}

/** The built app on a fresh home, before `ready`. It quits after the test. */
export async function loadApp({ appFolder = ROOT, args = [], home, ...traits }: Start = {}) {
  const folder = scratchFolder()
  const fake = createFakeElectron(traits)
  vi.stubEnv('OPM_DESK_HOME', home ?? join(folder, 'home'))
  onTestFinished(async () => {
    fake.main.app.quit()
    await fake.exited
    vi.unstubAllEnvs()
  })
  await loadMain(fake, appFolder, args)
  return { fake, folder }
}

/** The same, with its window open and the preload script run. */
export async function startApp(start: Start = {}) {
  const { fake, folder } = await loadApp(start)
  await becomeReady(fake)
  const page = loadPage(fake)
  const call = (method: string, params?: unknown) => valueOf(page.bridge.call(request(method, params)))

  /** Saves a new session through the save dialog. */
  async function saveSession(name: string): Promise<string> {
    const { session } = await call('sessions.createEmpty')
    const path = (fake.seen.saveAs = join(folder, name))
    const { token } = await valueOf(page.bridge.chooseDestination(name))
    await call('sessions.saveCopy', { session, destination: token })
    return path
  }

  return { fake, seen: fake.seen, window: fake.seen.windows[0]!, folder, call, saveSession, ...page }
}
