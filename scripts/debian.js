// Makes the Debian package with dpkg-deb. electron-builder's own would install into a folder with a space in its name,
// from which Chromium's sandbox helper cannot start the app.
import { execFileSync } from 'node:child_process'
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { NOTICES_FILE } from './notices.js'
import { ROOT } from './tools.js'

const { name, version, author } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
const APP_FOLDER = `usr/lib/${name}`
const DOC_FOLDER = `usr/share/doc/${name}`

const DEPENDS = [
  // SQLite's binary sets these two versions.
  'libc6 (>= 2.34)',
  'libstdc++6 (>= 11)',
  // Debian 13 and Ubuntu 24.04 add "t64" to some libraries' names.
  'libgtk-3-0t64 | libgtk-3-0',
  'libasound2t64 | libasound2',
  'libatspi2.0-0t64 | libatspi2.0-0',
  'libcups2t64 | libcups2',
  'libgbm1',
  'libnss3',
  'libudev1',
  // Chromium loads this one only as it starts, so ldd does not list it.
  'libx11-xcb1',
  'xdg-utils',
  // Their triggers register the file type and the menu entry, so the package needs no scripts of its own.
  'shared-mime-info',
  'desktop-file-utils',
]

const DESCRIPTION = [
  'desk for running a market between advertisers and mediators',
  'OPM Desk runs the Observe and Price Mechanism: it posts prices, matches',
  'participants as they arrive, and says who owes whom. It is exact to the last',
  'digit, and works offline. The package includes the command line, opm.',
]

/**
 * @param {string} root the package's tree
 * @param {Record<string, string | Buffer>} files
 * @returns {void}
 */
function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), content)
  }
}

/**
 * @param {string} packageVersion
 * @param {string} maintainer
 * @returns {Record<string, string | Buffer>}
 */
function documents(packageVersion, maintainer) {
  const changelog = [
    `${name} (${packageVersion}) stable; urgency=medium`,
    '  * NEWS.gz, in this folder, lists the changes.',
    ` -- ${maintainer}  ${new Date().toUTCString().replace('GMT', '+0000')}\n`,
  ]
  const copyright = [
    readFileSync(join(ROOT, 'LICENSE'), 'utf8'),
    'The notices of the bundled libraries and fonts are in licences.txt, in this folder.',
    'Some are under the Apache License 2.0: see also /usr/share/common-licenses/Apache-2.0.',
    `Those of Electron and Chromium are in /${APP_FOLDER}, as LICENSE.electron.txt and LICENSES.chromium.html.\n`,
  ]
  return {
    [`${DOC_FOLDER}/copyright`]: copyright.join('\n'),
    [`${DOC_FOLDER}/licences.txt`]: readFileSync(NOTICES_FILE),
    [`${DOC_FOLDER}/changelog.gz`]: gzipSync(changelog.join('\n\n'), { level: 9 }),
    [`${DOC_FOLDER}/NEWS.gz`]: gzipSync(readFileSync(join(ROOT, 'docs/changelog.md')), { level: 9 }),
  }
}

/**
 * @param {string} app the packed app's folder
 * @param {string} root the package's tree
 * @returns {void}
 */
function layOut(app, root) {
  cpSync(join(ROOT, 'scripts/debian'), root, { recursive: true })
  cpSync(app, join(root, APP_FOLDER), { recursive: true })
  cpSync(join(ROOT, 'src-renderer/icon.svg'), join(root, `usr/share/icons/hicolor/scalable/apps/${name}.svg`))
  cpSync(join(ROOT, 'src-renderer/public/icon.png'), join(root, `usr/share/icons/hicolor/256x256/apps/${name}.png`))
  symlinkSync(`../lib/${name}/${name}`, join(root, 'usr/bin', name))
}

/**
 * The modes must not depend on the builder's umask, or on those that npm unpacked.
 * @param {string} root the package's tree
 * @returns {void}
 */
function setModes(root) {
  execFileSync('chmod', ['-R', 'a-xs,u=rwX,go=rX', root])
  for (const path of ['usr/bin/opm', `${APP_FOLDER}/${name}`, `${APP_FOLDER}/chrome_crashpad_handler`])
    chmodSync(join(root, path), 0o755)
  // Where user namespaces are forbidden, as on Ubuntu 24.04, the sandbox starts through this helper.
  chmodSync(join(root, APP_FOLDER, 'chrome-sandbox'), 0o4755)
}

/**
 * @param {object} options
 * @param {string} options.app the packed app's folder
 * @param {string} options.folder where the package goes
 * @param {string} [options.testElectron] the version of the Electron in the app, if it is not the one that ships
 * @returns {string} the package's path
 */
export function buildDebianPackage({ app, folder, testElectron }) {
  // A version with a tilde sorts before the release, so apt replaces a test package with the real one.
  const packageVersion = version.replaceAll('-', '~') + (testElectron ? '~test' : '')
  const warning = testElectron
    ? ['.', `FOR TESTS ONLY: it holds Electron ${testElectron}, from OPM_DESK_ELECTRON.`]
    : []
  const maintainer = process.env.OPM_DESK_MAINTAINER || author
  const architecture = execFileSync('dpkg', ['--print-architecture'], { encoding: 'utf8' }).trim()
  const root = mkdtempSync(join(tmpdir(), 'opm-deb-'))
  try {
    layOut(app, root)
    writeFiles(root, documents(packageVersion, maintainer))
    const fields = {
      Package: name,
      Version: packageVersion,
      Architecture: architecture,
      Maintainer: maintainer,
      'Installed-Size': parseInt(execFileSync('du', ['-sk', '--apparent-size', root], { encoding: 'utf8' })),
      Depends: DEPENDS.join(', '),
      Section: 'misc',
      Priority: 'optional',
      Homepage: process.env.OPM_DESK_HOMEPAGE,
      Description: [...DESCRIPTION, ...warning].join('\n '),
    }
    writeFiles(root, {
      'DEBIAN/control': Object.entries(fields)
        .map(([field, value]) => (value ? `${field}: ${value}\n` : ''))
        .join(''),
      'DEBIAN/md5sums': execFileSync('find', ['usr', '-type', 'f', '-exec', 'md5sum', '{}', '+'], { cwd: root }),
    })
    setModes(root)
    const path = join(folder, `${name}-${packageVersion}-linux-${architecture}.deb`)
    // xz takes minutes, which a test package is not worth.
    const compression = testElectron ? ['-Zgzip', '-z1'] : ['-Zxz']
    execFileSync('dpkg-deb', ['--root-owner-group', ...compression, '--build', root, path], { stdio: 'inherit' })
    return path
  } finally {
    rmSync(root, { recursive: true, force: true })
  }
}
