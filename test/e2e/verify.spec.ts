import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import SQLite from 'better-sqlite3'
import { verify } from './operator'
import { type App, expect, test } from './support'

const opm = (...args: string[]) => execFileSync(process.execPath, ['scripts/opm.js', ...args], { encoding: 'utf8' })

async function openSession(app: App) {
  const [market, path] = [join(app.folder, 'market.csv'), join(app.folder, 'Spring.opm')]
  opm('generate', '--entities', '200', '--seed', '1', '--out', market)
  opm('run', market, '--seed', '1', '--stop-after', '150', '--save', path)
  const page = await app.restart(path)
  const dialog = page.getByRole('dialog', { name: 'Verify the session' })
  return { path, page, dialog }
}

test('verifies a session, and names a row that was changed behind its back', async ({ app }) => {
  const { path, page, dialog } = await openSession(app)
  await verify(page)
  await expect(dialog.getByRole('status')).toContainText('Verified: 150 arrivals')
  await expect(dialog).toContainText(JSON.parse(opm('verify', path, '--json')).fingerprint)
  await dialog.getByRole('button', { name: 'Done' }).click()

  new SQLite(path).exec('UPDATE trades SET charge = 2000000 WHERE trade = 3').close()
  await verify(page)
  await expect(dialog.getByRole('alert')).toContainText('failed verification')
  await expect(dialog).toContainText(/In trade 3 at arrival \d+, the charge is 2 in the file/)
  await expect(dialog.getByRole('listitem').filter({ hasText: 'Nobody ever lost' })).toContainText('Failed')
  await expect(page.getByRole('banner').getByText('A guarantee is broken')).toHaveRole('alert')
  for (const scheme of ['light', 'dark'] as const) {
    await app.setScheme(scheme)
    expect(await app.seriousViolations()).toEqual([])
  }
})

test('says when the file has vanished, and Help leads to the log that records it', async ({ app }) => {
  test.skip(process.platform === 'win32', 'Windows lets nobody delete an open file.')
  const { path, page, dialog } = await openSession(app)
  await expect(page.getByRole('button', { name: 'Guarantees hold' })).toBeVisible()
  rmSync(path)
  await verify(page)
  await expect(dialog.getByRole('alert')).toContainText(`There is no session file at ${path}`)
  await page.keyboard.press('Escape')
  await page.getByRole('button', { name: 'Help' }).click()
  await expect(page.getByRole('dialog', { name: 'Help' })).toContainText(join(app.home, 'opm-desk.log'))
})
