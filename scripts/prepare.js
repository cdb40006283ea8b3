// Installs and builds whatever is missing or stale. The other scripts import this first.
import ensureBuilt from './build.js'
import { ensureInstalled } from './install.js'

try {
  ensureInstalled()
  ensureBuilt()
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`)
  process.exit(1)
}
