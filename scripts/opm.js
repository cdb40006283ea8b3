#!/usr/bin/env node
import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { nodeIsRecent, recentNode } from './node-binary.js'

const cli = new URL('../out/main/cli.js', import.meta.url)
const args = process.argv.slice(2)
// A run that is not saved does what the library does, which needs no SQLite. Other commands gain little, or need it.
const needsNoSqlite = args[0] === 'run' && !args.some((arg) => arg.startsWith('--save'))
// The command line finds its files through `import.meta.dirname`, which came with Node 20.11.
const runsHere = nodeIsRecent || (needsNoSqlite && 'dirname' in import.meta)

if (!existsSync(cli)) {
  console.error('error: OPM Desk is not built yet. Run "npm run build" in its folder.')
  process.exitCode = 2
} else if (runsHere) {
  await import(cli.href)
} else {
  const { handOver } = await import('./hand-over.js')
  handOver(recentNode(), [fileURLToPath(cli), ...args])
}
