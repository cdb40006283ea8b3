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

const SLOW = { timeout: 60_000 }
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

const ask = (app: App, question: string) => app.page.getByRole('radio', { name: question }).check()
const findOut = (app: App) => app.page.getByRole('button', { name: 'Find out' }).click()
const answerOf = (app: App) => app.page.getByRole('region', { name: 'Answer' })

test('a study answers its question, survives a restart, runs again and is sent as a memo', async ({ app, page }) => {
  await showLab(app)
  await expect(page.getByRole('checkbox')).toHaveCount(0)
  await page.getByLabel('Participants').fill('30')
  await page.getByText('Adjust').click()
  await page.getByLabel('Draws of the market').fill('20')
  await page.getByLabel('Other sizes').fill('1,500')
  await expect(page.getByText('Read as 1500')).toBeVisible()
  await page.getByLabel('Other sizes').fill('12')
  await findOut(app)
  await expect(answerOf(app)).toContainText(
    /These runs cannot tell them apart.*No contender wins in every scenario/,
    SLOW,
  )
  await expect(page.getByRole('region', { name: 'Scenarios' }).getByRole('row')).toHaveCount(13)
  await expect(page.getByRole('img', { name: 'Chart: As the market grows' })).toContainText('Periodic call auction')
  await expectAccessible(app)
  const headline = (await answerOf(app).getByRole('heading').textContent())!

  await app.restart()
  await showLab(app)
  await expect(answerOf(app)).toContainText(headline)
  await expect(app.page.getByLabel('Participants')).toHaveValue('30')
  await expect(answerOf(app)).not.toContainText('not the market chosen')
  await app.page.getByRole('button', { name: 'Run again' }).click()
  await expect(app.page.getByText('Ran again from seed 1, with the same figures.')).toBeVisible(SLOW)
  await app.page.getByRole('button', { name: 'Export…' }).click()
  const dialog = app.page.getByRole('dialog', { name: 'Export the study' })
  await dialog.getByRole('radio', { name: /HTML/ }).check()
  const memo = readFileSync(await app.saveExport(() => dialog.getByRole('button', { name: /^Export/ }).click()), 'utf8')
  expect(memo).toContain(headline)
  expect(memo).toContain('opm sweep --question mechanism --entities 30,12')

  await app.page.getByRole('button', { name: 'Delete this study' }).click()
  await app.page.getByRole('button', { name: 'Delete', exact: true }).click()
  await expect(answerOf(app)).toBeHidden()
})

test('the heat map reads decimal commas, and a cell becomes a new session', async ({ app }) => {
  const page = await openReference(app)
  await showLab(app)
  await ask(app, 'Which α and r?')
  await page.getByText('Adjust').click()
  await page.getByLabel('Safety margin α', { exact: true }).fill('0; 0,001')
  await page.getByLabel('Share observed r', { exact: true }).fill('0,151; 0,5')
  await page.getByLabel('Orders').fill('1000')
  await findOut(app)
  await expect(answerOf(app)).toContainText('Keep the default: α = 0 and r = 0.151.', SLOW)
  const heatMap = page.getByRole('img', { name: 'Chart: Share of the optimal gain' })
  await expect(heatMap.getByText(/%|No trade/)).toHaveText(['59.3%', '40.6%', 'No trade', '32.1%'])
  await expectAccessible(app)

  await heatMap.getByText('32.1%').click()
  await expect(page.getByRole('dialog')).toContainText(/α = 0\.001, r = 0\.5.*voids truthfulness/)
  await page.getByRole('button', { name: 'Create session' }).click()
  await expect(page.getByLabel('Session name')).toHaveValue(/\(from the Lab\)$/)
  await expect(page.getByLabel('Safety margin α', { exact: true })).toHaveValue('0.001')
  await expect(page.getByLabel('Share observed r', { exact: true })).toHaveValue('0.5')
})

