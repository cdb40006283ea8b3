import { mkdirSync, mkdtempSync } from 'node:fs'
import { join } from 'node:path'
import { AxeBuilder } from '@axe-core/playwright'
import { type ElectronApplication, type Page, expect } from '@playwright/test'
import type { Method, Params, Result } from '#shared/api'
import type { Bridge } from '#shared/bridge'
import type { Launch, RunningApp } from './hosts'

type Scheme = 'light' | 'dark'

/** The built app on a home of its own, in whichever host. */
export class App {
  readonly home: string
  /** For the files that a test makes. */
  readonly folder: string
  readonly #start: (launch: Launch) => Promise<RunningApp>
  readonly #faults: string[] = []
  #requests: string[] = []
  #running: RunningApp | undefined
  #scheme: Scheme = 'light'

  constructor(
    readonly host: 'browser' | 'electron',
    scratch: string,
    start: (launch: Launch) => Promise<RunningApp>,
  ) {
    this.home = join(scratch, 'home')
    this.folder = join(scratch, 'files')
    this.#start = start
    mkdirSync(this.folder)
  }

  get page(): Page {
    return this.#running!.page
  }

  /** The main process, for the specs in `electron/`. */
  get electron(): ElectronApplication {
    const { electron } = this.#running!
    if (!electron) throw new Error('This journey needs Electron: move it to test/e2e/electron.')
    return electron
  }

  /** Quits the app if it runs, and starts it on the same home, as `opm open [session]` would. */
  async restart(session?: string): Promise<Page> {
    await this.stop()
    this.#running = await this.#start({ home: this.home, session, watch: (page) => this.#watch(page) })
    await this.setScheme(this.#scheme)
    // Opening a session picks the screen, and would undo a test's earlier choice.
    if (session) await expect(this.page).toHaveTitle(/ – OPM Desk$/)
    return this.page
  }

  async stop(): Promise<void> {
    if (!this.#running) return
    const { origin, stop } = this.#running
    this.#running = undefined
    await stop()
    const foreign = this.#requests.filter((url) => !url.startsWith(origin) && !/^(data|blob):/.test(url))
    this.#faults.push(...foreign.map((url) => `request: ${url}`))
    this.#requests = []
  }

  /** Returns the path of the file that `action` exports, under the name that the app suggested. */
  saveExport(action: () => Promise<unknown>): Promise<string> {
    return this.#running!.save(mkdtempSync(join(this.folder, 'export-')), action)
  }

  /** Sets the system's preference, as the page sees it. */
  async setScheme(scheme: Scheme): Promise<void> {
    this.#scheme = scheme
    await this.page.emulateMedia({ colorScheme: scheme, reducedMotion: 'reduce' })
  }

  /** What axe rates serious or critical on the present screen, a line an element. */
  async seriousViolations(): Promise<string[]> {
    // The other mode opens a second page, which Electron refuses.
    const { violations } = await new AxeBuilder({ page: this.page }).setLegacyMode().analyze()
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`))
  }

  /** Calls the API through the page, to set a scene or to read what the screen should show. */
  async call<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
    const text = await this.page.evaluate(
      (body) =>
        (window as { opmBridge?: Bridge<File> }).opmBridge?.call(body) ??
        fetch('call', { method: 'POST', body }).then((response) => response.text()),
      JSON.stringify({ method, params }),
    )
    const reply = JSON.parse(text)
    if (!reply.ok) throw new Error(`${method}: ${reply.failure.message}`)
    return reply.value
  }

  /** The console errors, page errors and, once stopped, foreign requests so far. Taking them clears them. */
  takeFaults(): string[] {
    return this.#faults.splice(0)
  }

  #watch(page: Page): void {
    page.on('console', (message) => message.type() === 'error' && this.#faults.push(`console: ${message.text()}`))
    page.on('pageerror', (error) => this.#faults.push(`page: ${error.stack || error.message}`))
    page.on('request', (request) => this.#requests.push(request.url()))
  }
}
