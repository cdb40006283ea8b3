// Exporting and resuming a saved session, beside the plain script on the same market.
import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { SCRATCH, referenceMarket } from './markets.ts'
import { type Cost, inTurns, opm, plainScript, printFigure, printRatio } from './measure.ts'

const FORMATS = ['pdf', 'html', 'csv', 'json', 'xlsx']

export function benchExports(): void {
  const market = referenceMarket(200_000)
  const [finished, begun, resumed] = ['finished', 'begun', 'resumed'].map((name) => join(SCRATCH, `${name}.opm`)) as [
    string,
    string,
    string,
  ]
  opm('run', market, '--seed', '1', '--save', finished)
  opm('run', market, '--seed', '1', '--save', begun, '--stop-after', '0')
  const exported = (format: string, ...more: string[]): Cost =>
    opm('export', finished, '--format', format, '--out', join(SCRATCH, `export-${format}`), ...more)

  const { script, ...costs } = inTurns<string, Cost>(3, {
    script: () => plainScript(market),
    ...Object.fromEntries(FORMATS.map((format) => [`export as ${format}`, () => exported(format)])),
    'one statement as pdf': () => exported('pdf', '--mediator', 'M1'),
    'resume from the start'() {
      copyFileSync(begun, resumed)
      return opm('resume', resumed)
    },
  })
  for (const [work, { ms, megabytes }] of Object.entries(costs)) {
    printRatio(`${work} ÷ the plain script`, ms, script!.ms, null)
    printFigure('  peak memory', megabytes, 'MB')
  }
}
