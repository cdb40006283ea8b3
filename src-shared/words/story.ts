// An arrival told in sentences: in full for the one on screen, and in a line for each of those before it.
import { countOf, formatCount, listOf, withCurrency } from '../format'
import type { MechanismInfo } from '../mechanisms'
import { type Money, moneyTimes, subtract, toAmount } from '../money'
import type { Reporter, Step, Story, TradeStep, TurnStep } from '../views/story'
import { NO_PAYOUT, facedPrice } from './fee'
import { tellIncrement } from './increments'
import { type LotStyle, countUnits, isWorthSaying } from './lots'
import { announcePrice, describeSetters, whyPrice } from './prices'
import { type Sentence, listed, say } from './sentence'

export type StoryStyle = LotStyle & { mechanism: MechanismInfo }

export interface Paragraph {
  sentence: Sentence
  /** The posting that it announces, if it does. */
  posting?: number
  /** It tells a mediator what to forward. */
  forwards?: boolean
}

const units = (count: number, usual: string, { lot }: LotStyle): string =>
  countOf(count, isWorthSaying(lot) ? 'lot' : usual)
const priceName = ({ role }: Reporter): string => (role === 'advertiser' ? 'charge' : 'payout')
const aPartnerOf = ({ role }: Reporter): string => (role === 'advertiser' ? 'a mediator' : 'an advertiser')

/** `offers 8.00 each for 3 users`, or `brings 2 users, who cost 1.00 and 7.00`. */
function report({ role, size, amounts }: Reporter, style: LotStyle): string {
  const areAlike = amounts.length > 1 && amounts[0] === amounts.at(-1)
  const shown = areAlike
    ? `${withCurrency(amounts[0]!, style)} each`
    : listOf(amounts.map((amount) => withCurrency(amount, style)))
  const counted = countUnits(size, 'user', style.lot)
  if (role === 'advertiser') return `offers ${shown} ${size > 1 ? 'each for up to' : 'for'} ${counted}`
  return `brings ${counted}${shown && `, costing ${shown}`}`
}

/** The ledger says what is assignable. The amounts are compared only to tell a tie from the rest. */
function verdict({ who, price, winsTie, assignable, hasNoPayout }: TurnStep, style: LotStyle): string {
  if (hasNoPayout) return `It cannot trade, because ${NO_PAYOUT}.`
  if (price === null) return 'There is no price, so it cannot trade. Nobody gets a second turn.'
  const terms = `the ${priceName(who)} of ${withCurrency(price, style)}`
  const isTied = who.amounts.includes(price)
  if (who.role === 'advertiser') {
    const tie = `equals ${terms} and ${winsTie ? 'wins' : 'loses'} the tie`
    const comparison = isTied ? tie : `is ${assignable > 0 ? 'above' : 'below'} ${terms}`
    return `Its offer ${comparison}, so it ${assignable > 0 ? 'can trade' : 'is priced out'}.`
  }
  if (who.size === 0) return 'It has nothing to trade.'
  const below = `${winsTie && (isTied || who.amounts.length === 0) ? 'at or below' : 'below'} ${terms}`
  const tie = isTied && !winsTie ? ' A cost equal to the payout loses the tie.' : ''
  if (assignable === 0)
    return `${who.size === 1 ? 'Its cost is not' : 'None of its costs is'} ${below}, so it is priced out.${tie}`
  const which =
    who.size === 1
      ? 'Its cost is'
      : assignable === who.size
        ? 'All its costs are'
        : `${formatCount(assignable)} of its costs ${assignable === 1 ? 'is' : 'are'}`
  return `${which} ${below}, so ${units(assignable, 'user', style)} can trade.${tie}`
}