test('an absurd study is refused, and a long one shows its first results and can be cancelled', async ({
  app,
  page,
}) => {
  await showLab(app)
  await page.getByText('Adjust').click()
  await page.getByLabel('Draws of the market').fill('1,000,000')
  await findOut(app)
  await expect(page.getByText(/That sweep is too large: it has 84,000,000 runs/)).toBeVisible()
  await page.getByLabel('Draws of the market').fill('1000')
  await findOut(app)
  await expect(page.getByRole('region', { name: 'The usual case' })).toContainText('Observe and price', SLOW)
  await expect(answerOf(app)).toBeHidden()
  await page.getByRole('button', { name: 'Cancel' }).click()
  await expect(page.getByRole('button', { name: 'Find out' })).toBeEnabled()
  await expect(page.getByText(/too large|Kept studies/)).toBeHidden()
})

test('a kept study of a session that has lost a participant says so', async ({ app }) => {
  await openReference(app)
  const [{ id: session }] = await app.call('sessions.list', {})
  await app.call('studies.run', { source: { session }, request: { question: 'rates', seed: 1, runs: 2 } })
  await app.call('participants.remove', { session, entity: 1 })
  await app.restart()
  await showLab(app)
  await app.page.getByRole('region', { name: 'Kept studies' }).getByRole('button', { name: 'Which α' }).click()
  await expect(answerOf(app)).toContainText(/100 participants.*not the market chosen above/s)
})

test('a market of one is not offered for study', async ({ app }) => {
  const path = join(app.folder, 'one.opm')
  createSession(path, { name: 'Lonely', source: 'a test', market: WORKED_EXAMPLE.slice(0, 1) })
  const page = await app.restart(path)
  await showLab(app)
  await expect(page.getByLabel('Participants')).toHaveValue('100')
  await expect(page.getByLabel('Market', { exact: true })).not.toContainText('Lonely')
})

test('the forecast warns of a participant so large that the advice can fail', async ({ app }) => {
  await app.call('sessions.createGenerated', { recipe: { ...referenceRecipe(200, 1), largeAdvertiser: 0.5 } })
  const [{ path }] = await app.call('sessions.list', {})
  const page = await app.restart(path)
  await expect(page.getByText('One advertiser has 50.0% of all slots')).toBeVisible()
  await expect(page.getByText('By the counts alone, Paced is likely to do best.')).toBeVisible()
})

test('no lie pays under OPM, and one does under the continuous auction', async ({ app }) => {
  const path = join(app.folder, 'worked.opm')
  const request = settingsRequestSchema.parse({ seed: 1, observe: 4, order: 'file', ties: 'id' })
  createSession(path, { name: 'Worked', source: 'a test', currency: '$', market: WORKED_EXAMPLE, request })
  const page = await app.restart(path)
  await showLab(app)
  await ask(app, 'Does lying pay?')
  // A3 values its one slot at 9, and is charged 7.
  await expect(page.getByText('No lie pays: the truth brings $2.00')).toBeVisible()
  await expect(page.getByRole('img', { name: 'Chart: What if A3 lied?' })).toContainText('Truth')

  // Her cost is 4, and the payout is 5.
  await page.getByRole('radio', { name: 'User' }).check()
  await page.getByLabel('Search by name').fill('u3 of M3')
  await expect(page.getByText('No lie pays: the truth brings $1.00')).toBeVisible()

  await page.getByLabel('Mechanism', { exact: true }).selectOption('Continuous double auction')
  await expect(page.getByText('Lying pays: reporting $11.90 brings $7.95, and the truth $1.00.')).toBeVisible()
  await expect(page.getByRole('img', { name: 'Chart: What if u3 of M3 lied?' })).toContainText('Best lie')
  await findOut(app)
  await expect(answerOf(app)).toContainText('One participant can gain by lying under Continuous double auction', SLOW)
  const liars = page.getByRole('region', { name: 'One liar' })
  await expect(liars.getByRole('row', { name: 'Observe and price' }).getByRole('cell')).toHaveText([
    /^Obs/,
    '10',
    /\d+/,
    '0',
    '–',
  ])
  await expect(liars.getByRole('row', { name: 'Continuous' })).toContainText(/and keeps \$[\d.]+ in place of \$/)
  await expectAccessible(app)
})
