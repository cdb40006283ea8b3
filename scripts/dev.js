// Runs the app from its sources, with hot reload. Arguments go to electron-vite.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { STAMP } from './build.js'
import { handOver } from './hand-over.js'
import { ensureInstalled } from './install.js'
import { recentNode } from './node-binary.js'
import { ROOT, runTool, toolScript } from './tools.js'

ensureInstalled()
if (process.env.OPM_DESK_ELECTRON) {
  process.env.ELECTRON_EXEC_PATH = process.env.OPM_DESK_ELECTRON
} else if (!runTool('install-electron', [])) {
  console.error('error: Electron could not be downloaded. Name a binary in OPM_DESK_ELECTRON.')
  process.exit(1)
}

// Unfinished code stays away from real sessions, and does not hand over to an app that is open.
process.env.OPM_DESK_HOME ||= join(ROOT, 'node_modules/.cache/opm-desk-home')
// Chromium refuses to sandbox the root user.
if (process.getuid?.() === 0) process.env.NO_SANDBOX = '1'
// Terminals inside Electron editors set this, and it would turn the app into plain Node.
delete process.env.ELECTRON_RUN_AS_NODE
// `out/` is about to hold a development build, which no other command may take for the real one.
rmSync(STAMP, { force: true })
handOver(recentNode(), [toolScript('electron-vite'), 'dev', '--watch', ...process.argv.slice(2)])
