import { readFileSync } from 'node:fs'
import { button } from './operator'
import { expect, test } from './support'

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))

test('Help shows the version, and leads to the licences', async ({ page }) => {
  await button(page, 'Help').click()
  await expect(page.getByRole('dialog', { name: 'Help' })).toContainText(`OPM Desk ${version}.`)
  await button(page, 'Licences').click()
  const licences = page.getByRole('dialog', { name: 'Licences' })
  await licences.getByText(/^pdfmake \d/).click()
  await expect(licences.getByText('The Roboto Project Authors')).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(button(page, 'Licences')).toBeFocused()
})
