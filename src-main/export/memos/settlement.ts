import { caveatsOf } from '#shared/words/caveats'
import { formatDay } from '#shared/words/dues'
import { DEBT_WORDS, describeStretch, nameStretch } from '#shared/words/settlement'
import type { SettlementModel } from '../model'
import { fact } from '../tables/facts'
import { debtsOf, settlementParts, settlementTable } from '../tables/settlement'
import { money } from '../tables/table'
import type { Memo } from './memo'

/** Who owes whom, and nothing of anybody's report. */
export function settlementMemo(model: SettlementModel): Memo {
  const { overview, stretch } = model
  const { since, at, isCarried, totals, fees } = stretch
  const { name, currency } = overview
  const supersedes = overview.corrects && { name: overview.corrects.name, fingerprint: overview.corrects.fingerprint }
  const corrected = caveatsOf(overview).filter(({ label }) => label === 'Corrected')
  return {
    kind: 'memo',
    about: 'Settlement',
    letterhead: overview.issuer,
    title: name,
    subtitle: `${formatDay(new Date())}  ·  ${nameStretch(stretch)}`,
    style: overview,
    sentences: [...describeStretch(stretch, overview), ...corrected.map(({ meaning }) => meaning)],
    facts: Object.values(DEBT_WORDS).map(({ title, total }) => fact(title, money(totals[total]))),
    charts: [],
    tables: settlementParts(model),
    data: [settlementTable(model)],
    json: [
      { name, currency, supersedes, stretch: { since, at, isCarried, totals, fees } },
      { settlement: debtsOf(model) },
    ],
  }
}
