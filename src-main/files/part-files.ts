// The temporary files of `writeWhole`. A name says which process writes it, so that a dead one's can be cleared away.
import { createHash, randomBytes } from 'node:crypto'
import { readdir, rm } from 'node:fs/promises'
import { hostname } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { errorCode } from './file-errors'

/** In a shared folder, another machine's process ids mean nothing. */
const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 8)
const OUR_PART = new RegExp(`^\\..*\\.opm-${MACHINE}-(\\d+)-[0-9a-f]{8}\\.part(-journal)?$`, 's')

export function partPathFor(path: string): string {
  const stem = [...basename(path)].slice(0, 40).join('')
  return join(dirname(path), `.${stem}.opm-${MACHINE}-${process.pid}-${randomBytes(4).toString('hex')}.part`)
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks.
    process.kill(pid, 0)
    return false
  } catch (error) {
    return errorCode(error) === 'ESRCH'
  }
}

/** Never fails: a leftover costs only space. */
export async function removeAbandonedParts(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const pid = OUR_PART.exec(name)?.[1]
    if (pid && hasEnded(Number(pid))) await rm(join(folder, name), { force: true }).catch(() => {})
  }
}
