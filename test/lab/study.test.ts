// A study's sentences are results: each is held to the figures behind it.
import { describe, expect, test } from 'vitest'
import { difference } from '../../src-main/lab/study/compare'
import { study as runStudy } from '../../src-main/operations/study'
import { formatShare } from '#shared/format'
import { answerOf } from '#shared/lab/answers/index'
import { nameOf } from '#shared/lab/answers/parts'
import { referenceRecipe } from '#shared/lab/generator'
import { QUESTION_NAMES, SCENARIOS, isClearLead, studyRequestSchema } from '#shared/lab/study'
import { ignoreProgress } from '#shared/progress'
import { advertiser, mediator, range, sum } from '../engine/support'
import { WORKED_EXAMPLE } from '../session/markets'
import { WORKER_FILE } from './support'

async function ask(question, market, request = {}) {
  const source = typeof market === 'number' ? { recipe: referenceRecipe(market, 1) } : { market }
  const call = { source, request: studyRequestSchema.parse({ question, seed: 1, ...request }), command: 'opm' }
  const study = await runStudy({ ...call, workerFile: WORKER_FILE, threads: 1 }, ignoreProgress)
  const answer = answerOf(study)
  return { study, answer, ...answer.verdict, usual: study.rounds[0].cells }
}
const BLIND = { openingPrice: [null] }

test('paired differences find a small lead that separate margins would hide, and claim none from one run', () => {
  const luck = Float64Array.from(range(30), (draw) => (draw % 7) / 10)
  const ahead = luck.map((share, draw) => share + 0.01 + (draw % 2) / 1000)
  expect(isClearLead(difference(ahead, luck))).toBe(true)
  expect(isClearLead(difference(ahead, luck.toReversed()))).toBe(false)
  expect(isClearLead(difference(Float64Array.of(1), Float64Array.of(0)))).toBe(false)
})

describe('which mechanism', () => {
  test('names a clear winner, what the baselines give up, and each scenario in which the winner is beaten', async () => {
    const { study, usual, headline, sentences, items } = await ask('mechanism', 65, {
      draws: 30,
      mechanisms: ['opm', 'paced', 'greedy'],
      lists: BLIND,
    })
    const [opm, paced, greedy] = usual.map(({ meanShare }) => formatShare(meanShare))
    expect(headline).toBe('In the usual case, the best mechanism is Paced.')
    expect(sentences[0]).toContain(`Paced reaches ${paced} of the optimal gain, against ${opm} for Observe and price.`)
    expect(sentences[1]).toBe(
      `Continuous double auction reaches ${greedy}, which is less. It is not truthful: a lie moves the price.`,
    )
    const lowest = Math.min(...study.rounds.map(({ cells }) => cells[1].meanShare))
    expect(sentences[2]).toBe(
      `No contender wins in every scenario. Paced falls as low as ${formatShare(lowest)} (worst offers arrive first).`,
    )
    const lost = study.rounds.filter(({ cells }) => isClearLead(cells[2].overPick))
    expect(lost.map(({ scenario }) => scenario)).toEqual(expect.arrayContaining(['bestFirst', 'bothShade']))
    expect(sentences[3]).toBe(`Paced is clearly beaten in ${lost.length} of the 9 other scenarios:`)
    expect(new Set(items)).toEqual(
      new Set(
        lost.map(
          ({ scenario, cells: [, own, rival] }) =>
            `${SCENARIOS[scenario]}: ${formatShare(own.meanShare)}, against ${formatShare(rival.meanShare)} for Continuous double auction.`,
        ),
      ),
    )
  })

  test('claims no lead that may be chance, and says what a right guess is worth', async () => {
    const { headline, sentences, usual } = await ask('mechanism', 30, { draws: 30, mechanisms: ['paced', 'fixed'] })
    expect(usual.map((cell) => nameOf(cell))).toEqual([
      'Paced',
      'Paced (opening at 0.5, weight 2)',
      'Fixed price (opening at 0.5)',
    ])
    expect(headline).toMatch(
      /^In the usual case, and with a right guess at the price, the best mechanism is .*opening.* or .*opening.*\.$/,
    )
    expect(sentences[0]).toMatch(/^These runs cannot tell them apart.*may be chance\..* 0\.50 is about the price/)
    expect(sentences[0]).toContain(
      `Without a guess, the highest share is ${formatShare(usual[0].meanShare)} for Paced.`,
    )
  })

  test('names the losses of each mechanism that it recommends, also to a baseline that leads anyway', async () => {
    const { study, usual, sentences, items } = await ask('mechanism', 30, {
      draws: 30,
      mechanisms: ['paced', 'fixed', 'call'],
    })
    const lostBy = (index) => study.rounds.slice(1).filter(({ cells }) => !cells[index].isTop)
    for (const index of [1, 2])
      expect(sentences.join(' ')).toContain(`${nameOf(usual[index])} is clearly beaten in ${lostBy(index).length} of`)
    expect(items).toHaveLength(lostBy(study.pick).length)
    const tiny = await ask('mechanism', 2, { draws: 100, mechanisms: ['fixed', 'call'] })
    expect(tiny.sentences.at(-1)).toContain('is clearly beaten in 11 of the 11')
  })

  test('goes without a guess, and so without the mechanism that needs one', async () => {
    const { study } = await ask('mechanism', 12, { draws: 2, lists: BLIND })
    expect(study.plan.mechanisms).toEqual(['opm', 'rolling', 'paced', 'greedy', 'call'])
    await expect(ask('mechanism', 12, { mechanisms: ['fixed'], lists: BLIND })).rejects.toThrow('needs the opening')
  })

  test('charts a worst case of nothing in words, and none before a scenario is played', async () => {
    const { study } = await ask('mechanism', 30, { draws: 5, mechanisms: ['opm'] })
    const drawn = (rounds) =>
      answerOf({ ...study, rounds, isDone: false }).charts[0].draw({ palette: {}, width: 800 }).series
    expect(drawn(study.rounds)[0].label.formatter({ dataIndex: 0 })).toMatch(/%, at worst 0\.0%$/)
    expect(drawn(study.rounds.slice(0, 1)).map(({ name }) => name)).toEqual(['Mechanism, usual case'])
  })

  test('never recommends a baseline', async () => {
    expect((await ask('mechanism', 12, { draws: 5, mechanisms: ['call'] })).headline).toBe(
      'There is no mechanism to recommend.',
    )
  })

  test('says of reports that the margin covers only their orders', async () => {
    const { study, answer } = await ask('mechanism', WORKED_EXAMPLE, { runs: 10 })
    expect(study.rounds.map(({ scenario }) => scenario)).not.toContain('largeAdvertiser')
    expect(answer.method.join(' ')).toMatch(
      /covers the orders only.*A large participant is tried only in a generated market/,
    )
  })
})

