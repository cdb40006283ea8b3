// The package's entry for programs. It must run on Node 20, and load neither SQLite nor Electron.
import { z } from 'zod'
import { describeProblem } from '#shared/errors'
import { SETTINGS } from '#shared/settings'
import { validate } from '#shared/validation'
import { readFiles } from '../../operations/input'
import * as operations from '../../operations/run'
import { readOptionsSchema, toRequest } from './arguments'
import { fromLayout, timesFrom, toLayout, toReport } from './layout'
import type * as Api from './opm-desk'

export { OpmError } from '#shared/errors'

const pathsSchema = z.array(z.string().min(1), { error: 'Name a file, or a list of files.' }).min(1, 'Name a file.')
const countsSchema = z.looseObject({
  entities: SETTINGS.declared.schema,
  advertisers: SETTINGS.declaredAdvertisers.schema,
  mediators: SETTINGS.declaredMediators.schema,
})

export const readMarket: typeof Api.readMarket = async (paths, options = {}) => {
  const files = validate(pathsSchema, typeof paths === 'string' ? [paths] : paths)
  const { market, currency, provenance, warnings } = await readFiles(files, validate(readOptionsSchema, options))
  return {
    ...toLayout(market, provenance.times),
    currency,
    lot: provenance.lot,
    skipped: provenance.skipped,
    warnings: warnings.map(describeProblem),
  }
}

export const runMarket: typeof Api.runMarket = (layout, settings = {}) => {
  const { market, times } = fromLayout(layout)
  const { request, windowStart } = toRequest(settings)
  const result = operations.runMarket(market, operations.placeWindow(request, windowStart, market, times))
  return { ...result, trades: [...result.trades], forwarding: [...result.forwarding] }
}

export const startMarket: typeof Api.startMarket = (given = {}) => {
  const { entities, advertisers, mediators, ...settings } = validate(countsSchema, given)
  const { request, windowStart } = toRequest(settings)
  const times = timesFrom(windowStart)
  const counted = {
    ...operations.placeWindow(request, windowStart, [], times),
    declared: entities ?? (advertisers && mediators && advertisers + mediators),
    declaredAdvertisers: advertisers,
    declaredMediators: mediators,
  }
  const running = operations.startMarket(counted, times)
  return { settings: { ...running.settings }, arrive: (participant) => running.arrive(toReport(participant, times)) }
}
