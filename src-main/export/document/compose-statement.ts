// What a statement says as a PDF or a web page, and in which order.
import { explainStatement } from '#shared/words/reasons'
import { nameStretch } from '#shared/words/settlement'
import type { StatementExport } from '../model'
import { describeState, fact } from '../tables/facts'
import { dayOf, detailTables, dueFacts, paymentList, reportFacts } from '../tables/letter'
import type { CountedTable } from '../tables/table'
import type { ExportDocument, Section } from './blocks'
import type { RowLimits } from './excerpt'
import { PAYMENT_LIMITS, notices, paragraph, shown, tableSection } from './sections'

const LIMITS = { whole: 1000, cut: 1000 }

export function composeStatement(model: StatementExport): ExportDocument {
  const { session, statement } = model
  const sections = (tables: CountedTable[], limits: RowLimits): Section[] =>
    tables.map(({ table, count }) => tableSection(table, count, session, limits))
  const terms = [...reportFacts(model), fact('Market fingerprint', session.fingerprint)]
  const reference = `Reference ${statement.reference}`
  const state = statement.stretch
    ? [nameStretch(statement.stretch)]
    : statement.finished
      ? []
      : [describeState(session)]
  return {
    letterhead: statement.issuer,
    kind: `Statement for ${statement.kind === 'advertiser' ? 'an' : 'a'} ${statement.kind}`,
    title: statement.row.id,
    subtitle: [dayOf(model), reference, ...state, session.name].join('  ·  '),
    opening: [
      { kind: 'tiles', tiles: shown(dueFacts(model), session) },
      paragraph(explainStatement(statement, session).join(' ')),
      // A note describes the mechanism to its operator. A warning concerns this reader too.
      ...notices(session.caveats.filter(({ isNote }) => !isNote)),
    ],
    sections: [
      ...sections(paymentList(model), PAYMENT_LIMITS),
      ...sections(detailTables(model), LIMITS),
      { title: 'Your report and terms', blocks: [{ kind: 'facts', facts: shown(terms, session) }] },
    ],
    appendix: [],
    footer: reference,
    fingerprint: session.fingerprint,
  }
}
