import { createHash, randomBytes } from 'node:crypto'
import { mkdirSync, readFileSync, readdirSync } from 'node:fs'
import { mkdir, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { z } from 'zod'
import { OpmError } from '#shared/errors'
import { explainFileError } from '../files/file-errors'
import { realPath } from '../files/real-path'
import { withLock } from '../files/with-lock'
import { writeWhole } from '../files/write-whole'
import { DeletedSessions } from './deleted-sessions'

/** Hidden files are the system's, such as macOS's `._name.opm`. */
const isListedName = (name: string): boolean => /^[^.].*\.opm$/is.test(name)

export const idOfPath = (path: string): string => createHash('sha256').update(resolve(path)).digest('hex').slice(0, 16)

/** The sessions that the app knows: the files in its own folder, and those opened from elsewhere. */
export class SessionList {
  readonly folder: string
  readonly #elsewhereList: string
  readonly #known = new Map<string, string>()
  readonly #deleted: DeletedSessions
  readonly #undoRemoval = new Map<string, () => Promise<unknown>>()

  constructor(home: string) {
    this.folder = resolve(home, 'sessions')
    this.#elsewhereList = join(home, 'opened.json')
    this.#deleted = new DeletedSessions(join(home, 'deleted'))
    void this.#deleted.discardOld()
    mkdirSync(this.folder, { recursive: true })
  }

  paths(): string[] {
    return [...this.#listed().values()]
  }

  pathOf(session: string): string {
    if (!this.#known.has(session)) this.paths()
    const path = this.#known.get(session)
    if (!path) throw new OpmError('file', 'That session is no longer in the list.')
    return path
  }

  contains(path: string): boolean {
    return dirname(resolve(path)) === this.folder && isListedName(basename(path))
  }

  /** `write` fills a temporary file, which joins the list only once it is whole. Returns the session's id. */
  async add(name: string, write: (temporaryPath: string) => Promise<unknown>): Promise<string> {
    const stem =
      name
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu)
        ?.join('-')
        .slice(0, 40) ?? 'session'
    const path = join(this.folder, `${stem}-${randomBytes(3).toString('hex')}.opm`)
    await mkdir(this.folder, { recursive: true }).catch((error) => Promise.reject(explainFileError(error, this.folder)))
    await writeWhole(path, write)
    return idOfPath(path)
  }

  async remember(path: string): Promise<string> {
    const real = realPath(resolve(path))
    if (!this.#listed().has(real)) await this.#changeElsewhere((paths) => [...new Set([...paths, real])])
    return idOfPath(this.#listed().get(real) ?? real)
  }

  /** A file in the app's folder joins the deleted ones. Any other only leaves the list. */
  async remove(session: string): Promise<void> {
    const path = this.pathOf(session)
    if (this.contains(path)) return void this.#undoRemoval.set(session, await this.#deleted.take(path))
    await this.#changeElsewhere((paths) => paths.filter((other) => realPath(other) !== realPath(path)))
    this.#undoRemoval.set(session, () => this.#changeElsewhere((paths) => [...paths, path]))
  }

  async restore(session: string): Promise<void> {
    const undo = this.#undoRemoval.get(session)
    if (!undo) throw new OpmError('input', 'That session has not been deleted since OPM Desk started.')
    await undo()
    this.#undoRemoval.delete(session)
  }

  /** By real path, so that a file is listed once, under the first of its spellings. */
  #listed(): Map<string, string> {
    const listed = new Map<string, string>()
    for (const path of [...this.#own(), ...this.#elsewhere()]) {
      const real = realPath(path)
      if (!listed.has(real)) listed.set(real, path)
      this.#known.set(idOfPath(path), path)
    }
    return listed
  }

  #own(): string[] {
    try {
      mkdirSync(this.folder, { recursive: true })
      const names = readdirSync(this.folder).filter(isListedName)
      return names.map((name) => join(this.folder, name))
    } catch (error) {
      throw explainFileError(error, this.folder)
    }
  }

  #elsewhere(): string[] {
    try {
      return z.array(z.string()).parse(JSON.parse(readFileSync(this.#elsewhereList, 'utf8')))
    } catch {
      // The list is only a convenience: the sessions on it can be opened again.
      return []
    }
  }

  #changeElsewhere(change: (paths: string[]) => string[]): Promise<void> {
    return withLock(this.#elsewhereList, () =>
      writeWhole(this.#elsewhereList, (temporary) => writeFile(temporary, JSON.stringify(change(this.#elsewhere())))),
    )
  }
}
