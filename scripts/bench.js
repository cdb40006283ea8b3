// Arguments name the parts to run; see docs/performance.md.
import './prepare.js'
import { runScript } from './tools.js'

process.exitCode = runScript('scripts/bench/main.ts', process.argv.slice(2)) ? 0 : 1
