import { existsSync } from 'node:fs'
import type { Command } from 'commander'
import { OpmError } from '#shared/errors'
import { hasDisplay } from '../../display'
import { pathOfArgument } from '../../path-of-argument'
import { printable } from '../terminal'

async function openApp(session: string | undefined, options: { browser?: true; open: boolean }): Promise<void> {
  const path = session && pathOfArgument(session)
  if (path && !existsSync(path)) throw new OpmError('file', `Cannot use ${session}: the file does not exist.`)
  const opensWindow = options.open && hasDisplay()
  if (options.open && !opensWindow) console.error('There is no display to open a window on.')
  if (opensWindow && !options.browser) {
    const { launchElectron } = await import('../../electron/launch')
    const { obstacle } = await launchElectron(path)
    if (!obstacle) return
    console.error(`${printable(obstacle)} Opening in your browser instead.`)
  }
  const { launchInBrowser } = await import('../../browser/launch')
  await launchInBrowser(path, opensWindow)
}

export function register(program: Command): void {
  const open = program
    .command('open', { isDefault: true })
    .description('open the app (the default)')
    .argument('[session]', 'an .opm file to show')
    .option('--browser', 'use your web browser instead of the desktop window')
    .option('--no-open', 'only print the address for a browser')
    .action(openApp)

  // As the default, this command also gets every mistyped one.
  program.hook('preSubcommand', (_, command) => {
    const [word] = program.args
    if (command !== open || !word || word === 'open' || /^-|[./\\]/.test(word) || existsSync(word)) return
    const names = program.commands.map((known) => known.name()).join(', ')
    program.error(`error: unknown command '${printable(word)}'. The commands are ${names}.`)
  })
}
