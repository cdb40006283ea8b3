import { execFileSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scripts } from '../../package.json'
import { ROOT } from '../../scripts/tools.js'
import { scratchFolder } from './support/scratch'

test('no npm script counts on the PATH for a tool or for a recent Node', () => {
  const commands = Object.values(scripts).flatMap((script) => script.split(' && '))
  expect(commands.filter((command) => !/^node scripts\/[\w-]+\.js( |$)/.test(command))).toEqual([])
})

test("a tool started from the machine's own Node, which may be 20, runs under a recent one", () => {
  const args = ['scripts/tool.js', 'vitest', '--version']
  const printed = execFileSync(process.env.npm_node_execpath ?? process.execPath, args, { cwd: ROOT, encoding: 'utf8' })
  expect(Number(/node-v(\d+)/.exec(printed)[1])).toBeGreaterThanOrEqual(22)
})

test('the root does not end in a separator, which would escape a closing quote on Windows', () => {
  expect(ROOT).toBe(join(import.meta.dirname, '../..'))
})

test("a checkout with Git for Windows' settings changes no byte", () => {
  const folder = scratchFolder()
  const git = (...args) => execFileSync('git', ['-c', 'core.autocrlf=true', ...args], { cwd: folder, stdio: 'pipe' })
  const files = { 'a.ts': 'a\nb\n', run: 'a\nb\n', 'lf.csv': 'a\nb\n', 'crlf.csv': 'a\r\nb\r\n', 'a.opm': 'a\r\nb\n' }
  cpSync(join(ROOT, '.gitattributes'), join(folder, '.gitattributes'))
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  git('init')
  git('add', '.')
  for (const name of Object.keys(files)) rmSync(join(folder, name))
  git('checkout-index', '--all', '--force')
  for (const [name, text] of Object.entries(files)) expect(readFileSync(join(folder, name), 'utf8'), name).toBe(text)
})
