import { randomUUID } from 'node:crypto'
import { basename } from 'node:path'
import type { ChosenFile } from '#shared/api/fields'
import { OpmError } from '#shared/errors'

export interface Grant {
  path: string
  /** As the operator knows the file. */
  name: string
  access: 'read' | 'write'
  /** An upload or download that lives only as long as the host does. */
  temporary: boolean
}

/** The files that the operator chose. Only hosts grant; the renderer can name nothing else. */
export class FileGrants {
  readonly #grants = new Map<string, Grant>()

  grant({
    path,
    access,
    name = basename(path),
    temporary = false,
  }: Pick<Grant, 'path' | 'access'> & Partial<Grant>): ChosenFile {
    const token = randomUUID()
    this.#grants.set(token, { path, name, access, temporary })
    return { token, name }
  }

  resolve(token: string, access: Grant['access']): Grant {
    const grant = this.#grants.get(token)
    if (grant?.access !== access)
      throw new OpmError('input', 'That file was not chosen in this window. Choose it again.')
    return grant
  }
}
