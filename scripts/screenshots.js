// Draws the pictures in docs/ anew.
import './prepare.js'
import { runScript } from './tools.js'

process.exitCode = runScript('scripts/take-screenshots.ts', []) ? 0 : 1
