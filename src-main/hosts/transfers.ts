import { randomUUID } from 'node:crypto'
import { createReadStream, createWriteStream, existsSync, rmSync } from 'node:fs'
import { rm, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { ChosenFile } from '#shared/api/fields'
import { checkUploadSize } from '#shared/upload-limit'
import type { FileGrants } from '../backend/file-grants'
import { explainFileError } from '../files/file-errors'
import { makePrivateFolder } from '../files/private-folders'

/** Files that have no path, as is always so in a browser, pass through a private folder that lives as long as the host. */
export class Transfers {
  #folder: string | undefined

  constructor(readonly grants: FileGrants) {}

  async upload(name: string, content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<ChosenFile> {
    const path = this.#freshPath(name)
    async function* withinLimit(): AsyncGenerator<Uint8Array> {
      let bytes = 0
      for await (const chunk of content) {
        checkUploadSize(name, (bytes += chunk.length))
        yield chunk
      }
    }
    try {
      await pipeline(withinLimit, createWriteStream(path))
    } catch (error) {
      await rm(path, { force: true })
      throw explainFileError(error, dirname(path))
    }
    return this.grants.grant({ path, name, access: 'read', temporary: true })
  }

  destination(name: string): ChosenFile {
    return this.grants.grant({ path: this.#freshPath(name), name, access: 'write', temporary: true })
  }

  /** Throws unless `token` is a destination that has been written. */
  async download(token: string): Promise<Response> {
    const { path, name } = this.grants.resolve(token, 'write')
    const { size } = await stat(path)
    const encodedName = encodeURIComponent(name).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)
    return new Response(Readable.toWeb(createReadStream(path)) as ReadableStream, {
      headers: {
        'Content-Type': 'application/octet-stream',
        'Content-Length': String(size),
        'Content-Disposition': `attachment; filename*=UTF-8''${encodedName}`,
      },
    })
  }

  removeAll(): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 })
  }

  #freshPath(name: string): string {
    // The system may have cleared the folder away from a host that has run for days.
    if (!this.#folder || !existsSync(this.#folder)) this.#folder = makePrivateFolder()
    return join(this.#folder, randomUUID() + (/\.\w{1,8}$/.exec(name)?.[0] ?? ''))
  }
}
