import { existsSync } from 'node:fs'
import { mkdir, mkdtemp, readdir, rm } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { OpmError } from '#shared/errors'
import { explainFileError } from '../files/file-errors'
import { move } from '../files/move'

const KEPT_DAYS = 30
const OWN_ENDINGS = /^(-journal|(-journal|\.format-\d+)(\.\d+)?\.bak)?$/

const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10)

/** After a crash, a session is whole only with its journal. A migration's backup holds the same private amounts. */
async function moveSession(from: string, to: string): Promise<void> {
  const name = basename(from)
  for (const found of (await readdir(dirname(from)).catch(() => [])).sort()) {
    const ending = found.slice(name.length)
    if (found.startsWith(name) && OWN_ENDINGS.test(ending)) await move(from + ending, to + ending, from)
  }
}

/** The app's own trash, since a browser host may have no other. Each session gets a folder that starts with the day. */
export class DeletedSessions {
  constructor(readonly folder: string) {}

  /** Returns what puts the session back. */
  async take(path: string): Promise<() => Promise<void>> {
    const explain = (error: unknown): Promise<never> => Promise.reject(explainFileError(error, path))
    await mkdir(this.folder, { recursive: true }).catch(explain)
    const kept = join(await mkdtemp(join(this.folder, `${dayOf(Date.now())}-`)).catch(explain), basename(path))
    await moveSession(path, kept).catch(explain)
    return async () => {
      if (!existsSync(kept)) throw new OpmError('file', `Cannot bring back ${path}: it is no longer in ${this.folder}.`)
      if (existsSync(path)) throw new OpmError('file', `Cannot bring back ${kept}: another file now has its name.`)
      await moveSession(kept, path).catch(explain)
      await rm(dirname(kept), { recursive: true }).catch(() => {})
    }
  }

  /** Never fails: the next start tries again. */
  async discardOld(): Promise<void> {
    const firstKept = dayOf(Date.now() - KEPT_DAYS * 24 * 3600_000)
    for (const name of await readdir(this.folder).catch(() => [])) {
      if (/^\d{4}-\d\d-\d\d-/.test(name) && name < firstKept)
        await rm(join(this.folder, name), { recursive: true }).catch(() => {})
    }
  }
}
