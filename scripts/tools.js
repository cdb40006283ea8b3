import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { recentNode } from './node-binary.js'

/** With no separator at its end: on Windows a backslash there escapes the quote that closes an argument. */
export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)))

/**
 * Runs an installed package's command under a recent Node, with no shell, so that it works alike on Windows.
 * @param {string} packageName
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [settings] added to the environment
 * @returns {boolean} whether it succeeded
 */
export function runTool(packageName, command, args, settings = {}) {
  const folder = join(ROOT, 'node_modules', packageName)
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const script = join(folder, typeof bin === 'string' ? bin : bin[command])
  const env = { ...process.env, ...settings }
  return spawnSync(recentNode(), [script, ...args], { cwd: ROOT, env, stdio: 'inherit' }).status === 0
}

/**
 * Runs one of our TypeScript scripts, which Node 20 cannot.
 * @param {string} script
 * @param {string[]} args
 * @returns {boolean} whether it succeeded
 */
export function runScript(script, args) {
  const nodeArgs = ['--experimental-strip-types', script, ...args]
  return spawnSync(recentNode(), nodeArgs, { cwd: ROOT, stdio: 'inherit' }).status === 0
}
