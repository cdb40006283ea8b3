import { statSync } from 'node:fs'

export interface FileState {
  /** The same under every name and link of one file. */
  identity: string
  /** Differs once the content or the permissions have changed. */
  version: string
}

/** Null if the file cannot be reached. */
export function fileState(path: string): FileState | null {
  try {
    const { dev, ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true })
    return { identity: `${dev}/${ino}`, version: [dev, ino, size, mtimeNs, ctimeNs].join('/') }
  } catch {
    return null
  }
}
