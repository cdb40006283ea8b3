// Importing `electron` from plain Node would start its download, so these only look.
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

export function electronPackageFolder(): string | null {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'))
  } catch {
    return null
  }
}

export function findElectron(): string | null {
  if (process.env.OPM_DESK_ELECTRON) return process.env.OPM_DESK_ELECTRON
  const folder = electronPackageFolder()
  if (!folder || !existsSync(join(folder, 'path.txt'))) return null
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'))
  return existsSync(binary) ? binary : null
}
