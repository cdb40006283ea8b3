import { type Command, InvalidArgumentError } from 'commander'
import { countOf } from '#shared/format'
import type { Verification } from '#shared/views/verification'
import { inWorker } from '../in-worker'
import { EXIT_CHECK_FAILED, print, printable } from '../terminal'

interface VerifyOptions {
  json?: boolean
  fingerprint?: string
}

const OUTCOMES = { passed: 'ok', failed: 'FAILED', skipped: 'skipped' }
const INDENT = 9

function parseFingerprint(text: string): string {
  // A page's footer ends it with an ellipsis.
  const digits = /^([0-9a-f]{16,64})(…|\.\.\.)?$/i.exec(text)?.[1]
  if (digits) return digits.toLowerCase()
  throw new InvalidArgumentError("Expected an export's fingerprint, or at least its first 16 characters.")
}

function readable({ ok, checks, arrivals, trades, fingerprint }: Verification): string[] {
  const lines = checks.flatMap(({ outcome, label, problem }) => [
    OUTCOMES[outcome].padEnd(INDENT) + label,
    ...(problem ? [' '.repeat(INDENT) + problem] : []),
  ])
  const verdict = ok
    ? `Verified: ${countOf(arrivals!, 'arrival')} and ${countOf(trades!, 'trade')}.`
    : 'This session failed verification.'
  return [...lines, '', verdict, ...(fingerprint ? [`Fingerprint: ${fingerprint}`] : [])]
}

async function verify(path: string, { json, fingerprint }: VerifyOptions): Promise<void> {
  const verification = await inWorker('sessions', 'verify', { path, fingerprint })
  if (!verification.ok) process.exitCode = EXIT_CHECK_FAILED
  const lines = json ? [JSON.stringify(verification, null, 2)] : readable(verification).map(printable)
  await print([`${lines.join('\n')}\n`])
}

export function register(program: Command): void {
  program
    .command('verify')
    .description('replay a session from its reports, and check every row and every guarantee')
    .argument('<session>', 'an .opm file')
    .option('--fingerprint <hex>', 'also check that it is the session behind an export', parseFingerprint)
    .option('--json', 'print the checks as JSON')
    .action(verify)
}
