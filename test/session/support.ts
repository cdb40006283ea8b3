import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { createSession } from '../../src-main/session/run/create'
import { readResult } from '../../src-main/session/queries/result'
import { SessionRunner } from '../../src-main/session/run/runner'
import { SessionFile } from '../../src-main/session/store/session-file'
import type { Market } from '#shared/market'
import { settingsRequestSchema } from '#shared/settings'
import { scratchFolder } from '../hosts/support/scratch'

export * from './markets'

export const requestOf = (settings = {}) => settingsRequestSchema.parse({ seed: 1, ...settings })

export function reopen(path: string) {
  const file = SessionFile.open(path)
  onTestFinished(() => file.close())
  return { path, file, runner: new SessionRunner(file) }
}

/** A draft, or with `arrivals` a session that has run so many. */
export function sessionOf(market: Market, settings = {}, arrivals?: number) {
  const path = join(scratchFolder(), 'test.opm')
  createSession(path, { name: 'Test', source: 'a test', market, request: requestOf(settings), arrivals })
  return reopen(path)
}

export const whole = (result) => ({ ...result, trades: [...result.trades], forwarding: [...result.forwarding] })
export const resultOf = (file: SessionFile) => whole(readResult(file))
