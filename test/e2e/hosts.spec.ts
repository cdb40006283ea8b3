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
