// Exporting and resuming a saved session, beside the plain script on the same market.
import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { SCRATCH, referenceMarket } from './markets.ts'
import { type Cost, inTurns, opm, plainScript, printRatio } from './measure.ts'

const EXPORTS: Record<string, { flags: string[]; target: number }> = {
  'one statement as pdf': { flags: ['--format', 'pdf', '--mediator', 'M1'], target: 0.6 },
  pdf: { flags: ['--format', 'pdf'], target: 1.5 },
  html: { flags: ['--format', 'html'], target: 1.5 },
  csv: { flags: ['--format', 'csv'], target: 3 },
  json: { flags: ['--format', 'json'], target: 3 },
  xlsx: { flags: ['--format', 'xlsx'], target: 6 },
}

function saved(entities: number, name: string, ...flags: string[]): string {
  const path = join(SCRATCH, `${name}.opm`)
  opm('run', referenceMarket(entities), '--seed', '1', '--save', path, '--force', ...flags)
  return path
}

const exported = (session: string, work: string): Cost =>
  opm('export', session, ...EXPORTS[work]!.flags, '--out', join(SCRATCH, `export ${work}`))

export function benchExports(): void {
  const [finished, begun] = [saved(200_000, 'finished'), saved(200_000, 'begun', '--stop-after', '0')]
  const resumed = join(SCRATCH, 'resumed.opm')
  const { script, resume, ...costs } = inTurns<string, Cost>(5, {
    script: () => plainScript(referenceMarket(200_000)),
    ...Object.fromEntries(Object.keys(EXPORTS).map((work) => [work, () => exported(finished, work)])),
    resume() {
      copyFileSync(begun, resumed)
      return opm('resume', resumed)
    },
  })
  printRatio('resume from the start ÷ the plain script', resume!.ms, script!.ms, 1.5)
  for (const [work, { ms }] of Object.entries(costs)) {
    printRatio(`${work} ÷ the plain script`, ms, script!.ms, EXPORTS[work]!.target)
  }
  const larger = saved(1_000_000, 'larger')
  for (const [work, { megabytes }] of Object.entries(costs)) {
    printRatio(`${work}: peak memory, 1,000,000 ÷ 200,000`, exported(larger, work).megabytes, megabytes, null, 'MB')
  }
}
