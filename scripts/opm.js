#!/usr/bin/env node
import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { nodeIsRecent, recentNode } from './node-binary.js'

const cli = new URL('../out/main/cli.js', import.meta.url)

if (!existsSync(cli)) {
  console.error('error: OPM Desk is not built yet. Run "npm run build" in its folder.')
  process.exitCode = 2
} else if (nodeIsRecent) {
  await import(cli.href)
} else {
  const { handOver } = await import('./hand-over.js')
  handOver(recentNode(), [fileURLToPath(cli), ...process.argv.slice(2)])
}
