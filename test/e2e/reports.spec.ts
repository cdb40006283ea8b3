// Reports that come one from each participant.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { button, expectFigures, expectRows, field } from './operator'
import { expect, test } from './support'

const buyer = (name: string, value: string) => `advertiser;value;capacity\n${name};${value};1\n`

async function choose(page: Page, label: string, path: string) {
  const chooser = page.waitForEvent('filechooser')
  await button(page, label).click()
  await (await chooser).setFiles(path)
}

test('a folder of reports makes a draft, which then takes a late one and a correction', async ({ app, page }) => {
  const folder = join(app.folder, 'reports')
  mkdirSync(join(folder, 'old'), { recursive: true })
  const write = (name: string, content: string) => writeFileSync(join(folder, name), content)
  for (let at = 1; at <= 20; at++) write(`a${at}.csv`, buyer(`A${at}`, '5'))
  write('a7.csv', buyer('A7', 'soon'))
  write('old/a1.csv', buyer('A1', '4'))
  write('gate.csv', 'mediator,user,cost\nGate,u1,2\nGate,u2,3\n')

  await page.getByRole('button', { name: 'Import reports' }).first().click()
  await choose(page, 'Choose a folder…', folder)
  await expect(page.getByRole('region', { name: 'a7.csv' })).toContainText('soon')
  await expect(page.getByRole('list', { name: 'Left unread' })).toContainText('and so not old/')
  expect(await app.seriousViolations()).toEqual([])
  await button(page, 'Leave out 1 file with a problem').click()
  await expect(page.getByText('You left out a7.csv.')).toBeVisible()
  await field(page, 'Find a file').fill('GATE')
  await expect(page.getByRole('region', { name: 'gate.csv' })).toBeVisible()
  await button(page, 'Import').click()
  await expect(field(page, 'Session name')).toHaveValue('Reports from 20 files')
  await expectFigures(page, { Advertisers: '19', 'Optimal gain': '5.00' })

  write('a7.csv', buyer('A7', '9,50'))
  write('gate.csv', 'mediator,user,cost\nGate,u2,1\n')
  await button(page, 'Add files…').click()
  await choose(page, 'Choose a folder…', folder)
  await button(page, 'Add to the market').click()
  const question = page.getByRole('dialog', { name: 'Replace 1 report?' })
  await expect(question).toContainText('1 new participant will be added. 19 reports are the same as before.')
  await expectRows(question, 'Changes', ['Gate mediator | User u1 | 2.00 | removed', 'User u2 | 3.00 | 1.00'])
  expect(await app.seriousViolations()).toEqual([])
  await page.keyboard.press('Escape')
  await button(page, 'Add to the market').click()
  await button(question, 'Replace').click()
  await expect(page.getByRole('dialog')).toHaveCount(0)
  await expectFigures(page, { Advertisers: '20', 'Optimal gain': '8.50' })
  await expectRows(page, 'Mediators', ['Gate | 1.00 | u2'])
})
