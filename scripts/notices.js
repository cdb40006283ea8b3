// Gathers the licence notices of every package that ships with the app into one file, which Help shows.
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { lockedPackages, runtimePackages } from './packages.js'
import { ROOT } from './tools.js'

/** Vite lists the packages in each bundle under this name. */
const BUNDLED_LIST = 'bundled.json'
export const NOTICES_FILE = join(ROOT, 'out/renderer/assets/licences.txt')

const NOTICE_NAME = /licen[cs]e|notice|copying/i
/** Help splits the file at these lines. */
const RULE = `\n\n${'#'.repeat(80)}\n`

/** @typedef {import('./packages.js').Package} Package */

/**
 * @param {string} path a file or a folder
 * @returns {string[]} the text of each file there
 */
function textsAt(path) {
  if (!existsSync(path)) return []
  if (statSync(path).isDirectory()) return readdirSync(path).flatMap((name) => textsAt(join(path, name)))
  return [readFileSync(path, 'utf8').replaceAll('\r', '').trimEnd()].filter(Boolean)
}

/**
 * A heading, the package's own notices, and what `notices/NAME.txt` adds because the package leaves it out.
 * @param {Package} shipped
 * @returns {string}
 */
export function noticeOf({ name, version, license, folder }) {
  const own = readdirSync(folder).filter((file) => NOTICE_NAME.test(file))
  const addition = `scripts/notices/${name}.txt`
  const texts = [...own.sort().map((file) => join(folder, file)), join(ROOT, addition)].flatMap(textsAt)
  if (texts.length === 0)
    throw new Error(`${name} ships with the app but has no licence notice. Put it in ${addition}.`)
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n')
}

/**
 * @param {{ name: string, version: string }} bundled
 * @returns {Package}
 */
function findLocked({ name, version }) {
  const found = lockedPackages().find((entry) => entry.name === name && entry.version === version)
  if (!found) throw new Error(`${name} ${version} is in a bundle but not in package-lock.json.`)
  return found
}

/**
 * Runs after Vite's build.
 * @returns {void}
 */
export function writeNotices() {
  const lists = ['main', 'renderer'].map((bundle) => join(ROOT, 'out', bundle, BUNDLED_LIST))
  const bundled = lists.flatMap((list) => JSON.parse(readFileSync(list, 'utf8')))
  const electron = lockedPackages().filter(({ name }) => name === 'electron')
  const notices = [...new Set([...bundled.map(findLocked), ...runtimePackages(), ...electron].map(noticeOf))].sort()
  const ours = ['OPM Desk (MIT)', ...textsAt(join(ROOT, 'LICENSE'))].join('\n\n')
  const signs = textsAt(join(ROOT, 'scripts/notices/signs-font.txt'))
  writeFileSync(NOTICES_FILE, `${[ours, ...signs, ...notices].join(RULE)}\n`)
  for (const list of lists) rmSync(list)
}
