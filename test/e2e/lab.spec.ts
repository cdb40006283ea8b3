import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createSession } from '../../src-main/session/run/create'
import { referenceRecipe } from '#shared/lab/generator'
import { settingsRequestSchema } from '#shared/settings'
import { WORKED_EXAMPLE } from '../session/markets'
import { type App, expect, test } from './support'

/** A draft of the reference market of 100. The Lab's seeds are fixed, so its figures are too. */
async function openReference(app: App) {
  await app.call('sessions.createGenerated', { recipe: referenceRecipe(100, 1) })
  const [{ path }] = await app.call('sessions.list', {})
  return app.restart(path)
}

async function expectAccessible(app: App) {
  for (const scheme of ['light', 'dark'] as const) {
    await app.setScheme(scheme)
    expect(await app.seriousViolations(), scheme).toEqual([])
  }
}

const showLab = (app: App) => app.page.getByRole('button', { name: 'Lab', exact: true }).click()

test('the generator previews the market that it makes', async ({ app, page }) => {
  await page.getByRole('button', { name: /Generate a market/ }).click()
  const dialog = page.getByRole('dialog')
  const advertisers = dialog.getByRole('group', { name: 'Advertisers' })
  await dialog.getByLabel('Participants').fill('40')
  await dialog.getByLabel("Advertisers' share").fill('0.25')
  await advertisers.getByLabel('Values').selectOption('Normal')
  await advertisers.getByLabel('Mean').fill('5')
  await advertisers.getByLabel('Deviation').fill('0')
  await dialog.getByLabel('Most slots').fill('2')
  await dialog.getByLabel('Fewest slots').fill('3')
  await expect(dialog).toContainText('The smallest capacity is above the largest.')
  await expect(dialog.getByRole('button', { name: 'Create session' })).toBeDisabled()

  await dialog.getByLabel('Most slots').fill('3')
  await dialog.getByLabel('Most users').fill('1')
  await dialog.getByLabel('Highest').fill('0')
  await expect(dialog).toContainText(
    /Slots\s*30\s*of 10 advertisers\s*Users\s*30\s*of 30 mediators\s*Optimal trades\s*30/,
  )
  await expectAccessible(app)
  await dialog.getByRole('button', { name: 'Create session' }).click()
  await expect(page.getByRole('main')).toContainText(/150\.00\s*from 30 trades/)
})

