import { OpmError } from '#shared/errors'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import type { Check, CheckName, Verification } from '#shared/views/verification'
import { GUARANTEE_WORDS } from '#shared/words/glossary'
import { findDamage } from '../store/database'
import { sessionFingerprint } from '../store/fingerprint'
import { GuaranteeAuditor } from '../queries/guarantees'
import { readEntities } from '../store/reports'
import type { SessionFile } from '../store/session-file'
import { findChangedReport, findMalformedReport, findWrongSetting } from './inputs'
import { findLedgerDifference } from './replay'

const LABELS: Record<Exclude<CheckName, 'fingerprint'>, string> = {
  file: 'The file is whole',
  reports: 'The reports are intact',
  settings: 'Settings and figures follow from the reports',
  ledger: 'A replay gives every row of the ledger',
  budget: GUARANTEE_WORDS.budget.label,
  utility: GUARANTEE_WORDS.utility.label,
  forwarding: GUARANTEE_WORDS.forwarding.label,
}

/** Each check that ran, with its first difference or null. */
type Findings = Partial<Record<CheckName, string | null>>

const toCheck = (name: CheckName, label: string, problem: string | null | undefined): Check => ({
  name,
  label,
  outcome: problem === undefined ? 'skipped' : problem === null ? 'passed' : 'failed',
  problem: problem ?? null,
})

/** Writes nothing. `quoted` is the fingerprint on a report, or its beginning. */
export function verifySession(
  file: SessionFile,
  onProgress: OnProgress = ignoreProgress,
  quoted?: string,
): Verification {
  onProgress({ label: 'Checking the file', done: 0, total: 0 })
  const findings: Findings = {
    file: findDamage(file.database, 'integrity_check') ?? orRefusal(() => void file.properties()),
  }
  const summary = findings.file
    ? { fingerprint: null, arrivals: null, trades: null }
    : file.read(() => {
        checkByReplay(file, findings, onProgress)
        checkGuarantees(file, findings, onProgress)
        const count = (table: string): number => file.value<number>(`SELECT count(*) FROM ${table}`)!
        return {
          fingerprint: sessionFingerprint(file, onProgress),
          arrivals: count('arrivals'),
          trades: count('trades'),
        }
      })
  const checks = Object.entries(LABELS).map(([name, label]) =>
    toCheck(name as CheckName, label, findings[name as CheckName]),
  )
  if (quoted) {
    const problem = summary.fingerprint?.startsWith(quoted) ? null : `The session's fingerprint is not ${quoted}.`
    checks.push(toCheck('fingerprint', 'It has the given fingerprint', problem))
  }
  return { ok: checks.every(({ outcome }) => outcome === 'passed'), ...summary, checks }
}

/** Turns the product's refusal of a stored value into a finding. */
function orRefusal(find: () => string | null | undefined): string | null {
  try {
    return find() ?? null
  } catch (error) {
    if (error instanceof OpmError) return error.message
    throw error
  }
}

function checkByReplay(file: SessionFile, findings: Findings, onProgress: OnProgress): void {
  onProgress({ label: 'Reading participants', done: 0, total: 0 })
  findings.reports = findMalformedReport(file)
  if (findings.reports) return
  const properties = file.properties()
  const entities = readEntities(file, properties.request)
  findings.reports = findChangedReport(properties, entities)
  onProgress({ label: 'Checking the settings', done: 0, total: 0 })
  findings.settings = orRefusal(() => findWrongSetting(file, properties, entities))
  if (!findings.settings) findings.ledger = findLedgerDifference(file, entities, onProgress)
}

/** Also runs on a ledger that differs from the replay, if it can be read, to tell whether anyone lost by the change. */
function checkGuarantees(file: SessionFile, findings: Findings, onProgress: OnProgress): void {
  const total = file.arrivedCount()
  const readable = `SELECT count(*) FROM arrivals
    WHERE arrival > 0 AND charged || paid || forwarded || gain NOT GLOB '*[^0-9]*'`
  if (file.value(readable) !== total) return
  for (const { name, breach } of new GuaranteeAuditor(file).at(total, onProgress)) {
    findings[name] = breach && `At arrival ${breach.arrival}: ${breach.detail}`
  }
}
