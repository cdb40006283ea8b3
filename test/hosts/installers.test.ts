// Builds the unpacked Linux app around a placeholder for Electron's binary: all of it but the launch, which
// test/packaged-app does.
import { execFileSync, spawnSync } from 'node:child_process'
import { globSync, lstatSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { extractFile, listPackage, statFile } from '@electron/asar'
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses'
import { build } from 'electron-builder'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { version } from '../../package.json'
import { buildDebianPackage } from '../../scripts/debian.js'
import installers from '../../scripts/installers.js'
import { ROOT } from '../../scripts/tools.js'
import { scratchFolder } from './support/scratch'

/** How the fuses lie in a real binary: a marker, a version, their number, and Electron's defaults. */
const PLACEHOLDER = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08' + '10110001'

// electron-builder cannot follow the dependencies through a linked node_modules.
const canPack = process.platform === 'linux' && !lstatSync(join(ROOT, 'node_modules')).isSymbolicLink()

test('packing stops when a package that the app needs is left out', async () => {
  const resources = scratchFolder()
  mkdirSync(join(resources, 'app.asar.unpacked/node_modules/pdfmake'), { recursive: true })
  const packing = installers.afterPack({ packager: { getResourcesDir: () => resources } })
  await expect(packing).rejects.toThrow(/lacks (?!.*pdfmake,).*brotli.*pdfkit/)
})

// .ci/try-deb builds a package for tests wherever Electron cannot be downloaded, so the other kind is checked here.
test.skipIf(spawnSync('dpkg-deb', ['--version']).error)('a Debian package for release names its publisher', () => {
  const [app, folder] = [scratchFolder(), scratchFolder()]
  for (const name of ['opm-desk', 'chrome-sandbox', 'chrome_crashpad_handler']) writeFileSync(join(app, name), '')
  vi.stubEnv('OPM_DESK_MAINTAINER', 'A Publisher <desk@example.org>')
  vi.stubEnv('OPM_DESK_HOMEPAGE', 'https://example.org/desk')
  onTestFinished(() => void vi.unstubAllEnvs())
  const path = buildDebianPackage({ app, folder })
  const read = (option) => execFileSync('dpkg-deb', [option, path], { encoding: 'utf8' })
  expect(read('--field').split('\n')).toEqual(
    expect.arrayContaining([
      `Version: ${version.replaceAll('-', '~')}`,
      'Maintainer: A Publisher <desk@example.org>',
      'Homepage: https://example.org/desk',
    ]),
  )
  expect(read('--field')).not.toContain('FOR TESTS')
  expect(read('--contents')).toMatch(/^-rwsr-xr-x root\/root .*chrome-sandbox$/m)
})

describe.runIf(canPack)('the packaged app', () => {
  let folder, app, archive, contents

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'opm-dist-'))
    mkdirSync(join(folder, 'electron/locales'), { recursive: true })
    writeFileSync(join(folder, 'electron/electron'), PLACEHOLDER)
    writeFileSync(join(folder, 'electron/locales/en-US.pak'), '')
    writeFileSync(join(folder, 'electron/version'), '45.0.0')
    const packing = spawnSync(process.execPath, ['scripts/dist.js', '--dir', `-c.directories.output=${folder}`], {
      cwd: ROOT,
      env: { ...process.env, OPM_DESK_ELECTRON: join(folder, 'electron/electron') },
      encoding: 'utf8',
    })
    expect(packing.status, packing.stdout + packing.stderr).toBe(0)
    app = join(folder, globSync('linux*-unpacked', { cwd: folder })[0])
    archive = join(app, 'resources/app.asar')
    contents = listPackage(archive, { isPack: false }).map((path) => path.slice(1))
  }, 600_000)

  afterAll(() => rmSync(folder, { recursive: true, force: true }))

  test('holds the built app, and no sources or build tools', () => {
    expect(contents.filter((path) => !path.includes('/')).sort()).toEqual([
      'LICENSE',
      'node_modules',
      'out',
      'package.json',
    ])
    const unwanted = /^node_modules\/(node-|electron|vue|echarts|zod|better-sqlite3\/deps|pdfmake\/build\/)|\.map$/
    expect(contents.filter((path) => unwanted.test(path))).toEqual([])
    expect(contents.filter((path) => path.endsWith('.node') && !path.endsWith(`-${process.arch}.node`))).toEqual([])
  })

  test('holds a licence notice for each package in it', () => {
    const notices = extractFile(archive, 'out/renderer/assets/licences.txt').toString()
    const packages = contents
      .filter((path) => /node_modules\/(@[^/]+\/)?[^/]+\/package\.json$/.test(path))
      .map((path) => JSON.parse(extractFile(archive, path).toString()))
    expect(packages.map(({ name }) => name)).toEqual(expect.arrayContaining(['brotli', 'dfa', 'pdfmake']))
    for (const { name, version } of packages) expect(notices).toContain(`#\n${name} ${version}`)
  })

  test('keeps the entry, the preload script and the page inside the archive', () => {
    for (const path of ['package.json', 'out/main/electron.js', 'out/preload/preload.cjs', 'out/renderer/index.html'])
      expect(statFile(archive, path).unpacked, path).toBeFalsy()
  })

  test("gives the AppImage's menu entry the sandbox, the window's class and the file type", async () => {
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
    expect(entry).toMatch(/^StartupWMClass=opm-desk$/m)
    expect(entry).toMatch(/^MimeType=application\/x-opm-desk;$/m)
  })

  test('has its fuses set', async () => {
    const wire = await getCurrentFuseWire(join(app, 'opm-desk'))
    const fusesOn = Object.keys(FuseV1Options).filter((name) => wire[FuseV1Options[name]] === '1'.charCodeAt(0))
    expect(fusesOn).toEqual(['EnableEmbeddedAsarIntegrityValidation', 'OnlyLoadAppFromAsar'])
  })
})
