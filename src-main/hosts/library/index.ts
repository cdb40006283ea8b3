// The package's entry for programs. It must run on Node 20, and load neither SQLite nor Electron.
import { z } from 'zod'
import { describeProblem } from '#shared/errors'
import { LIMITS } from '#shared/limits'
import { wholeNumber } from '#shared/settings'
import { validate } from '#shared/validation'
import { readFiles } from '../../operations/input'
import * as operations from '../../operations/run'
import { readOptionsSchema, toRequest } from './arguments'
import { fromLayout, toLayout, toReport } from './layout'
import type * as Api from './opm-desk'

export { OpmError } from '#shared/errors'

const pathsSchema = z.array(z.string().min(1), { error: 'Name a file, or a list of files.' }).min(1, 'Name a file.')
const count = (what: string): z.ZodType<number | null> =>
  wholeNumber(`The number of ${what}`, 1, LIMITS.entities).nullable().default(null)
const countsSchema = z.looseObject({
  entities: count('entities'),
  advertisers: count('advertisers'),
  mediators: count('mediators'),
})

export const readMarket: typeof Api.readMarket = async (paths, options = {}) => {
  const files = validate(pathsSchema, typeof paths === 'string' ? [paths] : paths)
  const { market, currency, warnings } = await readFiles(files, validate(readOptionsSchema, options))
  return { ...toLayout(market), currency, warnings: warnings.map(describeProblem) }
}

export const runMarket: typeof Api.runMarket = (market, settings = {}) => {
  const result = operations.runMarket(fromLayout(market), toRequest(settings))
  return { ...result, trades: [...result.trades], forwarding: [...result.forwarding] }
}

export const startMarket: typeof Api.startMarket = (given = {}) => {
  const { entities, advertisers, mediators, ...settings } = validate(countsSchema, given)
  const running = operations.startMarket({
    ...toRequest(settings),
    declared: entities ?? (advertisers && mediators && advertisers + mediators),
    declaredAdvertisers: advertisers,
    declaredMediators: mediators,
  })
  return { settings: { ...running.settings }, arrive: (participant) => running.arrive(toReport(participant)) }
}
