// The command line, as whole processes.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { SCRATCH, referenceMarket, reshaped, rowsOf } from './markets.ts'
import { type Cost, inTurns, median, opm, plainScript, printFigure, printRatio } from './measure.ts'

const ROUNDS = 11
const SAVED = join(SCRATCH, 'saved.opm')

const run = (market: string, ...more: string[]): Cost => opm('run', market, '--seed', '1', '--json', '--brief', ...more)

function afresh<Figures>(save: (path: string) => Figures): Figures {
  rmSync(SAVED, { force: true })
  return save(SAVED)
}

export function benchRun(): void {
  const market = referenceMarket(200_000)
  const { plain, brief, plainCopy, saved, rolling, paced } = inTurns(ROUNDS, {
    plain: () => plainScript(market),
    brief: () => run(market),
    plainCopy: () => afresh((path) => plainScript(market, path)),
    saved: () => afresh((path) => run(market, '--save', path)),
    rolling: () => run(market, '--mechanism', 'rolling'),
    paced: () => run(market, '--mechanism', 'paced'),
  })
  printRatio('run, 200,000 entities ÷ the plain script', brief.ms, plain.ms, 0.5)
  printRatio('run --save ÷ the script with its SQLite copy', saved.ms, plainCopy.ms, 1.3)
  printRatio('rolling ÷ OPM', rolling.ms, brief.ms, 2)
  printRatio('paced ÷ OPM', paced.ms, brief.ms, 2)
  for (const [side, share] of Object.entries({ advertisers: '0.000025', mediators: '0.999975' })) {
    const lopsided = referenceMarket(200_000, '--advertiser-share', share)
    const times = inTurns(5, { opm: () => run(lopsided), paced: () => run(lopsided, '--mechanism', 'paced') })
    printRatio(`paced ÷ OPM, with five ${side}`, times.paced.ms, times.opm.ms, 2)
  }
}

export function benchScaling(): void {
  const works = {
    run,
    rolling: (market: string) => run(market, '--mechanism', 'rolling'),
    'run --save': (market: string) => afresh((path) => run(market, '--save', path)),
  }
  for (const [name, work] of Object.entries(works)) {
    const { small, medium, large } = inTurns(3, {
      small: () => work(referenceMarket(20_000)),
      medium: () => work(referenceMarket(200_000)),
      large: () => work(referenceMarket(2_000_000)),
    })
    printRatio(`${name}, 200,000 ÷ 20,000 entities`, medium.ms, small.ms, 12)
    printRatio(`${name}, 2,000,000 ÷ 200,000 entities`, large.ms, medium.ms, 12)
    printRatio('  their peak memory', large.megabytes, medium.megabytes, 12, 'MB')
  }
}

export function benchShapes(): void {
  const market = referenceMarket(200_000)
  let gathered = 0
  const shapes = {
    'capacities of 10^9': reshaped(market, 'capacious', (cells) => (cells[3] ? cells.with(3, '1000000000') : cells)),
    'one mediator with 50,000 users': reshaped(market, 'crowded', (cells, row) =>
      cells[5] && gathered++ < 50_000 ? cells.with(1, 'Crowd').with(4, `u${row}`) : cells,
    ),
    'all amounts equal': reshaped(market, 'level', (cells) => cells.with(cells[2] ? 2 : 5, '0.5')),
  }
  for (const mechanism of ['opm', 'rolling', 'paced']) {
    const runs = Object.entries({ ordinary: market, ...shapes }).map(
      ([name, path]) => [name, () => run(path, '--mechanism', mechanism)] as const,
    )
    const { ordinary, ...others } = inTurns(5, Object.fromEntries(runs))
    for (const [name, { ms }] of Object.entries(others)) {
      printRatio(`${mechanism}, ${name} ÷ ordinary`, ms, ordinary!.ms, null)
    }
  }
}

export function benchSweep(): void {
  const [FEW, MANY] = [10_000, 50_000]
  const market = referenceMarket(10_000)
  const sweep = (runs: number): Cost => opm('sweep', market, '--seed', '1', '--json', '--runs', String(runs))
  const { few, many } = inTurns(3, { few: () => sweep(FEW), many: () => sweep(MANY) })
  const costs = rowsOf(market).flatMap(([, , , , , cost]) => (cost ? [Number(cost)] : []))
  const sorts = Array.from({ length: 101 }, () => {
    const copy = Float64Array.from(costs)
    const start = performance.now()
    copy.sort()
    return performance.now() - start
  })
  printRatio('one more run, 10,000 entities ÷ one sort of users', (many.ms - few.ms) / (MANY - FEW), median(sorts), 0.1)
  printFigure('cores busy', (many.cpuMs - few.cpuMs) / (many.ms - few.ms), 'cores')
}

/** Taking a short sweep from a long one leaves out starting, making the market and warming up. */
export function benchContenders(): void {
  for (const entities of [100, 1000]) {
    const [few, many] = [300_000 / entities, 1_500_000 / entities]
    const sweep = (mechanism: string, runs: number): number =>
      opm('sweep', ...`--entities ${entities} --mechanism ${mechanism} --runs ${runs} --seed 1 --workers 1`.split(' '))
        .cpuMs
    const oneMore = (mechanism: string) => () => ({
      cpuMs: (sweep(mechanism, many) - sweep(mechanism, few)) / (many - few),
    })
    const { greedy, ...others } = inTurns(7, {
      greedy: oneMore('greedy'),
      rolling: oneMore('rolling'),
      paced: oneMore('paced'),
    })
    for (const [name, { cpuMs }] of Object.entries(others)) {
      printRatio(`one more ${name} run ÷ greedy, ${entities} entities, CPU`, cpuMs, greedy.cpuMs, 2)
    }
  }
}
