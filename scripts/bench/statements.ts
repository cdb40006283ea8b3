// What each further statement costs when all are exported at once, against exporting one alone.
import { join } from 'node:path'
import { SCRATCH, referenceMarket, rowsOf } from './markets.ts'
import { inTurns, opm, printRatio } from './measure.ts'

const PARTICIPANTS = 400

export function benchStatements(): void {
  const market = referenceMarket(PARTICIPANTS)
  const session = join(SCRATCH, 'statements.opm')
  opm('run', market, '--seed', '1', '--save', session, '--force')
  const [role, id] = rowsOf(market)[0]!
  let folders = 0
  for (const format of ['pdf', 'html', 'xlsx', 'csv', 'json']) {
    const exported = (...args: string[]) =>
      opm('export', session, '--format', format, '--out', join(SCRATCH, `statements-${folders++}`), ...args)
    const { one, all } = inTurns(3, { one: () => exported(`--${role}`, id!), all: () => exported('--statements') })
    const further = (all.userMs - one.userMs) / (PARTICIPANTS - 1)
    printRatio(`${format}: a further statement ÷ one alone, user CPU`, further, one.userMs, 0.1)
  }
}
