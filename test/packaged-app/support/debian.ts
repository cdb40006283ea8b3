import { type ChildProcess, execFileSync, spawn } from 'node:child_process'
import { copyFileSync, readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'

const USER_ID = 4242
export const HOME = '/home/clerk'

const AS_ROOT = ['env', 'DEBIAN_FRONTEND=noninteractive']
const AS_USER = [
  ...['setpriv', `--reuid=${USER_ID}`, `--regid=${USER_ID}`, '--clear-groups', 'env', `--chdir=${HOME}`],
  ...[`HOME=${HOME}`, `DISPLAY=${process.env.DISPLAY}`, 'XDG_CURRENT_DESKTOP=GNOME'],
]
const env = { PATH: '/usr/sbin:/usr/bin:/sbin:/bin', LANG: 'C.UTF-8' }

/** A Debian that debootstrap has put into a folder, and an ordinary user of it. */
export class Debian {
  constructor(
    readonly folder: string,
    readonly userNamespaces: 'with' | 'without' = 'with',
  ) {}

  /** Where a path of that system lies on this one. */
  outside(...path: string[]): string {
    return join(this.folder, ...path)
  }

  addUser(): void {
    this.asRoot('useradd', '--create-home', `--uid=${USER_ID}`, `--home-dir=${HOME}`, 'clerk')
    this.giveUser(process.env.XAUTHORITY!, '.Xauthority')
  }

  giveUser(file: string, name: string): void {
    copyFileSync(file, this.outside(HOME, name))
    this.asRoot('chown', 'clerk:', join(HOME, name))
  }

  asRoot(...command: string[]): string {
    return this.#run([...AS_ROOT, ...command])
  }

  asUser(...command: string[]): string {
    return this.#run([...AS_USER, ...command])
  }

  start(...command: string[]): ChildProcess {
    const child = spawn('sh', this.#entering([...AS_USER, ...command]), {
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
    })
    child.stderr.on('data', (chunk) => process.stderr.write(chunk))
    return child
  }

  /** The user's running processes, with the names of their threads. */
  processes(): { id: number; threads: string[] }[] {
    return readdirSync('/proc').flatMap((id) => {
      const read = (path: string): string => readFileSync(`/proc/${id}/${path}`, 'utf8').trim()
      try {
        const status = read('status')
        if (!status.includes(`\nUid:\t${USER_ID}\t`) || status.includes('(zombie)')) return []
        return [
          { id: Number(id), threads: readdirSync(`/proc/${id}/task`).map((thread) => read(`task/${thread}/comm`)) },
        ]
      } catch {
        // It is no process, or has just ended.
        return []
      }
    })
  }

  #entering(command: string[]): string[] {
    return [join(import.meta.dirname, 'enter-debian.sh'), this.folder, this.userNamespaces, ...command]
  }

  #run(command: string[]): string {
    return execFileSync('sh', this.#entering(command), { env, encoding: 'utf8', stdio: 'pipe', timeout: 600_000 })
  }
}
