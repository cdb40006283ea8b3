// npm run crashes [-- KILLS [SEED]]
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runKills } from './kills.js'

const [kills = 200, seed = 1] = process.argv.slice(2).map(Number)
if (!Number.isInteger(kills) || !Number.isInteger(seed)) throw new Error('Expected: npm run crashes -- KILLS SEED')

const folder = mkdtempSync(join(tmpdir(), 'opm-crashes-'))
console.error(`Working in ${folder}, which stays if a check fails.`)
console.table(await runKills({ folder, kills, seed, entities: 4000, log: console.error }))
rmSync(folder, { recursive: true })
