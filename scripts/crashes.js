// Kills the command line at random moments; see docs/session-file.md.
import './prepare.js'
import { runScript } from './tools.js'

process.exitCode = runScript('test/safety/crashes.js', process.argv.slice(2)) ? 0 : 1
