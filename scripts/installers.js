import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'

const { OPM_DESK_ELECTRON, OPM_DESK_HOMEPAGE } = process.env
const SESSION_TYPE = { ext: 'opm', description: 'OPM Desk session', mimeType: 'application/x-opm-desk' }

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
    '!node_modules/node-addon-api/**',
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
