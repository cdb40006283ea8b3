import { mkdir, readdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { OpmError } from '#shared/errors'
import { type Mapping, type SavedMapping, mappingSchema } from '#shared/import/mapping'
import { validate } from '#shared/validation'
import { explainFileError } from '../files/file-errors'
import { writeWhole } from '../files/write-whole'
import { decode } from './formats/decode'
import { readBytes } from './formats/read-bytes'

const MOST_BYTES = 1024 ** 2
const EXTENSION = '.mapping.json'

export async function readMapping(path: string, file: string): Promise<Mapping> {
  try {
    const { text } = await decode(readBytes(path, file, MOST_BYTES), file)
    return validate(mappingSchema, JSON.parse(text))
  } catch (error) {
    if (error instanceof OpmError && error.code !== 'input') throw error
    const { message, problems = [] } = error as OpmError
    const cause = error instanceof SyntaxError ? `it is not JSON: ${message}` : message
    throw new OpmError(
      'input',
      `${file} is not a valid mapping.`,
      problems.length > 0 ? problems : [{ message: cause }],
    )
  }
}

export function writeMapping(path: string, mapping: Mapping): Promise<void> {
  return writeWhole(path, (temporary) => writeFile(temporary, `${JSON.stringify(mapping, null, 2)}\n`))
}

/** The operator's mappings: one file each, which the command line can use as it is. */
export class SavedMappings {
  constructor(readonly folder: string) {}

  /** A damaged file is passed over, and left as it is. */
  async list(): Promise<SavedMapping[]> {
    const saved: SavedMapping[] = []
    for (const file of (await readdir(this.folder).catch(() => [])).sort()) {
      const mapping = file.endsWith(EXTENSION) && (await readMapping(join(this.folder, file), file).catch(() => null))
      if (mapping) saved.push({ name: file.slice(0, -EXTENSION.length), mapping })
    }
    return saved
  }

  async save({ name, mapping }: SavedMapping): Promise<void> {
    await mkdir(this.folder, { recursive: true }).catch((error) => Promise.reject(explainFileError(error, this.folder)))
    await writeMapping(join(this.folder, name + EXTENSION), mapping)
  }

  async delete(name: string): Promise<void> {
    const path = join(this.folder, name + EXTENSION)
    await rm(path, { force: true }).catch((error) => Promise.reject(explainFileError(error, path)))
  }
}
