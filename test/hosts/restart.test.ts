import { spawnSync } from 'node:child_process'
import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { ROOT } from '../../scripts/tools.js'
import { scratchFolder } from './support/scratch'

const MARKET = join(ROOT, 'test/engine/cases/many-ties.csv')
const AWKWARD = join(ROOT, 'test/import/awkward')
const OPM = join(ROOT, 'scripts/opm.js')
/** The machine's own Node, which may be 20. */
const NODE = process.env.npm_node_execpath ?? process.execPath

/** Any Node passes for 20 here, and a restart is told of instead of made. */
const AS_NODE_20 = `
  import childProcess from 'node:child_process'
  import { syncBuiltinESMExports } from 'node:module'
  Object.defineProperty(process.versions, 'node', { value: '20.20.0' })
  childProcess.spawn = () => process.exit(77)
  syncBuiltinESMExports()`

test.each([
  [['run', MARKET], false],
  [['run', MARKET, '--mechanism', 'paced', '--json'], false],
  [['run', MARKET, '--save', 'm.opm'], true],
  [['run', '--save=m', MARKET], true],
  [['sweep', 'm.opm'], true],
  [['sweep', MARKET, '--out', 'memo.pdf'], true],
  [['sweep', '--question', 'mechanism'], true],
  [['show', 'run'], true],
  [[], true],
])('under Node 20, whether opm %j restarts is %s', (args, restarts) => {
  const cwd = scratchFolder()
  const disguise = join(cwd, 'as-node-20.mjs')
  writeFileSync(disguise, AS_NODE_20)
  const { status } = spawnSync(process.execPath, ['--import', pathToFileURL(disguise).href, OPM, ...args], { cwd })
  expect(status).toBe(restarts ? 77 : 0)
})

test("a run prints the same under the machine's own Node as under a recent one, also where it refuses", () => {
  const session = join(scratchFolder(), 'm.opm')
  expect(spawnSync(NODE, [OPM, 'run', MARKET, '--save', session]).status).toBe(0)
  for (const [args, status] of [
    [[MARKET], 0],
    [[MARKET, '--mechanism', 'rolling', '--fee', '0.01', '--json'], 0],
    [[MARKET, '--mechanism', 'paced', '--opening-price', '900'], 0],
    [[session], 2],
    [[MARKET, '--r', '7'], 2],
  ]) {
    const [own, recent] = [NODE, process.execPath].map((node) =>
      spawnSync(node, [OPM, 'run', '--seed', '1', ...args], { encoding: 'utf8' }),
    )
    expect(own).toMatchObject({ status, stdout: recent.stdout, stderr: recent.stderr })
  }
})

// Node 20 lacks some newer built-in methods, and these files take the importer down its rarer paths.
test.each(readdirSync(AWKWARD))("%s is read under the machine's own Node without a fault of the program", (name) => {
  const { status, stderr } = spawnSync(NODE, [OPM, 'run', join(AWKWARD, name), '--orders'], { encoding: 'utf8' })
  expect([0, 2], stderr).toContain(status)
})
