// Installs the package outside the checkout, as its users do. It needs the npm registry.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { version } from '../../package.json'
import { ROOT } from '../../scripts/tools.js'
import { libraryExamples } from './support/manual'
import { request, valueOf } from './support/replies'
import { scratchFolder } from './support/scratch'
import { startOpm } from './support/start-opm'

/** The machine's own Node, which may be 20, and the recent one that runs these tests. */
const NODES = [...new Set([process.env.npm_node_execpath, process.execPath])]

/** What `npm run` put into the environment would tie an inner npm to this checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local)|PATH$)/i.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
}

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim()
const npm = (cwd, ...args) => run(cwd, NODES[0], process.env.npm_execpath, ...args)

function packTarball(folder) {
  return join(folder, npm(ROOT, 'pack', '--pack-destination', folder).split('\n').at(-1))
}

/** A repository of the working tree, so that uncommitted changes are checked too. */
function makeRepository(folder) {
  const tracked = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')
  for (const path of tracked) if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path))
  run(folder, 'git', 'init')
  run(folder, 'git', 'add', '.')
  run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-m', 'Package')
  return `git+${pathToFileURL(folder)}`
}

test.each([
  ['a tarball', packTarball],
  ['a git URL', makeRepository],
])('installed from %s, the library and opm run a market, and opm opens the app', async (_, makeSource) => {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'package.json'), '{}')
  npm(folder, 'install', '--prefer-offline', '--no-audit', makeSource(scratchFolder()))

  const installed = readdirSync(join(folder, 'node_modules'))
  expect(installed).toEqual(expect.arrayContaining(['opm-desk', 'electron']))
  expect(installed.filter((name) => ['vue', 'pinia', 'echarts', 'vite'].includes(name))).toEqual([])
  const home = join(folder, 'node_modules/opm-desk')
  expect(readdirSync(home)).toEqual(expect.arrayContaining(['LICENSE', 'out']))
  expect(readdirSync(home).filter((name) => /^(src-renderer|src-shared|test)/.test(name))).toEqual([])
  expect(npm(folder, 'exec', '--no', '--', 'opm', '--version')).toBe(version)

  const typed =
    "import { runMarket } from 'opm-desk'\nexport const gain: string = runMarket({ advertisers: [], mediators: [] }).totals.gain"
  writeFileSync(join(folder, 'typed.mts'), typed)
  run(
    folder,
    process.execPath,
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--noEmit',
    '--module',
    'nodenext',
    'typed.mts',
  )

  const bin = join(home, 'scripts/opm.js')
  const results = []
  for (const node of NODES) {
    const opm = (...args) => run(folder, node, bin, ...args)
    for (const { code, prints } of libraryExamples())
      expect(run(folder, node, '--input-type=module', '-e', code)).toBe(prints)
    opm('generate', '--entities', '1000', '--seed', '1', '--out', 'm.csv')
    results.push(JSON.parse(opm('run', 'm.csv', '--seed', '7', '--save', 'm.opm', '--force', '--json')))
    opm('export', 'm.opm', '--format', 'pdf', '--out', `${results.length}.pdf`)
    expect(readFileSync(join(folder, `${results.length}.pdf`), 'latin1')).toMatch(/^%PDF-/)

    const address = await startOpm([bin, 'm.opm', '--no-open'], folder, {}, node).firstLine()
    expect(await (await fetch(address)).text()).toContain('<div id="app">')
    const reply = await fetch(new URL('call', address), { method: 'POST', body: request('sessions.list') })
    const [{ overview }] = await valueOf(reply.text())
    expect(overview.moment.totals.gain).toBe(results.at(-1).totals.gain)
  }
  expect(results[0].totals.trades).toBeGreaterThan(0)
  expect(results.at(-1)).toEqual(results[0])
})
