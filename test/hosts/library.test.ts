import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ROOT } from '../../scripts/tools.js'
import { OpmError, readMarket, runMarket, startMarket } from '../../src-main/hosts/library'
import { libraryExamples } from './support/manual'
import { scratchFolder } from './support/scratch'

const CASES = join(ROOT, 'test/engine/cases')
/** The machine's own Node, which may be 20, and the recent one that runs these tests. */
const NODES = [...new Set([process.env.npm_node_execpath ?? process.execPath, process.execPath])]

function runProgram(node, code) {
  const folder = scratchFolder()
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(ROOT, join(folder, 'node_modules/opm-desk'), 'junction')
  writeFileSync(join(folder, 'program.mjs'), code)
  return spawnSync(node, ['program.mjs'], { cwd: folder, encoding: 'utf8' })
}

describe.each(NODES)('on %s', (node) => {
  test.each(libraryExamples())("the manual's example %# prints what it says", ({ code, prints }) => {
    expect(runProgram(node, code)).toMatchObject({ status: 0, stdout: `${prints}\n`, stderr: '' })
  })

  test('every case and a workbook are read and run without SQLite', () => {
    const workbook = join(scratchFolder(), 'results.xlsx')
    const opm = (...args) => spawnSync(process.execPath, [join(ROOT, 'scripts/opm.js'), ...args])
    opm('run', join(CASES, 'many-ties.csv'), '--save', `${workbook}.opm`)
    opm('export', `${workbook}.opm`, '--out', workbook)
    const files = [workbook, ...readdirSync(CASES).flatMap((name) => (name.endsWith('.csv') ? join(CASES, name) : []))]
    const { stdout, stderr } = runProgram(
      node,
      `import { createRequire } from 'node:module'
       import { readMarket, runMarket } from 'opm-desk'
       for (const file of ${JSON.stringify(files)}) runMarket(await readMarket(file), { mechanism: 'rolling' })
       console.log(Object.keys(createRequire(import.meta.url).cache).filter((name) => /sqlite|electron/.test(name)))`,
    )
    expect({ stdout, stderr }).toEqual({ stdout: '[]\n', stderr: '' })
  })
})

test.each(readdirSync(CASES).filter((name) => name.endsWith('.csv')))('%s runs whole and one by one', async (name) => {
  const { arguments: flags, result } = JSON.parse(readFileSync(join(CASES, name.replace('.csv', '.json')), 'utf8'))
  const settings = {}
  for (let index = 0; index < flags.length; index += 2) {
    const setting = flags[index].slice(2).replace(/-(.)/, (_, letter) => letter.toUpperCase())
    settings[setting] = ['observe', 'openingWeight'].includes(setting) ? Number(flags[index + 1]) : flags[index + 1]
  }
  const market = await readMarket([join(CASES, name)])
  expect(runMarket(market, settings)).toMatchObject(result)

  const running = startMarket({
    ...settings,
    advertisers: market.advertisers.length,
    mediators: market.mediators.length,
  })
  const inOrder = [...market.advertisers, ...market.mediators].sort((a, b) => a.place - b.place)
  const arrivals = inOrder.map((participant) => running.arrive(participant))
  for (const list of ['prices', 'trades', 'forwarding'])
    expect(arrivals.flatMap((arrival) => arrival[list])).toEqual(result[list])
})

const BUYER = { id: 'A', value: 9 }
const MARKET = { advertisers: [BUYER], mediators: [{ id: 'M', users: [{ cost: 1 }] }] }

test.each([
  [() => runMarket(MARKET, { mechanism: 'auction' }), /no mechanism "auction"/],
  [() => runMarket(MARKET, { alhpa: '0' }), /alhpa/],
  [() => runMarket(MARKET, { seed: -1 }), /The seed must be/],
  [() => runMarket(MARKET, null), /must be an object/],
  [() => runMarket({ ...MARKET, advertisers: [BUYER, BUYER] }), /advertisers.1: "A" is also advertisers.0/],
  [() => runMarket({ ...MARKET, advertisers: [{ id: 'A', value: 0.1 + 0.2 }] }), /advertisers.0.value: .*six decimals/],
  [
    () => runMarket({ ...MARKET, mediators: [{ id: 'M', users: [{ id: '2', cost: 1 }, { cost: 1 }] }] }),
    /"M" lists a user twice/,
  ],
  [() => runMarket({ advertisers: [], mediators: [] }), /no participants/],
  [() => startMarket({}), /how many participants/],
  [() => startMarket({ window: 10, r: 0.5 }).arrive(BUYER), /needs a time from 0/],
  [() => readMarket([]), /Name a file/],
  [() => readMarket('missing.csv', { seperator: 'tab' }), /seperator/],
])('refuses bad arguments: %#', async (call, cause) => {
  const error = await Promise.try(call).catch((thrown) => thrown)
  expect(error).toBeInstanceOf(OpmError)
  expect(error.message).toMatch(cause)
})

test('a refused arrival changes nothing', () => {
  const market = startMarket({ entities: 2, observe: 1 })
  market.arrive(BUYER)
  expect(() => market.arrive(BUYER)).toThrow('already arrived')
  expect(() => market.arrive({ id: 'B', value: '-1' })).toThrow('value')
  expect(market.arrive({ id: 'B', value: 1 }).arrival).toBe(2)
  expect(() => market.arrive({ id: 'C', value: 1 })).toThrow('All 2 expected')
})
