import { spawn } from 'node:child_process'
import { once } from 'node:events'
import {
  appendFileSync,
  cpSync,
  existsSync,
  globSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../../../scripts/tools.js'
import { expect, test } from '../support'
import { DEBUGGING_FLAG, connectTo } from '../support/connect'
import { electronOrSkip } from '../support/find-electron'
import { electronEnvironment } from '../support/hosts'

/** The test edits the sources, and the development build replaces `out/`. */
function copyProject(folder) {
  for (const name of globSync(['src-*', 'scripts', '*.{json,ts}'], { cwd: ROOT }))
    cpSync(join(ROOT, name), join(folder, name), { recursive: true })
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'))
  mkdirSync(join(folder, 'out'))
  cpSync(join(ROOT, 'out/built-from'), join(folder, 'out/built-from'))
}

test('npm run dev swaps a component, reloads for a store, and restarts for the main process', async ({ scratch }) => {
  test.skip(process.platform === 'win32', 'The test stops a group of processes, which Windows lacks.')
  test.slow()
  const env = { ...electronEnvironment(join(scratch, 'home')), OPM_DESK_ELECTRON: electronOrSkip(test.info()) }
  copyProject(scratch)
  const args = ['scripts/dev.js', '--noSandbox', '--', DEBUGGING_FLAG]
  const dev = spawn(process.execPath, args, { cwd: scratch, env, detached: true, stdio: ['ignore', 'ignore', 'pipe'] })
  const ended = once(dev, 'close')
  try {
    const { page } = await connectTo(dev)
    await page.getByRole('button', { name: 'Try the sample' }).click({ timeout: 120_000 })
    await expect(page.getByRole('button', { name: 'Start the market' })).toBeVisible()
    expect(existsSync(join(scratch, 'out/built-from')), 'the mark of a production build').toBe(false)

    await page.evaluate(() => (window.isFirstLoad = true))
    const component = join(scratch, 'src-renderer/App.vue')
    writeFileSync(component, readFileSync(component, 'utf8').replace('<template>', '<template><p>Swapped in</p>'))
    await expect(page.getByText('Swapped in')).toBeAttached()
    expect(await page.evaluate(() => window.isFirstLoad)).toBe(true)

    const reloaded = page.waitForEvent('load', { timeout: 60_000 })
    appendFileSync(join(scratch, 'src-renderer/ui/theme-store.ts'), 'console.debug("Changed")\n')
    await reloaded
    await expect(page.getByRole('button', { name: 'Start the market' })).toBeVisible()

    const restarted = connectTo(dev)
    appendFileSync(join(scratch, 'src-main/hosts/electron/main.ts'), 'console.debug("Changed")\n')
    await expect((await restarted).page.getByText('Swapped in')).toBeAttached({ timeout: 120_000 })
  } finally {
    if (dev.exitCode === null) process.kill(-dev.pid)
    await ended
  }
})
