// What a statement says as a PDF or a web page, and in which order.
import { explainStatement } from '#shared/words/reasons'
import type { StatementExport } from '../model'
import { describeState, fact } from '../tables/facts'
import { type LetterTable, dayOf, detailTables, dueFacts, paymentList, reportFacts } from '../tables/letter'
import type { ExportDocument, Section } from './blocks'
import { notices, paragraph, shown, tableSection } from './sections'

/** A statement is an instruction to pay, so it is cut only when it would run to dozens of pages. */
const LIMITS = { whole: 1000, cut: 1000 }

export function composeStatement(model: StatementExport): ExportDocument {
  const { session, statement } = model
  const section = ({ table, count }: LetterTable): Section => tableSection(table, count, session, LIMITS)
  const terms = [...reportFacts(model), fact('Market fingerprint', session.fingerprint)]
  const reference = `Reference ${statement.reference}`
  const state = statement.finished ? [] : [describeState(session)]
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
      ...paymentList(model).map(section),
      ...detailTables(model).map(section),
      { title: 'Your report and terms', blocks: [{ kind: 'facts', facts: shown(terms, session) }] },
    ],
    appendix: [],
    footer: reference,
    fingerprint: session.fingerprint,
  }
}
