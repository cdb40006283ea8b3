// What the replay starts from: the reports, and the settings and figures that follow from them.
import { LIMITS } from '#shared/limits'
import { type Amount, MAX_AMOUNT, times, toMoney } from '#shared/money'
import { DEBT_WORDS } from '#shared/words/settlement'
import { type MarketFacts, marketFacts } from '../../engine/market-facts'
import type { Entity } from '../../engine/order'
import { knownObservedCount } from '../../engine/run'
import { arrivalClock } from '../../engine/schedule'
import { resolveSettings } from '../../engine/settings'
import type { Properties } from '../store/properties'
import { decimalsNeeded, nameOf } from '../store/reports'
import type { SessionFile } from '../store/session-file'
import { chainedChecksum, reportsChecksum } from '../store/checksum'

const outside = (column: string, least: number, most: number): string => `${column} NOT BETWEEN ${least} AND ${most}`

/** Each query finds a participant whose rows no valid report gives. */
const MALFORMED: [query: string, fault: string][] = [
  [`entity FROM entities WHERE ${outside('entity', 1, 2 ** 31)}`, 'has an impossible number'],
  [`entity FROM entities WHERE role NOT IN ('advertiser', 'mediator')`, 'has an unknown role'],
  [
    `entity FROM entities WHERE (value IS NULL) = (role = 'advertiser') OR ${outside('value', 0, MAX_AMOUNT)}`,
    'has an impossible value',
  ],
  [
    `entity FROM entities WHERE role = 'advertiser' AND ${outside('size', 1, LIMITS.capacity)}`,
    'has an impossible capacity',
  ],
  [`entity FROM entities WHERE ${outside('time', 0, MAX_AMOUNT)}`, 'has an impossible time'],
  [`mediator FROM users WHERE ${outside('cost', 0, MAX_AMOUNT)}`, 'has an impossible cost'],
  [
    `mediator FROM users LEFT JOIN entities ON entity = mediator
     WHERE role IS NOT 'mediator' OR position NOT BETWEEN 0 AND size - 1`,
    'has a user who does not belong to it',
  ],
  [
    `entity FROM entities WHERE role = 'mediator' AND size <> (SELECT count(*) FROM users WHERE mediator = entity)`,
    'lacks a user',
  ],
]

export function findMalformedReport(file: SessionFile): string | null {
  for (const [query, fault] of MALFORMED) {
    const entity = file.value<number>(`SELECT ${query} LIMIT 1`)
    if (entity !== undefined) return `The report of ${nameOf(file, entity)} ${fault}.`
  }
  return null
}

export function findChangedReport({ checksum }: Properties, entities: Entity[]): string | null {
  if (checksum === reportsChecksum(entities) || checksum === chainedChecksum(entities)) return null
  return 'The reports do not match their checksum: a name, an amount or a size was changed outside OPM Desk.'
}

type Figures = Record<string, string | number | boolean | null>

function firstDifference(stored: Figures, due: Figures, source: string): string | null {
  const name = Object.keys(due).find((key) => stored[key] !== due[key])
  if (name === undefined) return null
  return `The file has ${stored[name] ?? 'nothing'} for ${name}, but ${source} give ${due[name] ?? 'nothing'}.`
}

function figuresOf({ optimum, ...facts }: MarketFacts, decimals: number): Figures {
  return {
    'the number of advertisers': facts.advertisers,
    'the number of mediators': facts.mediators,
    'the number of slots': facts.slots,
    'the number of users': facts.users,
    "the largest participant's size": facts.largestSize,
    'the optimal number of trades': optimum.trades,
    'the optimal gain': toMoney(optimum.gain),
    'the clearing price': toMoney(optimum.clearingPrice),
    'the number of decimals': decimals,
  }
}

/** No replay gives what was paid before a correction, so its rows are held to the totals that were stored with them. */
function findWrongSettled(file: SessionFile, { corrects }: Properties): string | null {
  const differences = Object.entries(DEBT_WORDS).map(([part, { total }]) => {
    const debts = file.rows<[Amount, number]>('SELECT price, trades FROM settled WHERE part = ?', part)
    const sum = toMoney(debts.reduce((all, [price, trades]) => all + times(price, trades), 0n))
    const label = `the total ${total} before the correction`
    return firstDifference({ [label]: corrects?.settled?.[total] ?? '0' }, { [label]: sum }, 'the settled debts')
  })
  return differences.find(Boolean) ?? null
}

const named = (settings: object): Figures =>
  Object.fromEntries(Object.entries(settings).map(([name, value]) => [`the setting "${name}"`, value]))

/** Throws an `OpmError` where the settings contradict each other or the reports. */
export function findWrongSetting(file: SessionFile, properties: Properties, entities: Entity[]): string | null {
  const { request, settings, observed, closed, handOrdered, revision } = properties
  const facts = marketFacts(entities)
  const stored = figuresOf(properties.facts, properties.decimals)
  const wrongFigure = firstDifference(stored, figuresOf(facts, decimalsNeeded(entities)), 'the reports')
  if (wrongFigure) return wrongFigure
  const wrongSettled = findWrongSettled(file, properties)
  if (wrongSettled) return wrongSettled
  if (!settings) return observed !== null || closed || handOrdered ? 'A draft is marked as if it had run.' : null
  if (settings.live && !handOrdered) return 'A live market is not marked as ordered by hand.'

  // The settings were resolved at the start. Later edits can move a measured α, and can even empty the market.
  const measures = request.preset === 'paper' && request.alpha === null
  const factsAtStart = entities.length === 0 && revision > 0 && !request.live ? { ...facts, advertisers: 1 } : facts
  const due =
    measures && revision > 0 && settings.alpha !== null
      ? {
          ...resolveSettings({ ...request, alpha: settings.alpha }, factsAtStart, () => entities),
          preset: 'paper',
          alphaMeasured: true,
        }
      : resolveSettings(request, factsAtStart, () => entities)
  const wrongSetting = firstDifference(named(settings), named(due), 'the chosen settings')
  if (wrongSetting) return wrongSetting

  if (settings.window !== null) {
    const timeOf = arrivalClock(settings)
    for (const { report } of entities) timeOf(report)
  }
  // A live time window has no count until its price is posted.
  const count = knownObservedCount(
    entities,
    file.value('SELECT 1 FROM prices') ? { ...settings, live: false } : settings,
  )
  const label = 'the observed count'
  return firstDifference({ [label]: observed }, { [label]: count }, 'the settings')
}
