import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { CLEAR, DOUBTFUL, REFUSED, awkward } from '../import/awkward-files'
import { button, choose, field, goTo } from './operator'
import { expect, test } from './support'

const dialogOf = (page: Page) => page.getByRole('dialog', { name: 'Import reports' })
const figure = (page: Page, label: string) => dialogOf(page).locator(`[data-figure="${label}"] dd`)
const answer = (page: Page, label: string) => dialogOf(page).getByRole('button', { name: label })

async function pick(page: Page, paths: string[]) {
  const chooser = page.waitForEvent('filechooser')
  await button(page, 'Choose files…').click()
  await (await chooser).setFiles(paths)
}

async function bring(page: Page, ...paths: string[]) {
  await goTo(page, 'Sessions')
  await page.getByRole('button', { name: 'Import reports' }).first().click()
  await pick(page, paths)
}

/** Imports, and returns the new session's overview. */
async function finish(app, file: string) {
  await button(dialogOf(app.page), 'Import').click()
  await expect(dialogOf(app.page)).toBeHidden()
  await expect(button(app.page, 'Start the market')).toBeVisible()
  const sessions = await app.call('sessions.list', {})
  return sessions.find(({ overview }) => overview.source.startsWith(file)).overview
}

for (const [files, gain] of CLEAR) {
  test(`${files} takes one click, and gives ${gain}`, async ({ page, app }) => {
    await bring(page, ...files.split(' ').map(awkward))
    expect((await finish(app, files.split(' ')[0])).market.optimalGain).toBe(gain)
  })
}

for (const [file, , question, label, , gain] of DOUBTFUL) {
  test(`${file} asks one question, whose other answer gives ${gain}`, async ({ page, app }) => {
    await bring(page, awkward(file))
    await expect(dialogOf(page).getByRole('group', { name: question })).toBeVisible()
    await expect(button(page, 'Import')).toBeDisabled()
    await expect(answer(page, label)).toContainText(`gain of ${Number(gain).toLocaleString('en')}`)
    await answer(page, label).click()
    expect((await finish(app, file)).market.optimalGain).toBe(gain)
  })
}

test('a bad time and a huge quantity are named', async ({ page }) => {
  for (const [file, cause] of REFUSED) {
    await bring(page, awkward(file))
    await expect(dialogOf(page).getByRole('list', { name: 'Problems' })).toContainText(cause)
    await button(dialogOf(page), 'Cancel').click()
  }
})

test('an answer can be taken back, and the assumed one settles a guess too', async ({ page, app }) => {
  await bring(page, awkward('sides-swapped.csv'))
  await answer(page, '"-1" buys').click()
  await expect(figure(page, 'Advertisers')).toHaveText(['2', '5 slots'])
  await button(page, 'Ask again').click()
  await expect(figure(page, 'Advertisers')).toHaveText(['1', '4 slots'])
  for (const scheme of ['dark', 'light'] as const) {
    await app.setScheme(scheme)
    expect(await app.seriousViolations()).toEqual([])
  }
  await answer(page, '"1" buys').click()
  expect((await finish(app, 'sides-swapped')).market.optimalGain).toBe('0')
})

test("an opening price says that it is for a lot, and warns of a unit's price", async ({ page, app }) => {
  await bring(page, awkward('opening-price.csv'))
  await finish(app, 'opening-price')
  await page.getByRole('radio', { name: 'Paced' }).check()
  await field(page, 'Opening price').fill('11')
  await expect(page.getByText('so 1,100 was probably meant')).toBeVisible()
  await field(page, 'Opening price').fill('1100')
  await expect(page.getByText('The opening price is for a lot of 100.')).toBeVisible()
})

test("next week's list is read as this week's was", async ({ page, app }) => {
  const week = (name: string, rows: string) => {
    writeFileSync(join(app.folder, name), `order_id;side;price;qty\n${rows}`)
    return join(app.folder, name)
  }
  await bring(page, week('first.csv', 'B1;buy;1.200;3\nS1;sell;1.000;2'))
  // The unclear number is a problem, and so the mapping opens by itself.
  await expect(button(page, 'Mapping')).toHaveAttribute('aria-expanded', 'true')
  await button(page, 'Reading options').click()
  await field(page, 'Number style').selectOption('comma')
  await field(page, 'Multiply prices by').fill('0,01')
  await field(page, 'Lot').fill('0,1')
  await expect(figure(page, 'Values')).toHaveText(['1.20 to 1.20'])
  await expect(field(page, 'Lot')).toHaveValue('0,1')
  expect((await finish(app, 'first')).market.optimalGain).toBe('4')

  await goTo(page, 'Sessions')
  await button(page, 'Run first again').click()
  await choose(page, 'From an updated file')
  await button(page, 'Choose the file…').click()
  await pick(page, [week('second.csv', 'B1;buy;1.300;3\nS1;sell;1.000;2')])
  await expect(dialogOf(page)).toContainText('Read as the session’s own list was')
  expect((await finish(app, 'second')).market.optimalGain).toBe('6')
  await expect(page.getByText('1 changed, 1 unchanged.')).toBeVisible()

  await button(page, 'Add files…').click()
  writeFileSync(join(app.folder, 'third.csv'), 'order_id;side;limit;qty\nB2;buy;1300;3\nS2;sell;1000;2')
  await pick(page, [join(app.folder, 'third.csv')])
  await expect(page.getByText('since it has no column “price”. There, prices were multiplied by 0.01.')).toBeVisible()
  await button(page, 'Add to the market').click()
  await expect(page.getByText("taken as they stand, but the session's were multiplied by 0.01")).toBeVisible()
})
