import { describe, expect, test } from 'vitest'
import { findLiars } from '../../src-main/lab/find-liars'
import { probeMarket } from '../../src-main/lab/probe'
import { tryClaim } from '../../src-main/lab/fixed-run'
import { traceCurve } from '../../src-main/lab/what-if'
import { probeVerdict } from '#shared/lab/misreport'
import { ignoreProgress } from '#shared/progress'
import { advertiser, mediator, range, sum, tiedMarket } from '../engine/support'
import { WORKED_EXAMPLE } from '../session/markets'
import { WORKED, referenceMarket, fixedRunOf } from './support'

const probe = (fixedRun, budget = Infinity) => probeMarket(fixedRun, budget, ignoreProgress)
const inFileOrder = (mechanism, ...market) => fixedRunOf(market, mechanism, { order: 'file', ties: 'id' })

describe('the probe', () => {
  test.each([
    ['opm', { r: '0.3' }],
    ['opm', { r: '0.4', alpha: '0.0001' }],
    ['rolling', {}],
  ])('finds no lie that pays in %s with %j', (mechanism, settings) => {
    const results = range(9).map((seed) =>
      probe(
        fixedRunOf(tiedMarket(seed, { entities: 60, levels: [2, 8, 1e6][seed % 3] }), mechanism, { ...settings, seed }),
      ),
    )
    expect(results).toMatchObject(results.map(() => ({ searched: 60, liesThatPay: 0, findings: [] })))
    expect(sum(results.map(({ trades }) => trades))).toBeGreaterThan(40)
    expect(sum(results.map(({ lies }) => lies))).toBeGreaterThan(5000)
  })

  test("catches each role's lie under greedy", () => {
    const { findings } = probe(inFileOrder('greedy', advertiser('a', 10), mediator('m', 2)))
    expect(
      findings.map(({ liar, truthfulUtility, utility }) => `${liar.role} ${truthfulUtility} ${utility}`).sort(),
    ).toEqual(['advertiser 4 6', 'mediator 4 6', 'user 4 6'])
  })

  test('catches the advertiser who lowers the price under McAfee by asking for less', () => {
    const { findings } = probe(
      inFileOrder(
        'mcafee',
        advertiser('a', 10, 3),
        advertiser('b', 4),
        mediator('m', 1),
        mediator('n', 2),
        mediator('o', 3),
      ),
    )
    expect(findings[0]).toMatchObject({
      liar: { name: 'a' },
      lie: 'reports the capacity 2 in place of 3',
      truthfulUtility: '0',
      utility: '12',
    })
  })

  test('says when it searched only a part, and when nothing traded', () => {
    const part = probe(fixedRunOf(referenceMarket(300), 'opm'), 100_000)
    expect(part.searched).toBeGreaterThan(0)
    expect(probeVerdict(part)).toMatch(
      /^No lie pays, of [\d,]+ misreports by a random \d+ of the 300 participants and their users\.$/,
    )
    expect(probeVerdict(probe(fixedRunOf(WORKED_EXAMPLE, 'opm', { alpha: '1' })))).toMatch(
      /by all 10 .* Nothing trades/,
    )
  })
})

// In the worked example the charge is 7 and the payout 5. M3 (1, 3, 4, 6) is entity 5, and A3 (9, one slot) entity 6.
describe('what if I lied', () => {
  const fixedRun = fixedRunOf(WORKED_EXAMPLE, 'opm', WORKED)
  const curve = (who, varied, where = fixedRun) => traceCurve(where, who, varied, ignoreProgress)
  /** The first report of each stretch of equal utility. */
  const steps = ({ points }) =>
    points
      .filter(({ utility }, index) => utility !== points[index - 1]?.utility)
      .map(({ report, utility }) => `${report}: ${utility}`)

  test.each([
    [{ entity: 6 }, 'value', '9', ['0: 0', '7: 2']],
    [{ entity: 6 }, 'capacity', '1', ['1: 2', '2: -5', '3: -12', '4: -19']],
    [{ entity: 5 }, 'users', '4', ['0: 0', '1: 4', '2: 6', '3: 7']],
    [{ entity: 5 }, 'costs', '100', ['0: 6', '85: 7', '125: 6', '170: 4']],
    [{ entity: 5, position: 3 }, 'cost', '6', ['0: -1', '5: 0']],
    [{ entity: 1 }, 'value', '10', ['0: 0']],
  ])('%j gains nothing by its %s', (who, varied, report, expected) => {
    const whatIf = curve(who, varied)
    expect(steps(whatIf)).toEqual(expected)
    expect(whatIf).toMatchObject({ truth: { report }, bestLie: null })
  })

  test('says that the observed never trade', () => {
    expect(curve({ entity: 1 }, 'value').situation).toBe(
      'True value 10.00 for 2 slots. Arrival 1 of 10, observed, and so never trades.',
    )
  })

  test('marks the lie that pays most under greedy', () => {
    const { truth, bestLie } = curve(
      { entity: 1 },
      'value',
      inFileOrder('greedy', advertiser('a', 10), mediator('m', 2)),
    )
    expect([truth, bestLie]).toEqual([
      { report: '10', utility: '4', trades: 1 },
      { report: '2.5', utility: '7.75', trades: 1 },
    ])
  })

  test('a mediator that hides a user is judged by the true costs of the others', () => {
    const { utility, userUtilities } = tryClaim(fixedRun, 4, { report: mediator('M3', 0, 0), origins: [3, 1] })
    expect([utility, [...userUtilities]]).toEqual([
      1_000_000n,
      [
        [3, -1e6],
        [1, 2e6],
      ],
    ])
  })

  test.each([
    [{ entity: 11 }, 'value', /not in this market/],
    [{ entity: 5 }, 'capacity', /no capacity/],
    [{ entity: 5, position: 4 }, 'cost', /no cost/],
  ])('refuses %j with %s', (who, varied, message) => {
    expect(() => curve(who, varied)).toThrow(message)
  })

  test('offers those who trade first, and searches by name', () => {
    const names = (role, search) => findLiars(fixedRun, role, search).map(({ name }) => name)
    expect(names('advertiser', '')).toEqual(['A3', 'A5', 'A6', 'A1', 'A2', 'A4'])
    expect(names('user', ' of m2')).toEqual(['u1 of M2', 'u2 of M2'])
  })
})