function tellTurn(turn: TurnStep, story: Story, style: StoryStyle): Sentence {
  const { who, instead } = turn
  const isOwn = who.entity === story.who.entity
  const opening = !isOwn
    ? say`${who}'s turn comes: it ${report(who, style)}. `
    : (story.steps[0] !== turn || story.untold.turns > 0) && say`Now ${who}'s report is read. `
  const { fee, words } = style.mechanism
  const why =
    instead &&
    say`${instead.faced ?? (who.role === 'advertiser' ? 'A mediator' : 'An advertiser')} already waits at ${withCurrency(facedPrice(turn.price!, who.role, fee), style)}, and ${words.ownPrice}. So ${who} gets ${withCurrency(turn.price!, style)} in place of the posted ${withCurrency(instead.posted, style)}. `
  return say`${opening}${why}${verdict(turn, style)}`
}

function tellTrade({ advertiser, mediator, users, charge, payout, fills }: TradeStep, style: StoryStyle): Sentence {
  const { count } = users
  const sum = (price: Money): string =>
    count === 1
      ? withCurrency(price, style)
      : `${formatCount(count)} × ${withCurrency(price, style)} = ${withCurrency(moneyTimes(toAmount(price), count), style)}`
  const first = users.first.map((user) => say`${user} (cost ${withCurrency(user.cost, style)})`)
  const named = first.length === count && say`, ${listed({ count, first })}`
  const taken = count === 1 ? 'cheapest waiting user' : `${formatCount(count)} cheapest waiting users`
  const { renewsPrice, fee } = style.mechanism
  const kept = renewsPrice && subtract(charge, payout) !== (fee ?? '0') && ': each keeps the price that it was given'
  const covered = toAmount(payout) > toAmount(charge) && ' The surplus so far covers the difference.'
  return say`${advertiser} takes ${mediator}'s ${taken}${named}${fills && ', and is full'}. ${advertiser} owes ${sum(charge)}, and ${mediator} is owed ${sum(payout)}${kept}.${covered}${fee !== undefined && ` The fee is ${sum(fee)}.`}`
}

function tellStep(step: Step, story: Story, style: StoryStyle): Paragraph {
  const { mechanism } = style
  switch (step.kind) {
    case 'price': {
      const isRepeat = story.steps.find(({ kind }) => kind === 'price') !== step
      const why =
        isRepeat && (step.price.charge || step.isUnchanged) ? describeSetters(step) : whyPrice(step, mechanism, style)
      const announced = { strong: `${announcePrice(step, mechanism, style)}.` }
      return { sentence: say`${announced}${why.length > 0 && ' '}${why}`, posting: step.price.posting }
    }
    case 'turn':
      return { sentence: tellTurn(step, story, style) }
    case 'trade':
      return { sentence: tellTrade(step, style) }
    case 'increment':
      return { sentence: tellIncrement(step, style), forwards: true }
    case 'expiry':
      return { sentence: say`The wait of ${listed(step.who)} expires: ${mechanism.words.expiry}.` }
  }
}

const ownTurn = ({ steps, who }: Story): TurnStep | undefined =>
  steps.find((step): step is TurnStep => step.kind === 'turn' && step.who.entity === who.entity)

function tellUntold({ untold, trades, who }: Story, style: LotStyle): Sentence {
  const left = Object.entries(untold).filter(([, count]) => count > 0)
  if (left.length === 0) return []
  const more = listOf(left.map(([what, count]) => countOf(count, `more ${what.slice(0, -1)}`)))
  const verb = who.role === 'advertiser' ? 'takes' : 'places'
  return say`This arrival also brings ${more}.${untold.trades > 0 && say` In all, ${who} ${verb} ${units(trades, 'user', style)}.`}`
}

