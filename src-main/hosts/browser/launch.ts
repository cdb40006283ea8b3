import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import open from 'open'
import { homeFolder } from '../../backend/home'
import { PAGE_FOLDER } from '../built-files'
import { openBackend } from '../open-backend'
import { startLoopbackHost } from './server'

/** Prints the address, and serves until the process is told to stop. */
export async function launchInBrowser(sessionPath: string | undefined, opensWindow: boolean): Promise<void> {
  const backend = openBackend()
  const query = sessionPath ? `?session=${await backend.openSession(sessionPath)}` : ''
  // A browser keeps the page's preferences by port. Losing them is no reason not to start.
  const portFile = join(homeFolder(), 'browser-port')
  const lastPort = await readFile(portFile, 'utf8').then(Number, () => 0)
  const host = await startLoopbackHost(backend, PAGE_FOLDER, lastPort)
  await writeFile(portFile, new URL(host.address).port).catch(() => {})
  // Not `once`: Ctrl+C comes twice when a parent process passes it on.
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve)
  })

  console.error('OPM Desk is running at this address, for this machine only. Press Ctrl+C to stop it.')
  console.log(host.address + query)
  if (opensWindow) {
    const giveUp = (): void => console.error('No browser could be started. Open the address in one yourself.')
    open(host.launchAddress + query).then((browser) => browser.on('exit', (code) => code && giveUp()), giveUp)
  }
  await stopped
  await host.close()
  process.exit()
}
