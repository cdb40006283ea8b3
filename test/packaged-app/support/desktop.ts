// What the tests of a packed app do on the screen. They use keys and menus, which outlast changes of layout.
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { type Page, expect } from '@playwright/test'

export const PATIENTLY = { intervals: [1000], timeout: 120_000 }

export const xdotool = (...args: string[]): string =>
  execFileSync('xdotool', args, {
    encoding: 'utf8',
    timeout: 60_000,
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  }).trim()
const isOnScreen = (window: string): boolean => spawnSync('xdotool', ['getwindowname', window]).status === 0

/** In Chromium's sandbox, a page's process has a PID namespace of its own, and a filter on its system calls. */
export function expectSandboxed(pageProcess: number): void {
  const field = (id: number | 'self', name: string): number[] =>
    new RegExp(`^${name}:\t(.*)`, 'm')
      .exec(readFileSync(`/proc/${id}/status`, 'utf8'))![1]!
      .split('\t')
      .map(Number)
  expect(field(pageProcess, 'Uid')).not.toContain(0)
  expect(field(pageProcess, 'NSpid').length).toBeGreaterThan(field('self', 'NSpid').length)
  expect(field(pageProcess, 'Seccomp')).toEqual([2])
}

export async function runToEnd(page: Page): Promise<void> {
  const confirm = page.getByRole('dialog').getByRole('button', { name: 'Run to the end' })
  // The key does nothing until the Desk is on screen.
  await expect(async () => {
    await page.keyboard.press('e')
    await expect(confirm).toBeVisible({ timeout: 3000 })
  }).toPass(PATIENTLY)
  await confirm.click()
}

/** `typed` is the file's path as the app sees it, and `path` as the test does. */
export async function exportPdf(page: Page, path: string, typed = path): Promise<void> {
  const pdf = page.getByRole('radio', { name: /PDF/ })
  const window = xdotool('search', '--sync', '--onlyvisible', '--class', '^opm-desk$')
  // The menu's item is disabled while the app is busy.
  await expect(async () => {
    xdotool('windowactivate', '--sync', window, 'key', 'ctrl+e')
    await expect(pdf).toBeAttached({ timeout: 3000 })
  }).toPass(PATIENTLY)
  await pdf.check()
  await page.getByRole('dialog').getByRole('button', { name: 'Export', exact: true }).click()
  const dialog = xdotool('search', '--sync', '--onlyvisible', '--name', '^Save')
  xdotool('windowactivate', '--sync', dialog, 'key', 'ctrl+a', 'type', typed)
  // Save is not this dialog's default button, and an open list of completions may swallow a key.
  await expect(() => {
    if (isOnScreen(dialog)) xdotool('key', 'alt+s')
    expect(existsSync(path), path).toBe(true)
  }).toPass(PATIENTLY)
  expect(readFileSync(path, 'latin1')).toMatch(/^%PDF-.*Roboto/s)
}