function tellEnding(story: Story, style: StoryStyle, isLast: boolean): Sentence {
  const { who, stage, waiting } = story
  const { words } = style.mechanism
  if (stage === 'sealed') {
    const why = isLast
      ? 'the market has ended, so it never gets a turn'
      : 'the mechanism does not read it until its turn, when it is given the price of that moment'
    return say`${who}'s report stays sealed: ${why}. A turn needs ${aPartnerOf(who)} who is sealed or waiting too, and there is none.`
  }
  const left = stage === 'judged' ? ownTurn(story)!.assignable - story.trades : 0
  if (left > 0) {
    const [unit, wanted, onOffer] =
      who.role === 'advertiser' ? ['slot', 'a user', waiting.users] : ['user', 'an advertiser', waiting.slots]
    const waits = say`${isLast && 'The market ends while '}${who} has ${units(left, unit, style)} waiting`
    return onOffer ? say`${waits}, although the other side waits too: ${words.heldBack}.` : say`${waits} for ${wanted}.`
  }
  const others = [
    waiting.slots > 0 && units(waiting.slots, 'slot', style) + (isWorthSaying(style.lot) ? ' wanted' : ''),
    waiting.users > 0 && units(waiting.users, 'user', style) + (isWorthSaying(style.lot) ? ' on offer' : ''),
  ]
  return others.some(Boolean)
    ? say`${isLast ? 'Left' : 'Still'} waiting in the market: ${listOf(others.filter((text) => text !== false))}.`
    : []
}

export const storyTitle = ({ who, arrival }: Story, style: LotStyle): Sentence =>
  say`Arrival ${formatCount(arrival)}: ${who} ${report(who, style)}`

/** `isLast`: the market has ended with this arrival, so nothing may be promised for later. */
export function tellStory(story: Story, style: StoryStyle, isLast = false): Paragraph[] {
  const observed = 'It is only observed. The first arrivals never trade: their reports set the prices for the rest.'
  return [
    { sentence: say`${story.stage === 'observed' && observed}` },
    ...story.steps.map((step) => tellStep(step, story, style)),
    { sentence: tellUntold(story, style) },
    { sentence: tellEnding(story, style, isLast) },
  ].filter(({ sentence }) => sentence.length > 0)
}

/** What became of a participant at its turn. Only the arriving one's trades are all in this story. */
function summariseTurn(turn: TurnStep, story: Story, style: StoryStyle): Sentence {
  const { who } = turn
  const isOwn = turn === ownTurn(story)
  const subject = say`${who}${!isOwn && "'s turn comes, and it"}`
  if (turn.price === null) return say`${subject} meets no ${turn.hasNoPayout ? 'payout' : 'price'}.`
  if (who.size === 0) return say`${subject} brings no users.`
  const price = withCurrency(turn.price, style)
  if (turn.assignable === 0)
    return say`${subject} is priced out at ${price}${turn.instead && `, ${style.mechanism.fee ? 'set by' : 'the price of'} ${aPartnerOf(who)} who waits`}.`
  if (!isOwn) return say`${subject} can trade at ${price}.`
  if (story.trades > 0)
    return say`${who} ${who.role === 'advertiser' ? 'takes' : 'places'} ${units(story.trades, 'user', style)} at ${price}.`
  return say`${who} waits with ${units(turn.assignable, who.role === 'advertiser' ? 'slot' : 'user', style)} at ${price}.`
}

/** A line for each price and each turn, the newest first. The line about the arriving participant has the arrival's number. */
export function summariseStory(story: Story, style: StoryStyle): (Paragraph & { arrival?: number })[] {
  const { who, stage, arrival } = story
  const own = ownTurn(story)
  const lines = story.steps.toReversed().flatMap((step) => {
    if (step.kind === 'price')
      return { sentence: say`${announcePrice(step, style.mechanism, style)}.`, posting: step.price.posting }
    if (step.kind !== 'turn') return []
    return { sentence: summariseTurn(step, story, style), arrival: step === own ? arrival : undefined }
  })
  if (own) return lines
  return stage === 'observed'
    ? [...lines, { sentence: say`${who} is observed.`, arrival }]
    : [{ sentence: say`${who} arrives, and is sealed.`, arrival }, ...lines]
}
