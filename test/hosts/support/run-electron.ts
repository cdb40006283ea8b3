// Runs the built main and preload scripts as they are: Node loads them, not the test runner.
import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { registerHooks } from 'node:module'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { constants, runInNewContext, runInThisContext } from 'node:vm'
import type { Bridge } from '#shared/bridge'
import type { FakeElectron } from './fake-electron'

const importNatively: (url: string) => Promise<unknown> = runInThisContext('(url) => import(url)', {
  importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
})

/** Loads the app in `folder` as Electron would, up to but not including `ready`. */
export async function loadMain(fake: FakeElectron, folder: string, args: string[]): Promise<void> {
  const key = randomUUID()
  const source = `export const { ${Object.keys(fake.main)} } = globalThis['${key}']`
  Object.assign(globalThis, { [key]: fake.main })
  const hooks = registerHooks({
    resolve: (specifier, context, next) =>
      specifier === 'electron'
        ? { url: `data:text/javascript,${encodeURIComponent(source)}`, shortCircuit: true }
        : next(specifier, context),
  })
  const { argv } = process
  process.argv = ['electron', ...args]
  try {
    const { main } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    await importNatively(`${pathToFileURL(join(folder, main))}?${key}`)
  } finally {
    process.argv = argv
    hooks.deregister()
  }
}

export async function becomeReady(fake: FakeElectron): Promise<void> {
  fake.becomeReady()
  await setImmediate()
}

export interface FakePage {
  bridge: Bridge<File>
  /** A File as the system's picker gives it. */
  pick(path: string): File
}

/** Runs the window's preload script as the sandbox does: without Node's globals, and with one module to require. */
export function loadPage(fake: FakeElectron): FakePage {
  const { options, webContents } = fake.seen.windows.at(-1)!
  const page: Record<string, unknown> = {}
  const picked = new WeakMap<File, string>()
  const require = (name: string) => {
    if (name !== 'electron') throw new Error(`A sandboxed preload script cannot require ${name}`)
    return fake.forPreload(webContents, page, picked)
  }
  runInNewContext(readFileSync(options.webPreferences!.preload!, 'utf8'), { require })
  return {
    bridge: page.opmBridge as Bridge<File>,
    pick(path) {
      const file = new File([], 'picked')
      picked.set(file, path)
      return file
    },
  }
}
