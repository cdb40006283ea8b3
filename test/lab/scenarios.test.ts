// The orders, lies and draws that a sweep puts a market through.
import { describe, expect, test } from 'vitest'
import { toEntities } from '../../src-main/engine/order'
import { namelessEntities, sortMarket } from '../../src-main/engine/sorted-market'
import { orderer, reporter, shade } from '../../src-main/lab/conditions'
import { generateMarket } from '../../src-main/lab/generator'
import { generatedSubject } from '../../src-main/lab/subject'
import { alone, runSweep } from '../../src-main/lab/sweep'
import { threadedCrew } from '../../src-main/operations/lab-crew'
import { recipeSchema, referenceRecipe } from '#shared/lab/generator'
import { conditionsSchema, warnOfLargest } from '#shared/lab/sweep'
import { MAX_AMOUNT } from '#shared/money'
import { ignoreProgress } from '#shared/progress'
import { advertiser, fixed, mediator, paced, range, request, sum } from '../engine/support'
import { WORKED_EXAMPLE } from '../session/markets'
import { WORKED, WORKER_FILE, planOf, referenceMarket, sweepOf } from './support'

async function drawn(recipe, trials, plan, crew = alone) {
  return (await runSweep(generatedSubject(recipe), planOf(trials, { runs: 1, ...plan }), crew, ignoreProgress)).cells
}

describe('an order', () => {
  const market = sortMarket([...referenceMarket(30), mediator('empty')], request())
  const reports = namelessEntities(market).map(({ report }) => report)
  const orderOf = (kind) => Array.from(orderer(market, kind, 1)(5), (rank) => reports[rank])
  const roles = (order) => order.map(({ role }) => role)
  const only = (role, order) => order.filter((report) => report.role === role)
  const random = orderOf('random')

  test.each([
    ['best-first', (list) => list],
    ['worst-first', (list) => list.toReversed()],
  ])("%s keeps the random order's places, and sorts each side", (kind, turned) => {
    const order = orderOf(kind)
    expect(roles(order)).toEqual(roles(random))
    const values = turned(only('advertiser', order)).map(({ value }) => value)
    const cheapest = turned(only('mediator', order)).map(({ costs }) => Math.min(...costs))
    expect(values).toEqual(values.toSorted((a, b) => b - a))
    expect(cheapest).toEqual(cheapest.toSorted((a, b) => a - b))
    expect(new Set(order).size).toBe(31)
  })

  test('with one side first keeps the random order within each side', () => {
    const sides = [only('advertiser', random), only('mediator', random)]
    expect(orderOf('advertisers-first')).toEqual(sides.flat())
    expect(orderOf('mediators-first')).toEqual(sides.toReversed().flat())
  })
})

describe('shading', () => {
  test('rounds a value down and a cost up, and stops at the limit', () => {
    const shaded = (report) => shade({ report }, '0.2').report
    expect(shaded(advertiser('a', '0.000007')).value).toBe(5)
    expect(shaded({ role: 'mediator', costs: [7, 10, 0, MAX_AMOUNT] }).costs).toEqual([9, 12, 0, MAX_AMOUNT])
  })

  test('by a share of one side is drawn anew for each run', () => {
    const truths = toEntities(referenceMarket(400), request())
    const reportsOf = reporter(
      truths,
      conditionsSchema.parse({ shade: '0.2', shading: 'mediators', shadingShare: '0.25' }),
      1,
    )
    const liars = range(20).map((run) => reportsOf(run).filter((entity, at) => entity !== truths[at]))
    expect(new Set(liars.flat().map(({ report }) => report.role))).toEqual(new Set(['mediator']))
    expect(liars.flat().length / (20 * 200)).toBeCloseTo(0.25, 1)
    expect(liars[0]).not.toEqual(liars[1])
  })

  test('is scored at the true amounts, and comes before the fee', async () => {
    // They report 8 and 6, and the fee makes the cost 7. The midpoint is a charge of 7.5, and a payout of 6.5.
    const market = [advertiser('a', 10), mediator('m', 5)]
    const [cell] = await sweepOf(market, [{ mechanism: 'greedy', fee: '1' }], { shade: '0.2', runs: 1 })
    expect(cell).toMatchObject({ meanShare: 1, kept: { advertisers: 0.5, mediators: 0, users: 0.3, operator: 0.2 } })
  })
})

