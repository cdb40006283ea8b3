import { readdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { runtimePackages } from './packages.js'

const { OPM_DESK_ELECTRON, OPM_DESK_HOMEPAGE } = process.env
const SESSION_TYPE = { ext: 'opm', description: 'OPM Desk session', mimeType: 'application/x-opm-desk' }

/** Only for compiling SQLite's driver. */
const UNUSED_PACKAGE = 'node-addon-api'

/**
 * electron-builder leaves out a package that it cannot find, and the app would fail only when it first needs it.
 * @param {string} folder
 * @returns {Promise<void>}
 */
async function requireAllPackages(folder) {
  const paths = await readdir(folder, { recursive: true })
  const missing = runtimePackages()
    .map(({ name }) => name)
    .filter((name) => name !== UNUSED_PACKAGE && !paths.some((path) => path.endsWith(join('node_modules', name))))
  if (missing.length > 0)
    throw new Error(`The packed app lacks ${missing.join(', ')}. node_modules must be a whole folder, and not a link.`)
}

/** @type {import('electron-builder').Configuration} */
export default {
  appId: 'org.opm-desk.app',
  artifactName: '${name}-${version}' + (OPM_DESK_ELECTRON ? '~test' : '') + '-${os}-${arch}.${ext}',
  icon: 'src-renderer/icon.svg',
  extraMetadata: OPM_DESK_HOMEPAGE ? { homepage: OPM_DESK_HOMEPAGE } : {},
  publish: null,

  files: [
    'LICENSE',
    'out/{main,preload,renderer}/**',
    '!out/main/{cli,library}.js',
    '!node_modules/node-{bin-darwin,darwin,linux,win}-*/**',
    `!node_modules/${UNUSED_PACKAGE}/**`,
    '!node_modules/better-sqlite3/{deps,src}/**',
    '!node_modules/better-sqlite3/prebuilds/!(@(darwin|linux|win32)-${arch}.node)',
    '!node_modules/pdfmake/{build,src}/**',
    '!**/*.map',
  ],
  // better-sqlite3 ships Node-API binaries, which suit Electron as they are.
  npmRebuild: false,
  electronLanguages: ['en-US', 'en'],

  // Worker threads load their code, and all that it imports, as plain files.
  asarUnpack: ['out/main/**', '!out/main/electron.js', 'node_modules/**'],
  async afterPack({ packager, appOutDir }) {
    const unpacked = join(packager.getResourcesDir(appOutDir), 'app.asar.unpacked')
    await requireAllPackages(unpacked)
    await writeFile(join(unpacked, 'package.json'), JSON.stringify({ type: 'module' }))
  },

  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    grantFileProtocolExtraPrivileges: false,
    // Changing a fuse breaks the signature, without which Apple silicon runs nothing.
    resetAdHocDarwinSignature: true,
  },

  // The default AppImage needs libfuse2, which current systems lack, and its menu entry turns the sandbox off.
  toolsets: { appimage: '1.0.3' },
  // On Windows the name is a key in the registry, which may have no space. On macOS it is what Finder shows.
  win: { target: 'nsis', fileAssociations: [{ ...SESSION_TYPE, name: 'OPMDesk.Session' }] },
  nsis: { oneClick: false, include: 'scripts/windows-file-type.nsh' },
  mac: {
    target: 'dmg',
    category: 'public.app-category.finance',
    fileAssociations: [{ ...SESSION_TYPE, name: SESSION_TYPE.description }],
  },
  // debian.js makes the Debian package.
  linux: { target: 'AppImage', category: 'Office;Finance', syncDesktopName: true, fileAssociations: [SESSION_TYPE] },
}
