import { spawnSync } from 'node:child_process'
import { readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { importMarket } from '../../src-main/import/import-market'
import { marketCsv } from '../../src-main/export/market-file'
import { QUESTION_NAMES } from '#shared/lab/study'
import { squeezed, textOf } from '../export/support/readers'
import { scratchFolder } from '../hosts/support/scratch'
import { WORKED_EXAMPLE } from '../session/markets'
import { referenceMarket, sweepOf } from './support'

/** `opm` takes its arguments as one line. */
function workspace() {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'worked.csv'), [...marketCsv(WORKED_EXAMPLE)].join(''))
  writeFileSync(join(folder, 'm.csv'), [...marketCsv(referenceMarket(40))].join(''))
  const opm = (line) =>
    spawnSync(process.execPath, [resolve('scripts/opm.js'), ...line.split(' ')], { cwd: folder, encoding: 'utf8' })
  return { folder, opm }
}

test('a sweep gives each mechanism every combination of the listed values that it takes', () => {
  const line = 'sweep m.csv --mechanism opm,rolling,paced --alpha 0,1e-6 --r 0.5 --opening-price 0.4,0.6 --runs 2 --csv'
  const [header, ...rows] = workspace()
    .opm(line)
    .stdout.trim()
    .split('\n')
    .map((row) => row.split(','))
  expect(header.join()).toBe(
    'mechanism,preset,alpha,r,entities,runs,meanShare,marginOfError,lowShare,medianShare,highShare,noTradeChance,meanTrades,meanSurplus,optimalTrades,optimalGain,bound,seed,openingPrice,draws,keptAdvertisers,keptMediators,keptUsers,keptOperator,openingWeight,fee',
  )
  expect(rows.map((row) => [row[0], row[2], row[3], row[18]].join())).toEqual([
    'opm,0,0.5,',
    'opm,0.000001,0.5,',
    'rolling,,,',
    'paced,,,0.4',
    'paced,,,0.6',
  ])
})