test('what the four keep of the worked example adds up to its share', async () => {
  const [{ kept, meanShare }] = await sweepOf(WORKED_EXAMPLE, [{ mechanism: 'opm', ...WORKED }], WORKED)
  expect([kept.operator, sum(Object.values(kept))]).toEqual([expect.closeTo(8 / 47, 9), expect.closeTo(meanShare, 9)])
})

describe('a large participant', () => {
  test.each([
    ['largeAdvertiser', ({ capacity }) => capacity ?? 0, 'One advertiser has 50.0% of all slots'],
    ['largeMediator', ({ costs }) => costs?.length ?? 0, 'One mediator has 50.0% of all users'],
  ])('as %s holds its share of its side, and is warned of', async (name, sizeOf, warning) => {
    const recipe = recipeSchema.parse({ entities: 65, seed: 1, [name]: 0.5 })
    const sizes = generateMarket(recipe).map(sizeOf)
    expect(2 * Math.max(...sizes)).toBe(sum(sizes))
    expect(warnOfLargest((await drawn(recipe, [paced(null)], {}))[0])).toContain(warning)
  })

  test('is not found in the reference market', async () => {
    const cells = await drawn(referenceRecipe(65, 1), [paced(null)], { sizes: [4, 12, 30, 65] })
    expect(cells.map(warnOfLargest)).toEqual([null, null, null, null])
  })
})

describe('draws', () => {
  test('give a margin of error that covers what another seed finds', async () => {
    const cells = []
    for (const seed of range(20))
      cells.push(...(await drawn(referenceRecipe(30, seed), [paced(null)], { seed, draws: 25, runs: 2 })))
    const overall = sum(cells.map(({ meanShare }) => meanShare)) / 20
    expect(
      cells.filter(({ meanShare, marginOfError }) => Math.abs(meanShare - overall) <= marginOfError).length,
    ).toBeGreaterThan(16)
  })

  test('with nothing to gain are left out', async () => {
    const [cell] = await drawn(referenceRecipe(2, 1), [{ mechanism: 'optimum' }], { draws: 100 })
    expect([cell.meanShare, cell.draws > 50, cell.draws < 100]).toEqual([1, true, true])
  })

  test('do not depend on the number of workers', async () => {
    const play = (crew?) => drawn(referenceRecipe(100, 1), [paced(null), { mechanism: 'opm' }], { draws: 60 }, crew)
    expect(await play(threadedCrew(WORKER_FILE, 3))).toEqual(await play())
  })

  test('are refused for reports', async () => {
    await expect(sweepOf(WORKED_EXAMPLE, [paced(null)], { draws: 2 })).rejects.toThrow('Only a generated market')
  })
})

// The shares are those of an independent implementation, in percent.
test.each([
  [30, 600, {}, [70, 83, 88, 81, 88, 73, 78, 88]],
  [100, 200, {}, [88, 92, 94, 91, 93, 71, 73, 95]],
  [100, 200, { shade: '0.2' }, [81, 85, 88, 85, 86, 68, 94, 98]],
  [100, 500, { order: 'best-first' }, [41, 51, 66, 63, 97, 91, 92, 94]],
])(
  '%i participants, drawn %i times with %o, score within three points of the reference',
  async (size, draws, plan, shares) => {
    const trials = [paced(null), paced('0.5'), paced('0.5', 2), paced('0.35', 2), fixed('0.5'), fixed('0.35')]
    const cells = await drawn(referenceRecipe(size, 1), [...trials, { mechanism: 'greedy' }, { mechanism: 'call' }], {
      draws,
      ...plan,
    })
    expect(Math.max(...cells.map(({ meanShare }, at) => Math.abs(100 * meanShare - shares[at])))).toBeLessThan(3)
  },
)
