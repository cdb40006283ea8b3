import { truncateSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect, test } from './support'

test('the page keeps its sessions over a reload and a restart', async ({ app, page }) => {
  await expect(page).toHaveTitle(/OPM Desk/)
  const { session } = await app.call('sessions.createEmpty', {})
  await page.reload()
  expect(await app.call('sessions.list', {})).toMatchObject([{ id: session }])
  await app.restart()
  expect(await app.call('sessions.list', {})).toMatchObject([{ id: session }])
})

test('the page runs no inline script, and has no Node', async ({ app, page }) => {
  const refusal = page.waitForEvent('console', (message) => message.type() === 'error')
  await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }))
  })
  await refusal
  expect(await page.evaluate(() => ['ran', 'require', 'process'].filter((name) => name in window))).toEqual([])
  expect(app.takeFaults()).toEqual([expect.stringContaining('Content Security Policy')])
})

test('a saved copy opens from the command line, and again after a reload', async ({ app, page }) => {
  await page
    .getByRole('button', { name: /sample/i })
    .first()
    .click()
  await expect(page.getByRole('button', { name: 'Set-up' })).toHaveAttribute('aria-current', 'page')
  const [{ id, name }] = await app.call('sessions.list', {})
  await page.getByRole('button', { name: 'Sessions' }).click()
  const copy = await app.saveExport(() => page.getByRole('button', { name: /^Save a copy/i }).click())
  expect(basename(copy)).toBe(`${name}.opm`)
  await app.call('sessions.delete', { session: id })

  page = await app.restart(copy)
  await expect(page).toHaveTitle(`${name} – OPM Desk`)
  await page.reload()
  await expect(page).toHaveTitle(`${name} – OPM Desk`)
  expect(await app.call('sessions.list', {})).toMatchObject([{ name, inLibrary: false }])
})

test('a file over the limit is refused by name, without being sent', async ({ app, page }) => {
  test.skip(app.host === 'electron', 'Electron reads a file where it lies.')
  test.skip(process.platform === 'win32', 'The empty file would take its full size on the disk.')
  const path = join(app.folder, 'huge.opm')
  writeFileSync(path, '')
  truncateSync(path, 16 * 1024 ** 3 + 1)
  const chooser = page.waitForEvent('filechooser')
  await page.getByRole('button', { name: 'Open a session file' }).click()
  await (await chooser).setFiles(path)
  await expect(page.getByText('huge.opm is larger than the limit of 16 GB')).toBeVisible()
})

test('a page whose host has stopped says so', async ({ app, page }) => {
  test.skip(app.host === 'electron', 'The window closes with its host.')
  await page.route('**/call', (route) => route.abort('connectionrefused'))
  await page.reload()
  await expect(page.getByText('OPM Desk is no longer running').first()).toBeVisible()
  await app.stop()
  for (const fault of app.takeFaults()) expect(fault).toContain('ERR_CONNECTION_REFUSED')
})
