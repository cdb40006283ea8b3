import { chmodSync, copyFileSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { SystemFonts } from '../../src-main/export/document/system-fonts'
import { scratchFolder } from '../hosts/support/scratch'

const ROBOTO = createRequire(import.meta.url)('pdfmake/fonts/Roboto.js').Roboto.normal
const NOBODY = 65534

function folderWithFont() {
  const folder = scratchFolder()
  chmodSync(folder, 0o755)
  mkdirSync(join(folder, 'sans/plain'), { recursive: true })
  copyFileSync(ROBOTO, join(folder, 'sans/plain/a.ttf'))
  return folder
}

function familyFoundIn(folder) {
  vi.stubEnv('OPM_DESK_FONTS', folder)
  return new SystemFonts().find('Ж')?.familyName
}

afterEach(() => vi.unstubAllEnvs())

describe.skipIf(process.platform === 'win32')('the search for fonts', () => {
  test('goes on past a subfolder that cannot be read', () => {
    const folder = folderWithFont()
    const locked = join(folder, 'locked')
    mkdirSync(locked, { mode: 0 })
    // Root can read any folder.
    const isRoot = process.geteuid() === 0
    if (isRoot) process.seteuid(NOBODY)
    try {
      expect(() => readdirSync(locked)).toThrow('EACCES')
      expect(familyFoundIn(folder)).toBe('Roboto')
    } finally {
      if (isRoot) process.seteuid(0)
      chmodSync(locked, 0o755)
    }
  })

  test('follows a link to a folder, and survives links that loop or lead nowhere', () => {
    const folder = scratchFolder()
    const links = { again: folder, loop: folder, gone: join(folder, 'missing'), shared: folderWithFont() }
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name))
    expect(familyFoundIn(folder)).toBe('Roboto')
  })
})
