import { createHash, randomBytes } from 'node:crypto'
import { mkdirSync, readFileSync, readdirSync } from 'node:fs'
import { mkdir, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { z } from 'zod'
import { OpmError } from '#shared/errors'
import { explainFileError } from '../files/file-errors'
import { writeWhole } from '../files/write-whole'

/** Hidden files are the system's, such as macOS's `._name.opm`. */
const isListedName = (name: string): boolean => /^[^.].*\.opm$/is.test(name)

export const idOfPath = (path: string): string => createHash('sha256').update(resolve(path)).digest('hex').slice(0, 16)

/** The sessions that the app knows: the files in its own folder, and those opened from elsewhere. */
export class SessionList {
  readonly folder: string
  readonly #elsewhereList: string
  readonly #known = new Map<string, string>()

  constructor(home: string) {
    this.folder = resolve(home, 'sessions')
    this.#elsewhereList = join(home, 'opened.json')
    mkdirSync(this.folder, { recursive: true })
  }

  paths(): string[] {
    const paths = [...this.#own(), ...this.#elsewhere()]
    for (const path of paths) this.#known.set(idOfPath(path), path)
    return paths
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
    if (!this.contains(path)) await this.#saveElsewhere([...new Set([...this.#elsewhere(), resolve(path)])])
    return idOfPath(path)
  }

  async forget(path: string): Promise<void> {
    await this.#saveElsewhere(this.#elsewhere().filter((other) => other !== path))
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

  #saveElsewhere(paths: string[]): Promise<void> {
    return writeWhole(this.#elsewhereList, (temporary) => writeFile(temporary, JSON.stringify(paths)))
  }
}
