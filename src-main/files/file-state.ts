import { statSync } from 'node:fs'

export interface FileState {
  /** The same under every name and link of one file. */
  identity: string
  /** Differs once the file has been written to or replaced. */
  content: string
  /** Differs once the content or the permissions have changed. */
  version: string
  bytes: number
}

/** Null if the file cannot be reached. */
export function fileState(path: string): FileState | null {
  try {
    const { dev, ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true })
    const content = [dev, ino, size, mtimeNs].join('/')
    return { identity: `${dev}/${ino}`, content, version: `${content}/${ctimeNs}`, bytes: Number(size) }
  } catch {
    return null
  }
}
