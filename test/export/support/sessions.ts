import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { exportSession } from '../../../src-main/operations/export'
import { generateMarket } from '../../../src-main/lab/generator'
import { createSession } from '../../../src-main/session/run/create'
import { withSessionFile } from '../../../src-main/session/store/with-session'
import { referenceRecipe } from '#shared/lab/generator'
import { toAmount } from '#shared/money'
import { ignoreProgress } from '#shared/progress'
import { settingsRequestSchema } from '#shared/settings'
import { scratchFolder } from '../../hosts/support/scratch'

export const advertiser = (id, value, capacity) => ({
  role: 'advertiser',
  id,
  value: toAmount(String(value)),
  capacity,
})

export const mediator = (id, users) => ({
  role: 'mediator',
  id,
  userIds: users.map(([user]) => user),
  costs: users.map(([, cost]) => toAmount(String(cost))),
})

export const generated = (entities) => generateMarket(referenceRecipe(entities, 5))

/** The first two arrivals are observed, and set a charge of 7 and a payout of 5. */
export const IN_FILE_ORDER = { order: 'file', observe: 2, alpha: '0', r: '0.5' }
export const SETTERS = [advertiser('ChargeSetter', 7, 1), mediator('PayoutSetter', [['setterUser', 5]])]

/** Alpha takes ann, then Beta takes bob and cat. Broker's level goes from 3.17 to 4.44, and dan is left waiting. */
export const SMALL_MARKET = [
  ...SETTERS,
  mediator('Broker', [
    ['ann', 1.23],
    ['bob', 3.17],
    ['cat', 3.86],
    ['dan', 4.44],
    ['eve', 6.61],
  ]),
  advertiser('Alpha', 9.91, 1),
  advertiser('Beta', 8.78, 2),
  advertiser('Gamma', 6.52, 1),
]

export const AWKWARD_NAMES = [
  ...['=1+1', '<b>x</b>', 'Łódź', 'Москва', 'Αθήνα', '007', '7', '+SUM(A1)', '-5', '@cmd', "'=2*3", "'plain"],
  ...['a"b,c;d', '</svg><script>', '&amp;', '_x0041_', 'two\nlines', '{a|b}', '1e3', 'TRUE'],
]

/** Every name is an advertiser, a mediator and a user, and all of them trade. */
export const marketNamed = (names) => [
  ...SETTERS,
  ...names.flatMap((name, index) => [advertiser(name, 8 + index, 1), mediator(name, [[name, 2.5]])]),
]

/** Runs the market to its end, unless `arrivals` says otherwise. Returns the session's path. */
export function saveSession(market, settings = {}, session = {}) {
  const path = join(scratchFolder(), 'session.opm')
  const request = settingsRequestSchema.parse({ seed: 11, ...settings })
  createSession(path, { name: 'Spring sale', source: 'A test', market, request, arrivals: market.length, ...session })
  return path
}

export async function exported(from, format, { participant: party, table } = {}) {
  const path = join(scratchFolder(), `report.${format}`)
  const { warnings } = await exportSession({ from, format, to: path, party, table }, ignoreProgress)
  return { path, warnings, bytes: readFileSync(path) }
}

export async function issuedBy(issuer, path) {
  await withSessionFile(path, (file) => file.write(() => file.setProperties({ issuer })))
  return path
}
