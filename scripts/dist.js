// Builds this system's installers into dist/. Arguments go to electron-builder.
import './prepare.js'
import { runTool } from './tools.js'

const args = ['--config', 'scripts/installers.js', '--publish', 'never', ...process.argv.slice(2)]
process.exitCode = runTool('electron-builder', args) ? 0 : 1
