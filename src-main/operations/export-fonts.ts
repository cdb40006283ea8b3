// Finds what a document cannot print, so that the operator hears of them before anything is saved.
import { MOST_PAYMENTS_PRINTED } from '#shared/api/export'
import { formatCount, listOf } from '#shared/format'
import type { OnProgress } from '#shared/progress'
import type { PartyRef } from '#shared/views/tables'
import type { SessionFile } from '../session/store/session-file'
import { withSessionFile } from '../session/store/with-session'
import { type PartyName, findParty } from './find-party'

type About = { from: string; party?: PartyRef | PartyName }
type PaymentLists = 'settlement' | 'statements'

const EXAMPLES = 3
const NOT_ASCII = "id GLOB '*[^ -~]*'"
const OWN_TRADES = '(advertiser = @entity OR mediator = @entity AND position = coalesce(@position, position))'

function namesIn(file: SessionFile, party?: PartyRef): string[] {
  const { name, issuer, currency } = file.properties()
  const participants = `AND entity IN (SELECT @entity UNION
    SELECT iif(advertiser = @entity, mediator, advertiser) FROM trades WHERE ${OWN_TRADES})`
  const users = 'AND mediator = @entity AND position = coalesce(@position, position)'
  const ids = file.values<string>(
    `SELECT id FROM entities WHERE ${NOT_ASCII} ${party ? participants : ''}
     UNION SELECT id FROM users WHERE ${NOT_ASCII} ${party ? users : ''}`,
    { entity: party?.entity, position: party?.position },
  )
  return [...new Set([name, issuer, currency, ...ids])].filter((text) => /\P{ASCII}/u.test(text))
}

/** A document prints only so many payments in one list. */
function warnOfLongLists(file: SessionFile, lists: PaymentLists, party?: PartyRef): string | null {
  const longest = file.value<number | null>(
    lists === 'settlement'
      ? 'SELECT max(trade) FROM trades'
      : 'SELECT max(assigned) FROM forwarding WHERE mediator = coalesce(@entity, mediator)',
    { entity: party?.entity },
  )
  if ((longest ?? 0) <= MOST_PAYMENTS_PRINTED || party?.position !== undefined) return null
  return `A list of what to pay may have up to ${formatCount(longest!)} users here, and a document prints ${formatCount(MOST_PAYMENTS_PRINTED)}. Excel, CSV and JSON have them all.`
}

export function checkLongLists({ from, party, lists }: About & { lists: PaymentLists }): Promise<string | null> {
  return withSessionFile(from, (file) => warnOfLongLists(file, lists, party && findParty(file, party)))
}

/** A warning, or null. With `party`, only the names in that statement count. */
export async function checkPdfNames({ from, party }: About, onProgress: OnProgress): Promise<string | null> {
  const names = await withSessionFile(from, (file) => namesIn(file, party && findParty(file, party)))
  if (names.length === 0) return null
  const font = new (await import('../export/document/pdf-font')).PdfFont()
  const lacking = names.filter((name, done) => {
    onProgress({ label: 'Looking for fonts', done, total: names.length })
    return !font.canPrint(name)
  })
  if (lacking.length === 0) return null
  const examples = listOf(
    lacking.slice(0, EXAMPLES).map((name) => JSON.stringify(name)),
    lacking.length,
  )
  return (
    `No font on this computer can print ${examples} in full, so a PDF shows \ufffd for what is missing. ` +
    'Install a font for that script, or choose another format.'
  )
}
