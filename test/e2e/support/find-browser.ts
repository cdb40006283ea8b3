import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, dirname, join } from 'node:path'
import { type Browser, type LaunchOptions, chromium } from '@playwright/test'

const require = createRequire(import.meta.url)
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe']

function onPath(): LaunchOptions | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  return executablePath ? { executablePath } : undefined
}

/** This package holds a headless build, with the libraries and fonts that a bare machine lacks. */
async function fromNpm(): Promise<LaunchOptions | undefined> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined
  const { inflate } = await import(new URL('lambdafs.js', import.meta.resolve('@sparticuz/chromium')).href)
  const unpack = (name: string): Promise<string> =>
    inflate(join(dirname(require.resolve('@sparticuz/chromium')), '../../bin', name))
  const [executablePath, libraries, fonts] = await Promise.all(
    ['chromium.br', 'al2023.tar.br', 'fonts.tar.br', 'swiftshader.tar.br'].map(unpack),
  )
  return { executablePath, env: { ...process.env, LD_LIBRARY_PATH: join(libraries!, 'lib'), FONTCONFIG_PATH: fonts } }
}

function fromPlaywright(): LaunchOptions {
  const cli = join(dirname(require.resolve('@playwright/test/package.json')), 'cli.js')
  spawnSync(process.execPath, [cli, 'install', '--only-shell', 'chromium'], { stdio: 'inherit' })
  return {}
}

/** The browser named in OPM_DESK_BROWSER, or else the first that starts. */
export async function launchBrowser(): Promise<Browser> {
  const named = process.env.OPM_DESK_BROWSER
  const failures: string[] = []
  for (const find of named ? [() => ({ executablePath: named })] : [onPath, fromNpm, fromPlaywright]) {
    try {
      const options = await find()
      if (options) return await chromium.launch(options)
    } catch (error) {
      failures.push(String(error))
    }
  }
  throw new Error(`No browser starts. Name Chrome or Chromium in OPM_DESK_BROWSER.\n${failures.join('\n')}`)
}
