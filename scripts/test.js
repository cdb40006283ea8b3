import './prepare.js'
import { runTool } from './tools.js'

const results = [
  runTool('vitest', ['run', '--config', 'test/vitest.config.ts']),
  runTool('playwright', ['test', '--config', 'test']),
]
process.exitCode = results.every(Boolean) ? 0 : 1
