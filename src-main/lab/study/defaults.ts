// What a study plays where its request is silent.
import { proposeGuess } from '#shared/lab/guess'
import type { StudyPlan, StudyRequest } from '#shared/lab/study'
import type { RuleLists } from '#shared/lab/sweep'
import { type Amount, type Money, toMoney } from '#shared/money'
import { DEFAULT_MECHANISM } from '#shared/settings'
import { Book } from '../../engine/book'
import { optimumOf } from '../../engine/canonical'
import { toEntities } from '../../engine/order'
import { practicalRate } from '../../engine/presets'
import { CONTENDERS, contenderNamed } from '../contenders'
import { generateMarket } from '../generator'
import { affordableSize } from '../preview'
import type { Subject } from '../subject'

/** A scenario plays about this many reported amounts for each contender, which takes some tenths of a second. */
const UNITS_PLAYED = 50_000
const SAMPLES = { least: 5, most: 200 }
const RATES = ['0.02', '0.05', '0.1', '0.2', '0.3', '0.5']
const ALPHAS = ['0', '0.000001', '0.00001', '0.0001', '0.001', '0.01']
/** The fees to try, as multiples of what an optimal trade gains on average. */
const FEE_FACTORS = [0.1, 0.2, 0.4, 0.6, 1, 1.4]

export interface Scale {
  price: Money
  gainPerTrade: Amount
}

/** The amount with the fewest digits in (low, high], or `high` if there is none. */
function roundest(low: Amount, high: Amount): Amount {
  for (let grain = 1e15; grain >= 1; grain /= 10) {
    const rounded = Math.round((low + high) / 2 / grain) * grain
    if (rounded > low && rounded <= high) return rounded
  }
  return high
}

/** A recipe is judged by one large draw of its own. The price of each draw would tell a mechanism what nobody can know. */
export function scaleOf({ recipe, entities, at }: Subject): Scale {
  const usual = recipe && { ...recipe, seed: 0, largeAdvertiser: 0, largeMediator: 0 }
  const market = usual ? generateMarket({ ...usual, entities: affordableSize(usual) }) : at(entities)
  const book = new Book(toEntities(market, { seed: 0, ties: 'id' }))
  const { slots, users } = book
  const { trades, gain, clearingPrice } = optimumOf(book)
  if (trades === 0) return { price: toMoney(clearingPrice), gainPerTrade: 0 }
  // Any price between these amounts lets in the optimal units, give or take one in fifty.
  const [inside, outside] = [Math.ceil(0.98 * trades), Math.floor(1.02 * trades) + 1]
  const low = Math.max(users.amountAt(inside), outside <= slots.length ? slots.amountAt(outside) : 0)
  const high = Math.min(slots.amountAt(inside), outside <= users.length ? users.amountAt(outside) : Infinity)
  return { price: toMoney(roundest(low, high)), gainPerTrade: Number(gain) / trades }
}

function defaultLists({ question, lists }: StudyRequest, size: number, { price, gainPerTrade }: Scale): RuleLists {
  if (question === 'rates') {
    const rates = new Set([...RATES, practicalRate(size)])
    return { alpha: ALPHAS, r: [...rates].sort((a, b) => Number(a) - Number(b)), ...lists }
  }
  const fees = FEE_FACTORS.map((factor) => Math.round(Number((factor * gainPerTrade).toPrecision(1))))
  const fee = question === 'gain' ? [null, ...new Set(fees.filter(Boolean).map(toMoney))] : []
  return proposeGuess({ fee, ...lists }, price)
}

/** Asked to go without a setting, a study leaves out the mechanisms that need it, as long as another is left. */
function playable(mechanisms: string[], lists: RuleLists): string[] {
  const able = mechanisms.filter((name) => {
    const { needs } = contenderNamed(name).info
    const values: unknown[] = (needs && Reflect.get(lists, needs)) ?? []
    return values.length === 0 || values.some((value) => value !== null)
  })
  return able.length > 0 ? able : mechanisms
}

export function fillIn(request: StudyRequest, subject: Subject, scale: Scale): StudyPlan {
  const size = request.sizes[0] ?? subject.entities
  const online = CONTENDERS.flatMap(({ info }) => (info.isOffline ? [] : info.name))
  const isQuick = request.question === 'rates'
  const affordable = Math.round(UNITS_PLAYED / (size * Math.max(1, subject.unitsPerEntity)))
  const samples = Math.max(SAMPLES.least, Math.min(SAMPLES.most, affordable))
  const draws = request.draws ?? (subject.recipe ? samples : 1)
  return {
    ...request,
    mechanisms: playable(request.mechanisms ?? (isQuick ? [DEFAULT_MECHANISM] : online), request.lists),
    lists: defaultLists(request, size, scale),
    draws,
    // A new draw tells more than another order of an old one. OPM's runs are cheap enough to have both.
    runs: request.runs ?? (draws > 1 ? 1 : samples) * (isQuick ? 10 : 1),
  }
}
