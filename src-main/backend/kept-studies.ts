import { createHash } from 'node:crypto'
import { mkdir, readFile, readdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { OpmError } from '#shared/errors'
import { answerOf } from '#shared/lab/answers/index'
import type { KeptStudy, Study, StudyListing } from '#shared/lab/study'
import { explainFileError } from '../files/file-errors'
import { writeWhole } from '../files/write-whole'

const FORMAT = 1
const EXTENSION = '.study.json'

/** The Lab's studies, one file each. */
export class KeptStudies {
  constructor(readonly folder: string) {}

  /** The newest first. A file that cannot be read is passed over, and left as it is. */
  async list(): Promise<StudyListing[]> {
    const listings: StudyListing[] = []
    for (const file of await readdir(this.folder).catch(() => [])) {
      const kept = file.endsWith(EXTENSION) && (await this.read(file.slice(0, -EXTENSION.length)).catch(() => null))
      if (!kept) continue
      const { market, verdict } = answerOf(kept.study)
      const { id, madeAt, study } = kept
      listings.push({ id, madeAt, question: study.plan.question, market, headline: verdict!.headline })
    }
    return listings.sort((a, b) => b.madeAt.localeCompare(a.madeAt))
  }

  async read(id: string): Promise<KeptStudy> {
    const path = this.#pathOf(id)
    const text = await readFile(path, 'utf8').catch((error) => Promise.reject(explainFileError(error, path)))
    try {
      const { format, madeAt, session, study } = JSON.parse(text)
      // The id is a checksum too, so a memo never vouches for figures that were edited.
      if (format === FORMAT && typeof madeAt === 'string' && idOf(study, session) === id)
        return { id, madeAt, session, study }
    } catch {
      // It is refused below.
    }
    throw new OpmError('file', `${path} was changed by another program, or is from a newer OPM Desk.`)
  }

  async keep(study: Study, session: string | null): Promise<KeptStudy> {
    const kept = { id: idOf(study, session), madeAt: new Date().toISOString(), session, study }
    await mkdir(this.folder, { recursive: true }).catch((error) => Promise.reject(explainFileError(error, this.folder)))
    await writeWhole(this.#pathOf(kept.id), (path) => writeFile(path, JSON.stringify({ format: FORMAT, ...kept })))
    return kept
  }

  async delete(id: string): Promise<void> {
    const path = this.#pathOf(id)
    await rm(path, { force: true }).catch((error) => Promise.reject(explainFileError(error, path)))
  }

  #pathOf(id: string): string {
    return join(this.folder, id + EXTENSION)
  }
}

function idOf(study: Study, session: string | null): string {
  return createHash('sha256')
    .update(JSON.stringify([study, session]))
    .digest('hex')
    .slice(0, 16)
}
