// What an operator does and reads, for the journeys to share.
import { join } from 'node:path'
import type { Locator, Page } from '@playwright/test'
import { createSession } from '../../src-main/session/run/create'
import { settingsRequestSchema } from '#shared/settings'
import { WORKED_EXAMPLE, WORKED_SETTINGS } from '../session/markets'
import { type App, expect } from './support'

type Scope = Page | Locator

export const button = (scope: Scope, name: string) => scope.getByRole('button', { name, exact: true })
export const field = (scope: Scope, name: string) => scope.getByLabel(name, { exact: true })
export const figure = (scope: Scope, label: string) => scope.locator(`[data-figure="${label}"] .value`)
export const choose = (scope: Scope, name: string) => scope.getByRole('radio', { name, exact: true }).check()
export const chart = (scope: Scope, title: string) => scope.getByRole('region', { name: title, exact: true })
export const goTo = (page: Page, screen: string) => button(page.getByRole('navigation'), screen).click()

export const showTab = (page: Page, name: string) => page.getByRole('tab', { name, exact: true }).click()
export const caveats = (page: Page) => page.getByRole('list', { name: 'Caveats' })

async function pickFrom(page: Page, menu: string, item: string) {
  await button(page.getByRole('region', { name: 'Market controls' }), menu).click()
  await button(page, item).click()
}
export const skip = (page: Page, item: string) => pickFrom(page, 'Skip', item)
export const more = (page: Page, item: string) => pickFrom(page, 'More', item)

export async function letArrive(page: Page, count: number) {
  await button(page, 'Skip').click()
  await field(page, 'How many').fill(String(count))
  await button(page, 'Next several arrivals').click()
}

export async function verify(page: Page) {
  await page.getByRole('region', { name: 'Guarantees' }).getByRole('button').first().click()
  await button(page, 'Verify').click()
}

/** As the drawn market shows them. */
export async function expectPrices(page: Page, charge: string, payout: string) {
  await expect(chart(page, 'The market')).toContainText(`Charge ${charge}Payout ${payout}`)
}

export async function expectFigures(scope: Scope, figures: Record<string, string>) {
  for (const [label, value] of Object.entries(figures)) await expect(figure(scope, label), label).toHaveText(value)
}

/** Each row as its cells joined by " | ". The empty row at the end of a grid is left out. */
export async function expectRows(scope: Scope, table: string, rows: string[]) {
  const read = () =>
    scope
      .getByRole('table', { name: table, exact: true })
      .locator('tbody tr')
      .evaluateAll((found) =>
        found
          .map((row) =>
            [...row.cells]
              .map((cell) => cell.querySelector<HTMLInputElement>('input:not([type])')?.value ?? cell.innerText.trim())
              .filter(Boolean)
              .join(' | '),
          )
          .filter(Boolean),
      )
  await expect.poll(read).toEqual(rows)
}

/** Waits until the screen shows that arrival and takes the next command. */
export async function expectArrival(page: Page, arrival: number) {
  await expect(field(page, 'Arrival shown')).toHaveValue(String(arrival))
  await expect(page.locator('[aria-disabled=true]')).toHaveCount(0)
}

/** Starts the app on a session file: by default the worked example, as a draft unless `arrivals` is given. */
export function openMarket(
  app: App,
  { market = WORKED_EXAMPLE, settings = WORKED_SETTINGS as object, arrivals = undefined, file = 'market.opm' } = {},
) {
  const path = join(app.folder, file)
  const request = settingsRequestSchema.parse({ seed: 1, ...settings })
  createSession(path, { name: 'Test market', source: 'a test', currency: '$', market, request, arrivals })
  return app.restart(path)
}
