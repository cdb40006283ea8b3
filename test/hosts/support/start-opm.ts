import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { onTestFinished } from 'vitest'

/** Runs Node with `args` in `folder`, on a home inside it and with no display. It is stopped after the test. */
export function startOpm(args: string[], folder: string, settings: NodeJS.ProcessEnv = {}, node = process.execPath) {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', OPM_DESK_HOME: join(folder, 'home'), ...settings }
  const child = spawn(node, args, { cwd: folder, env })
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]()
  const ended = once(child, 'close')
  let errors = ''
  child.stderr.on('data', (chunk) => (errors += chunk))
  onTestFinished(async () => {
    child.kill()
    await ended
  })

  async function firstLine(): Promise<string> {
    const { value } = await lines.next()
    if (value === undefined) throw new Error(`It printed nothing: ${await ended.then(() => errors)}`)
    return value
  }

  return { child, ended, firstLine, errors: () => errors }
}
