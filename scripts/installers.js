import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'

/** @type {import('electron-builder').Configuration} */
export default {
  appId: 'org.opm-desk.app',
  artifactName: '${name}-${version}-${os}-${arch}.${ext}',
  icon: 'src-renderer/icon.svg',
  // A Debian package must name a home page. Until the project has one, it is the paper's.
  extraMetadata: { homepage: 'https://arxiv.org/abs/1604.04859' },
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

  fileAssociations: [
    { ext: 'opm', name: 'OPM Desk session', description: 'OPM Desk session', mimeType: 'application/x-opm-desk' },
  ],
  // The default AppImage needs libfuse2, which current systems lack, and its menu entry turns the sandbox off.
  toolsets: { appimage: '1.0.3' },
  win: { target: 'nsis' },
  nsis: { oneClick: false },
  mac: { target: 'dmg', category: 'public.app-category.finance' },
  linux: { target: ['AppImage', 'deb'], category: 'Office;Finance', maintainer: 'The OPM Desk authors' },
}
