import { cpus, totalmem } from 'node:os'
import { benchContenders, benchRun, benchScaling, benchShapes, benchSweep } from './commands.ts'
import { benchEntries, benchSetUp } from './entries.ts'
import { benchExports } from './exports.ts'
import { benchLimits } from './limits.ts'
import { benchLongWork } from './long-work.ts'
import { benchScreens } from './screens.ts'
import { benchSeason } from './season.ts'
import { benchShares } from './shares.ts'
import { benchStatements } from './statements.ts'
import { benchToTheEnd } from './to-the-end.ts'

const PARTS: Record<string, () => void | Promise<void>> = {
  run: benchRun,
  sweep: benchSweep,
  contenders: benchContenders,
  shares: benchShares,
  shapes: benchShapes,
  scaling: benchScaling,
  screens: benchScreens,
  'to-the-end': benchToTheEnd,
  limits: benchLimits,
  entries: benchEntries,
  'set-up': benchSetUp,
  exports: benchExports,
  statements: benchStatements,
  season: benchSeason,
  'long-work': benchLongWork,
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name))
if (unknown) {
  console.error(`error: There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`)
  process.exit(2)
}

const memory = `${Math.round(totalmem() / 1024 ** 3)} GB`
console.log(`${cpus().length} × ${cpus()[0]?.model}, ${memory}, ${process.platform}, Node ${process.version}`)
console.log('Medians, with warm disk caches. Making the markets is not counted.')
for (const name of chosen) {
  console.log(`\n${name}`)
  await PARTS[name]!()
}
