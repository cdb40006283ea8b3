import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { recentNode } from './node-binary.js'

/** With no separator at its end: on Windows a backslash there escapes the quote that closes an argument. */
export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)))

/**
 * The tools that are not named after their package.
 * @type {Record<string, string>}
 */
const PACKAGES = { playwright: '@playwright/test', 'install-electron': 'electron' }

/**
 * @param {string} tool a command of an installed package
 * @returns {string} its script
 */
export function toolScript(tool) {
  const folder = join(ROOT, 'node_modules', PACKAGES[tool] ?? tool)
  if (!existsSync(folder)) {
    console.error(`error: ${tool} is not installed. Run "npm run build" first.`)
    process.exit(2)
  }
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  return join(folder, typeof bin === 'string' ? bin : bin[tool])
}

/**
 * Runs a tool under a recent Node, with no shell, so that it works alike on Windows.
 * @param {string} tool
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [settings] added to the environment
 * @returns {boolean} whether it succeeded
 */
export function runTool(tool, args, settings = {}) {
  const env = { ...process.env, ...settings }
  return spawnSync(recentNode(), [toolScript(tool), ...args], { cwd: ROOT, env, stdio: 'inherit' }).status === 0
}

/**
 * Runs one of our scripts that Node 20 cannot: it is TypeScript, or it loads SQLite.
 * @param {string} script
 * @param {string[]} args
 * @returns {boolean} whether it succeeded
 */
export function runScript(script, args) {
  const nodeArgs = ['--experimental-strip-types', script, ...args]
  return spawnSync(recentNode(), nodeArgs, { cwd: ROOT, stdio: 'inherit' }).status === 0
}