test('what could go wrong tries every scenario, and marks the best of each', async () => {
  const { answer, headline, study } = await ask('risks', 30, { draws: 20 })
  const [{ rows }] = answer.tables
  expect(rows.map(({ figures }) => figures[0])).toEqual(Object.values(SCENARIOS))
  for (const {
    figures: [, ...shares],
  } of rows) {
    const best = Math.max(...shares.map(({ share }) => share))
    expect(shares.find(({ share }) => share === best).isBest).toBe(true)
    expect(shares.filter(({ share, isBest }) => isBest && share < best - 0.15)).toEqual([])
  }
  expect(headline).toBe('No contender wins in every scenario.')
  expect((await ask('risks', 30, { draws: 5, mechanisms: ['opm', 'call'] })).headline).toBe(
    'In no scenario does anything reach more than Periodic call auction.',
  )
  for (const unclear of [
    { draws: 1, runs: 1 },
    { draws: 3, lists: { fee: ['5'] } },
  ])
    expect((await ask('risks', 30, unclear)).headline).toBe('These runs show no clear winner in any scenario.')
  const guesses = (scenario) =>
    study.rounds.find((round) => round.scenario === scenario).cells.map((cell) => cell.openingPrice)
  expect([guesses('lowGuess')[4], guesses('highGuess')[4], guesses('lowGuess')[2]]).toEqual(['0.35', '0.65', null])
})

describe('which α and r', () => {
  test('marks as dead only what cannot trade, and says how large a market the bound needs', async () => {
    const { usual, sentences, study } = await ask('rates', 100, { draws: 10 })
    expect(usual.map(({ neverTrades }) => neverTrades)).toEqual(
      usual.map(({ alpha, r }) => Math.cbrt(alpha) >= r / 2 - 1e-12),
    )
    const dead = usual.filter(({ neverTrades }) => neverTrades)
    expect(sum(dead.map(({ meanTrades }) => meanTrades))).toBe(0)
    expect(sentences[1]).toBe(
      `Nothing can trade where α is at least (r/2)³, as in ${dead.length} of these 42 settings.`,
    )
    expect(study.market.largestSize).toBe(10)
    expect(sentences[2]).toContain('With a largest participant of size 10, its proof needs 6,814,721 optimal trades')
  })

  test('keeps the default unless another setting clearly beats it', async () => {
    const headlineAmong = async (r) => (await ask('rates', 100, { draws: 10, lists: { alpha: ['0'], r } })).headline
    expect(await headlineAmong(['0.151', '0.16', '0.5'])).toBe('Keep the default: α = 0 and r = 0.151.')
    expect(await headlineAmong(['0.16', '0.5'])).toMatch(/^α = 0 and r = 0\.16 reach .* the most of those tried\.$/)
  })
})

