import open from 'open'
import { Desk } from '../../desk/desk'
import { homeFolder } from '../../desk/home'
import { explainFileError } from '../../files/file-errors'
import { PAGE_FOLDER, WORKER_FILE } from '../built-files'
import { startLoopbackHost } from './server'

/** Prints the address, and serves until the process is told to stop. */
export async function launchInBrowser(sessionPath: string | undefined, opensWindow: boolean): Promise<void> {
  let desk: Desk
  try {
    desk = new Desk({ home: homeFolder(), workerFile: WORKER_FILE })
  } catch (error) {
    throw explainFileError(error, homeFolder())
  }
  const query = sessionPath ? `?session=${await desk.openSession(sessionPath)}` : ''
  const host = await startLoopbackHost(desk, PAGE_FOLDER)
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
