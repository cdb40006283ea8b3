// What package-lock.json says is installed.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './tools.js'

/** @typedef {{ name: string, version: string, license?: string, folder: string }} Package */

/** @returns {(Package & { dev?: true, optional?: true, devOptional?: true })[]} */
export function lockedPackages() {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'))
  return Object.entries(packages)
    .filter(([path]) => path)
    .map(([path, entry]) => ({ name: path.split('node_modules/').at(-1), ...entry, folder: join(ROOT, path) }))
}

/**
 * Those that an installer holds beside the bundles. The optional ones are Node binaries, which it does not need.
 * @returns {Package[]}
 */
export function runtimePackages() {
  return lockedPackages().filter(({ dev, optional, devOptional }) => !dev && !optional && !devOptional)
}