test('who gets the gain splits the share, and finds the fee that brings most', async () => {
  const { usual, headline, sentences } = await ask('gain', 30, { draws: 20, mechanisms: ['paced'], lists: BLIND })
  const [{ kept, meanShare }] = usual
  expect(usual.map(({ fee }) => fee)).toEqual([null, '0.05', '0.1', '0.2', '0.3', '0.5', '0.7'])
  for (const cell of usual) expect(sum(Object.values(cell.kept))).toBeCloseTo(cell.meanShare, 9)
  expect(headline).toBe(
    `Under Paced with no fee, advertisers keep ${formatShare(kept.advertisers)} of the optimal gain, users ${formatShare(kept.users)}, mediators ${formatShare(kept.mediators)} and the operator ${formatShare(kept.operator)}.`,
  )
  expect(sentences[0]).toBe(`The other ${formatShare(1 - meanShare)} is lost.`)
  const [richest] = usual.toSorted((a, b) => b.meanSurplus - a.meanSurplus)
  expect(sentences[1]).toContain(
    `a fee of ${Number(richest.fee).toFixed(2)} brought the operator most: ${richest.meanSurplus.toFixed(2)} a market`,
  )
  expect(sentences).toHaveLength(2)
})

test('an income that may be ahead by chance is not claimed as a lead', async () => {
  const lists = { ...BLIND, fee: [null, '0.3', '0.301'] }
  const { sentences } = await ask('gain', 30, { draws: 20, mechanisms: ['paced'], lists })
  expect(sentences[1]).toMatch(/That is not clearly more than with a fee of 0\.301?\.$/)
})

test('a search that finds nothing is no evidence for a baseline', async () => {
  const market = [advertiser('a', 2), mediator('m', 1)]
  const { study } = await ask('lying', market, { runs: 2, mechanisms: ['paced', 'call'], lists: BLIND })
  const searches = study.searches.map((search) => ({ ...search, liesThatPay: 0, findings: [] }))
  const [evidence, caveat] = answerOf({ ...study, searches }).verdict.sentences
  expect(evidence).toBe(`None of ${searches[0].lies} lies paid under Paced. That is evidence, not proof.`)
  expect(caveat).toContain('under Periodic call auction, though it is not truthful')
})

test('the method explains the settings that the answer names', async () => {
  const methodOf = async (question) => (await ask(question, WORKED_EXAMPLE, { runs: 2 })).answer.method.join(' ')
  expect(await methodOf('rates')).toMatch(/Safety margin α: .*Share observed r: /)
  const method = await methodOf('mechanism')
  expect(method).toMatch(/takes those reports.*Opening weight: /)
  expect(method).not.toMatch(/Safety margin|grown to that size/)
})

test('lying pays one participant only under the auctions, but pays a whole side under paced too', async () => {
  const { headline, items, study } = await ask('lying', 16, {
    draws: 200,
    mechanisms: ['paced', 'greedy', 'call'],
    lists: BLIND,
  })
  expect(headline).toBe('One participant can gain by lying under Continuous double auction and Periodic call auction.')
  const [usual, shaded] = study.rounds.map(({ cells }) => cells[0])
  expect(shaded.sideGain.mean).toBeCloseTo(shaded.kept.advertisers - usual.kept.advertisers, 9)
  expect(items[0]).toMatch(/^When all advertisers bid 20% less, they gain under every contender\./)
})

test.each(QUESTION_NAMES)(
  '"%s" has an answer for one pair and one run, and refuses a market without gain',
  async (question) => {
    const { answer } = await ask(question, [advertiser('a', 2), mediator('m', 1)], { runs: 1 })
    expect(JSON.stringify(answer.verdict) + answer.method).not.toMatch(/NaN|undefined|null|Infinity/)
    await expect(ask(question, [advertiser('a', 1), mediator('m', 2)], { runs: 1 })).rejects.toThrow('nothing to study')
  },
)
