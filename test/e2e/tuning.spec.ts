import { button, caveats, choose, field, goTo } from './operator'
import { expect, test } from './support'

test('the note on tuning stays for as long as the tuned α or r is in use', async ({ app, page }) => {
  await page.getByRole('button', { name: 'Try the sample' }).click()
  await button(page, 'Suggest settings').click()
  const dialog = page.getByRole('dialog')
  await field(dialog, 'Tune on').selectOption({ index: 1 })
  await expect(dialog).toContainText('voids truthfulness')
  await button(dialog, 'Use these settings').click()
  const note = page.getByRole('main').getByText('voids truthfulness')
  const [alpha, r] = [field(page, 'Safety margin α'), field(page, 'Share observed r')]
  await expect(dialog).toHaveCount(0)
  await expect(note).toBeVisible()
  const tuned = { alpha: await alpha.inputValue(), r: await r.inputValue() }
  const [{ id: session }] = await app.call('sessions.list', {})

  for (const toAnother of [() => choose(page, 'Rolling'), () => choose(page, 'Paced')]) {
    await toAnother()
    await expect(note).toHaveCount(0)
    await choose(page, 'Observe and price')
    await expect(note).toBeVisible()
    await expect(alpha).toHaveValue(tuned.alpha)
    await expect(r).toHaveValue(tuned.r)
  }

  // Now the screen has forgotten the suggestion, and only the session knows.
  await goTo(page, 'Sessions')
  await goTo(page, 'Set-up')
  await alpha.fill('0.00001')
  await expect.poll(async () => (await app.call('market.overview', { session })).request.alpha).toBe('0.00001')
  await expect(note).toBeVisible()
  await r.fill('0.4321')
  await expect(note).toHaveCount(0)
  await r.fill(tuned.r)
  await expect(note).toBeVisible()
  await button(page, 'Start the market').click()
  await expect(caveats(page)).toContainText('Tuned on its own reports')
})
