// Builds the unpacked Linux app around a placeholder for Electron's binary: all of it but the launch, which
// test/packaged-app does.
import { spawnSync } from 'node:child_process'
import { globSync, lstatSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { listPackage, statFile } from '@electron/asar'
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses'
import { build } from 'electron-builder'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { ROOT } from '../../scripts/tools.js'

/** How the fuses lie in a real binary: a marker, a version, their number, and Electron's defaults. */
const PLACEHOLDER = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08' + '10110001'

// electron-builder cannot follow the dependencies through a linked node_modules.
const canPack = process.platform === 'linux' && !lstatSync(join(ROOT, 'node_modules')).isSymbolicLink()

describe.runIf(canPack)('the packaged app', () => {
  let folder, app, archive, contents

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'opm-dist-'))
    mkdirSync(join(folder, 'electron/locales'), { recursive: true })
    writeFileSync(join(folder, 'electron/electron'), PLACEHOLDER)
    writeFileSync(join(folder, 'electron/locales/en-US.pak'), '')
    const settings = [`-c.electronDist=${join(folder, 'electron')}`, `-c.directories.output=${folder}`]
    const packing = spawnSync(process.execPath, ['scripts/dist.js', '--dir', ...settings], {
      cwd: ROOT,
      encoding: 'utf8',
    })
    expect(packing.status, packing.stdout + packing.stderr).toBe(0)
    app = join(folder, globSync('linux*-unpacked', { cwd: folder })[0])
    archive = join(app, 'resources/app.asar')
    contents = listPackage(archive, { isPack: false }).map((path) => path.slice(1))
  }, 600_000)

  afterAll(() => rmSync(folder, { recursive: true, force: true }))

  test('holds the built app and its licences, and no sources or build tools', () => {
    expect(contents.filter((path) => !path.includes('/')).sort()).toEqual([
      'LICENSE',
      'node_modules',
      'out',
      'package.json',
    ])
    expect(contents).toEqual(
      expect.arrayContaining(['out/main/third-party-licenses.md', 'out/renderer/third-party-licenses.md']),
    )
    const unwanted = /^node_modules\/(node-|electron|vue|echarts|zod|better-sqlite3\/deps|pdfmake\/build\/)|\.map$/
    expect(contents.filter((path) => unwanted.test(path))).toEqual([])
    expect(contents.filter((path) => path.endsWith('.node') && !path.endsWith(`-${process.arch}.node`))).toEqual([])
  })

  test('keeps the entry, the preload script and the page inside the archive', () => {
    for (const path of ['package.json', 'out/main/electron.js', 'out/preload/preload.cjs', 'out/renderer/index.html'])
      expect(statFile(archive, path).unpacked, path).toBeFalsy()
  })

  test("leaves the sandbox on in the AppImage's menu entry", async () => {
    let entry
    await build({
      projectDir: ROOT,
      config: { extends: join(ROOT, 'scripts/installers.js'), directories: { output: folder } },
      prepackaged: app,
      linux: ['AppImage'],
      publish: 'never',
      // True ends the build here, before it downloads its tools.
      effectiveOptionComputed: async ({ desktop }) => Boolean((entry = desktop)),
    })
    expect(entry).toMatch(/^Exec=AppRun %U$/m)
  })

  test('has its fuses set', async () => {
    const wire = await getCurrentFuseWire(join(app, 'opm-desk'))
    const fusesOn = Object.keys(FuseV1Options).filter((name) => wire[FuseV1Options[name]] === '1'.charCodeAt(0))
    expect(fusesOn).toEqual(['EnableEmbeddedAsarIntegrityValidation', 'OnlyLoadAppFromAsar'])
  })
})