test('the forecast follows the settings, and a suggestion records what it was tuned on', async ({ app }) => {
  const page = await openReference(app)
  const forecast = page.getByRole('table', { name: 'Forecast' })
  const row = (name: string) => forecast.getByRole('row', { name }).getByRole('cell')
  await expect(row('Observe and price')).toHaveText([/^59\.3%\s*22\.9–85\.5%/, '7.74', '0.2%'])
  await expect(row('Rolling')).toHaveText([/^75\.2%\s*58\.6–88\.8%/, /^\d+\.\d\d$/, '0%'])
  await page.getByText('Fee and more settings').click()
  await expect(page.getByText(/α is below this market's true value, 0\.06/)).toBeVisible()
  await expect(page.getByText(/\(paper\) reaches 0\.0% here/)).toBeVisible()

  await page.getByLabel('Safety margin α', { exact: true }).fill('0.1')
  await expect(row('Observe and price')).toHaveText([/^0\.0%/, '0.00', '100%'])
  await expect(page.getByText('OPM, α = 0, r = 0.151 (practical) reaches 59.3% here.')).toBeVisible()
  await expect(page.getByText(/α is below/)).toBeHidden()
  await expectAccessible(app)

  await page.getByRole('button', { name: 'Suggest settings' }).click()
  const dialog = page.getByRole('dialog', { name: 'Suggest settings' })
  await expect(dialog).toContainText('Tuned on other reports')
  await dialog.getByLabel('Tune on').selectOption({ index: 1 })
  await expect(dialog).toContainText('voids truthfulness')
  await expect(dialog).toContainText(/Suggested\s*58\.3% ± 1\.1\s*α = 0, r = 0\.189.*not clearly better/)
  await expectAccessible(app)
  await dialog.getByRole('button', { name: 'Use these settings' }).click()
  await expect(page.getByLabel('Share observed r')).toHaveValue('0.189')
  await page.getByRole('button', { name: 'Start the market' }).click()
  await expect(page.getByRole('listitem').filter({ hasText: 'Tuned on its own reports' })).toBeVisible()
})

test('a sweep is drawn, exported and applied to a new session', async ({ app }) => {
  const page = await openReference(app)
  await showLab(app)
  const form = page.getByRole('form', { name: 'Sweep' })
  await form.getByLabel('Values of α').fill('0,001')
  await expect(form).toContainText('Write 0.05, not 0,05.')
  await form.getByLabel('Values of α').fill('0, 1e-3')
  await form.getByLabel('Values of r').fill('0.151, 0.5')
  await form.getByLabel('Opening price', { exact: true }).fill('0,5')
  await form.getByLabel('Market sizes').fill('30, 100')
  await form.getByLabel('Runs').fill('1000')
  await form.getByLabel('Seed').fill('1')
  await form.getByRole('button', { name: 'Run the sweep' }).click()

  const results = page.getByRole('region', { name: 'Results' })
  const row = (name: string) => results.getByRole('row', { name }).getByRole('cell')
  await expect(row('OPM, practical')).toHaveText([/r\s0\.151/, '59.3% ± 1.2', '22.9–85.5%', '0.2%', '87.17', '7.74'])
  await expect(row('Offline optimum')).toContainText([/not truthful/, '100.0%'])
  await expect(results.getByRole('radio', { name: 'Paced, opening at 0.5' })).toBeChecked()
  await expect(results.getByRole('status')).toContainText(
    /Recommended: Paced, opening at 0\.5\..*against 75\.\d% for Rolling/,
  )
  await results.getByRole('radio', { name: 'OPM, practical' }).check()
  const heatMap = page.getByRole('img', { name: 'Chart: α and r' })
  await expect(heatMap.getByText('%')).toHaveText(['59.3%', '40.6%', '0.0%', '32.1%'])
  await expect(page.getByRole('img', { name: 'Chart: Market size' })).toContainText('McAfee')
  await expect(page.getByRole('img', { name: 'Chart: From run to run' })).toContainText('Mean 59.3%')
  await expectAccessible(app)

  const saved = await app.saveExport(() => page.getByRole('button', { name: 'Export CSV' }).click())
  const [header, ...cells] = readFileSync(saved, 'utf8').trim().split('\n')
  expect(header).toMatch(/^mechanism,preset,alpha,r,entities,runs,meanShare,/)
  expect(cells).toHaveLength(24)
  expect(cells[12]).toMatch(/^opm,practical,0,0\.151,100,1000,0\.59[23]/)

  await heatMap.getByText('32.1%').click()
  await page.getByRole('button', { name: 'Use in a new session' }).click()
  await expect(page.getByRole('dialog')).toContainText(/α = 0\.001, r = 0\.5.*voids truthfulness/)
  await page.getByRole('button', { name: 'Create session' }).click()
  await expect(page.getByLabel('Session name')).toHaveValue(/\(from the Lab\)$/)
  await expect(page.getByLabel('Safety margin α')).toHaveValue('0.001')
  await expect(page.getByLabel('Share observed r')).toHaveValue('0.5')
})

test('an absurd sweep is refused, and a long one can be cancelled', async ({ app, page }) => {
  await showLab(app)
  const run = page.getByRole('button', { name: 'Run the sweep' })
  await page.getByLabel('Runs').fill('1000000')
  await run.click()
  await expect(page.getByText(/That sweep is too large: it has 129,000,000 runs/)).toBeVisible()
  await page.getByLabel('Runs').fill('30000')
  await run.click()
  await expect(page.getByRole('progressbar', { name: /^Running markets of/ })).toBeVisible()
  await page.getByRole('button', { name: 'Cancel' }).click()
  await expect(run).toBeEnabled()
  await expect(page.getByText('Which settings suit this market?')).toBeVisible()
  await expect(page.getByText(/too large/)).toBeHidden()
})

test('no lie pays under OPM, and one does under greedy', async ({ app }) => {
  const path = join(app.folder, 'worked.opm')
  const request = settingsRequestSchema.parse({ seed: 1, observe: 4, order: 'file', ties: 'id' })
  createSession(path, { name: 'Worked', source: 'a test', currency: '$', market: WORKED_EXAMPLE, request })
  const page = await app.restart(path)
  await showLab(app)
  await page.getByRole('radio', { name: 'What if I lied?' }).check()
  // A3 values its one slot at 9, and is charged 7.
  await expect(page.getByText('No lie pays: the truth brings $2.00')).toBeVisible()
  await expect(page.getByRole('img', { name: 'Chart: What if A3 lied?' })).toContainText('Truth')
  await page.getByRole('button', { name: 'Search the market' }).click()
  await expect(page.getByText(/No lie pays, of \d+ misreports by all 10 participants/)).toBeVisible()

  // Her cost is 4, and the payout is 5.
  await page.getByRole('radio', { name: 'User' }).check()
  await page.getByLabel('Search by name').fill('u3 of M3')
  await expect(page.getByText('No lie pays: the truth brings $1.00')).toBeVisible()

  await page.getByLabel('Mechanism').selectOption('Greedy')
  await expect(page.getByText('Lying pays: reporting $11.90 brings $7.95, and the truth $1.00.')).toBeVisible()
  await expect(page.getByRole('img', { name: 'Chart: What if u3 of M3 lied?' })).toContainText('Best lie')
  await page.getByRole('button', { name: 'Search the market' }).click()
  await expect(page.getByRole('row').nth(1).getByRole('cell')).toHaveText([
    'The mediator M3 reports no cost below 7',
    '$7.50',
    '$20.50',
  ])
  await expectAccessible(app)
})