describe('generate', () => {
  test.each(['kept.opm', 'kept.db'])('never replaces the session %s', (name) => {
    const { opm } = workspace()
    opm(`run worked.csv --save ${name}`)
    expect(opm(`generate --out ${name}`).status).toBe(2)
    expect(opm(`verify ${name}`).status).toBe(0)
  })

  test.each(['out.csv', 'out.json'])('writes the reference market to %s', async (name) => {
    const { folder, opm } = workspace()
    expect(opm(`generate --entities 40 --seed 1 --out ${name}`)).toMatchObject({ status: 0, stdout: '', stderr: '' })
    expect(readFileSync(join(folder, name), 'utf8')).toMatch(name.endsWith('json') ? /^\{/ : /^role,/)
    const { market } = await importMarket({ inputs: [{ name, path: join(folder, name) }] })
    expect(new Set(market)).toEqual(new Set(referenceMarket(40)))
  })

  test('follows the recipe, and prints a fresh seed', () => {
    const line =
      'generate --entities 4 --advertiser-share 0.25 --capacities 7 --users 0-0 --values normal:2.345,0 --decimals 1'
    const { stdout, stderr } = workspace().opm(line)
    expect(stdout.trim().split(/\r?\n/).slice(1)).toEqual([
      'advertiser,A1,2.3,7,,',
      'mediator,M1,,,,',
      'mediator,M2,,,,',
      'mediator,M3,,,,',
    ])
    expect(stderr).toMatch(/^seed: \d+\n$/)
  })
})

describe('sweep', () => {
  test('prints a cell for each α and r, and one for each other mechanism', async () => {
    const { stdout, status } = workspace().opm(
      'sweep m.csv --mechanism opm,rolling,mcafee --alpha 0,1e-6 --r 0.3 --runs 20 --seed 1 --workers 2 --json',
    )
    const trials = [
      { mechanism: 'opm', alpha: '0', r: '0.3' },
      { mechanism: 'opm', alpha: '0.000001', r: '0.3' },
      { mechanism: 'rolling' },
      { mechanism: 'mcafee' },
    ]
    expect([status, JSON.parse(stdout)]).toEqual([0, { seed: 1, cells: await sweepOf(referenceMarket(40), trials) }])
  })

  test('prints a table that says what a baseline gives up', () => {
    const { stdout } = workspace().opm(
      'sweep worked.csv --mechanism opm,greedy --alpha 0 --r 0.5 --observe 4 --order file --seed 1',
    )
    expect(stdout).toMatch(/^OPM, α = 0, r = 0.5 +10 +66.0% +0.0% +66.0% +0.0% +4.00 +8.00 +none$/m)
    expect(stdout).toMatch(/^Greedy: .*not truthful/m)
  })

  test('generates a market of each size, and prints CSV', () => {
    const [header, ...rows] = workspace()
      .opm('sweep --entities 10,1000 --runs 2 --seed 5 --csv')
      .stdout.trim()
      .split('\n')
    expect(header).toMatch(
      /^mechanism,preset,alpha,r,entities,runs,meanShare,.*,seed,openingPrice,draws,.*,openingWeight,fee$/,
    )
    expect(rows).toEqual([
      expect.stringMatching(/^opm,practical,0,0.325,10,2,.*,5,,1,.*,,$/),
      expect.stringMatching(/^opm,practical,0,0.07,1000,2,0\.\d+,/),
    ])
  })
})

describe('a memo', () => {
  const STUDY = 'sweep --entities 20 --seed 2 --draws 6 --large-mediator 0.4 --values normal:2,0.5 --costs uniform:1,3'
  const figuresOf = ({ stdout }) => JSON.parse(stdout)

  test.each(['pdf', 'html', 'xlsx'])('in %s has the question, the answer, the method and the command', (format) => {
    const { folder, opm } = workspace()
    const { answer } = figuresOf(opm(`${STUDY} --question mechanism --json --out memo.${format}`))
    const text = squeezed(textOf(format, readFileSync(join(folder, `memo.${format}`))))
    for (const words of [
      'Which mechanism suits this market?',
      answer.headline,
      ...answer.sentences.flatMap((paragraph) => paragraph.split(/(?<=\.) /)),
      ...answer.items,
      format === 'xlsx' ? 'Best offers arrive first|Paced|20|6|1' : 'In its worst scenario',
      'The market is drawn 6 times from seed 2',
      'opm sweep --question mechanism --entities 20',
    ])
      expect(text).toContain(squeezed(words))
  })

  test.each(QUESTION_NAMES)('on "%s" names a command that gives the same figures', (question) => {
    const { folder, opm } = workspace()
    const first = opm(`${STUDY} --question ${question} --json --out memo.html`)
    const [, command] = /opm (sweep [^<]+)/.exec(readFileSync(join(folder, 'memo.html'), 'utf8'))
    expect(figuresOf(opm(`${command.replace('study.pdf', 'again.html')} --json`))).toEqual(figuresOf(first))
    expect(figuresOf(first).cells[0].largest).toMatchObject({ role: 'mediator', share: expect.closeTo(0.4, 1) })
  })

  test('of a plain sweep has the cells that the sweep has without it', () => {
    const { opm } = workspace()
    const line = 'sweep m.csv --mechanism opm,paced --runs 5 --seed 1 --json'
    expect(figuresOf(opm(`${line} --out memo.html`)).cells).toMatchObject(figuresOf(opm(line)).cells)
  })
})

describe('probe', () => {
  test.each(['opm', 'rolling'])('passes %s', (mechanism) => {
    const { status, stdout } = workspace().opm(`probe m.csv --mechanism ${mechanism} --seed 1 --json`)
    const { searched, liesThatPay, trades } = JSON.parse(stdout)
    expect([status, searched, liesThatPay, trades > 0]).toEqual([0, 40, 0, true])
  })

  test('catches greedy, and exits with 1', () => {
    const { status, stdout } = workspace().opm('probe m.csv --mechanism greedy --seed 1')
    expect(status).toBe(1)
    expect(stdout).toMatch(
      /^Lying pays: .*\n {2}The (advertiser|mediator) \w+ .*: utility [\d.]+ instead of [\d.]+\.$/m,
    )
  })
})

test.each([
  ['generate --entities 0 --out x.csv', /participants must be a whole number from 1/],
  ['generate --values pareto:1,2', /Expected uniform:LOW,HIGH/],
  ['generate --entities 2000000 --users 20 --out x.csv', /limit is 10,000,000/],
  ['generate --out x.xlsx', /written as CSV or JSON/],
  ['generate --sample --seed 1', /cannot be used with/],
  ['sweep', /Name a file, or give --entities/],
  ['sweep m.csv --r 0.1,0.7', /r must be .* not "0.7"/],
  ['sweep m.csv --mechanism opm,vickrey', /no mechanism "vickrey". Choose one of opm, rolling/],
  ['sweep m.csv --values normal:1,1', /--values shapes a generated market/],
  ['sweep --entities 2000000 --mechanism rolling --runs 100000', /too large/],
  ['sweep m.csv --draws 2', /Only a generated market can be drawn anew/],
  ['sweep m.csv --shade 1.5', /shading must be/],
  ['sweep m.csv --shading mediators', /--shading needs --shade/],
  ['sweep m.csv --out memo.docx', /ends in .pdf, .html or .xlsx/],
  ['sweep m.csv --out missing/memo.pdf', /memo\.pdf: the file or its folder does not exist/],
  ['sweep --entities 20 --large-advertiser 1', /share must be below 1/],
  ['probe missing.csv', /missing\.csv/],
])('%s is refused', (line, message) => {
  const { folder, opm } = workspace()
  const { status, stdout, stderr } = opm(line)
  expect([status, stdout, readdirSync(folder).sort()]).toEqual([2, '', ['m.csv', 'worked.csv']])
  expect(stderr).toMatch(message)
  expect(stderr).not.toMatch(/^\s+at /m)
})
