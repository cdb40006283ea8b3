import { type ChildProcess, spawn } from 'node:child_process'
import { chownSync, copyFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { electronEnvironment } from '../../e2e/support/hosts'

const NOBODY = 65534

/** Gives `folder` to an ordinary user, and returns a way to start programs as that user. Root gets no sandbox. */
export function ordinaryAccount(folder: string): (program: string, args: string[]) => ChildProcess {
  let env = electronEnvironment(join(folder, 'home'))
  const id = process.getuid?.() === 0 ? NOBODY : undefined
  if (id) {
    const { DISPLAY = '', PATH = '', OPM_DESK_HOME = '', XAUTHORITY } = env
    env = { DISPLAY, PATH, OPM_DESK_HOME, HOME: folder, XAUTHORITY: join(folder, '.Xauthority') }
    if (XAUTHORITY) copyFileSync(XAUTHORITY, env.XAUTHORITY!)
    for (const name of ['.', ...readdirSync(folder)]) chownSync(join(folder, name), id, id)
  }
  return (program, args) =>
    spawn(program, args, { cwd: folder, env, uid: id, gid: id, stdio: ['ignore', 'ignore', 'pipe'] })
}
