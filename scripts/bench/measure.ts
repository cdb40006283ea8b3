import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { ROOT } from '../tools.js'

export interface Cost {
  ms: number
  cpuMs: number
  userMs: number
  megabytes: number
}

const REPORT_USAGE = `import { isMainThread } from 'node:worker_threads'
  if (isMainThread) process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]!
}

function runProgram(
  program: string,
  args: string[],
  env = process.env,
): { ms: number; stdout: string; stderr: string } {
  const start = performance.now()
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8', env })
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error ?? stderr}`)
  return { ms: performance.now() - start, stdout, stderr }
}

/** From start to exit, under the Node that started npm. A Node 20 may restart under a newer one, and then both count. */
export function opm(...args: string[]): Cost {
  const node = process.env.npm_node_execpath ?? process.execPath
  const env = { ...process.env, NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(REPORT_USAGE)}` }
  const { ms, stderr } = runProgram(node, [join(ROOT, 'scripts/opm.js'), ...args], env)
  const usages = stderr.match(/^\{"userCPUTime".*/gm)!.map((line) => JSON.parse(line) as NodeJS.ResourceUsage)
  const total = (name: keyof NodeJS.ResourceUsage): number => usages.reduce((sum, usage) => sum + usage[name], 0)
  return {
    ms,
    cpuMs: (total('userCPUTime') + total('systemCPUTime')) / 1000,
    userMs: total('userCPUTime') / 1000,
    megabytes: total('maxRSS') / 1024,
  }
}

/** Only its wall time is known. */
export function plainScript(...args: string[]): Cost {
  // The interpreter itself: a version manager's shim would slow the baseline.
  const launcher = process.platform === 'win32' ? 'python' : 'python3'
  const python = runProgram(launcher, ['-c', 'import sys; print(sys.executable)']).stdout.trim()
  const { ms } = runProgram(python, [join(import.meta.dirname, 'plain_script.py'), ...args])
  return { ms, cpuMs: NaN, userMs: NaN, megabytes: NaN }
}

type Numbers<Figures> = { [Key in keyof Figures]: number }

function medians<Figures extends Numbers<Figures>>(taken: Figures[]): Figures {
  const keys = Object.keys(taken[0]!) as (keyof Figures)[]
  return Object.fromEntries(keys.map((key) => [key, median(taken.map((figures) => figures[key]))])) as Figures
}

/** The contenders take turns, so that a slow spell of the machine hits them all. Gives each one's medians. */
export function inTurns<Name extends string, Figures extends Numbers<Figures>>(
  rounds: number,
  contenders: Record<Name, () => Figures>,
): Record<Name, Figures> {
  const entries = Object.entries<() => Figures>(contenders)
  const taken = Array.from({ length: rounds }, () => entries.map(([, run]) => run()))
  const each = entries.map(([name], index) => [name, medians(taken.map((round) => round[index]!))])
  return Object.fromEntries(each)
}

/** Repeats are counted from 1. */
export async function medianOf<Figures extends Numbers<Figures>>(
  repeats: number,
  measure: (repeat: number) => Promise<Figures>,
): Promise<Figures> {
  const taken: Figures[] = []
  for (let repeat = 1; repeat <= repeats; repeat++) taken.push(await measure(repeat))
  return medians(taken)
}

const figure = (value: number, unit: string): string =>
  `${value.toLocaleString('en-US', { maximumSignificantDigits: 3 })} ${unit}`.padStart(12)

export function printFigure(work: string, value: number, unit = 'ms'): void {
  console.log(`  ${work.padEnd(56)}${figure(value, unit)}`)
}

export function printRatio(work: string, value: number, baseline: number, target: number | null, unit = 'ms'): void {
  const ratio = value / baseline
  const verdict = target === null ? '' : `  target ${target}×: ${ratio <= target ? 'met' : 'MISSED'}`
  console.log(`  ${work.padEnd(56)}${figure(value, unit)} ÷${figure(baseline, unit)} = ${ratio.toFixed(2)}×${verdict}`)
}
