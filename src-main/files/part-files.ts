// Temporary files and folders. A name says which process writes it, so that a dead one's can be cleared away.
import { createHash, randomBytes } from 'node:crypto'
import { channel } from 'node:diagnostics_channel'
import { existsSync } from 'node:fs'
import { readdir, rm } from 'node:fs/promises'
import { hostname } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { errorCode } from './file-errors'

/** In a shared folder, another machine's process ids mean nothing. */
const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 8)
const OUR_PART = new RegExp(`^\\..*\\.opm-${MACHINE}-(\\d+)-[0-9a-f]{8}\\.part(-journal)?$`, 's')

/** Hears each new path. A worker may be stopped before it tidies up, so it passes them on to the thread that outlives it. */
export const newParts = channel('opm-desk:part')

export function partPathFor(path: string): string {
  const stem = [...basename(path)].slice(0, 40).join('')
  const part = join(dirname(path), `.${stem}.opm-${MACHINE}-${process.pid}-${randomBytes(4).toString('hex')}.part`)
  newParts.publish(part)
  return part
}

export function freeBackupName(stem: string): string {
  let name = `${stem}.bak`
  for (let count = 2; existsSync(name); count++) name = `${stem}.${count}.bak`
  return name
}

/** Never fails: the next sweep tries again. */
export async function removePart(path: string): Promise<void> {
  for (const left of [path, `${path}-journal`]) {
    await rm(left, { recursive: true, force: true, maxRetries: 3 }).catch(() => {})
  }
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

export async function removeAbandonedParts(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const pid = OUR_PART.exec(name)?.[1]
    if (pid && hasEnded(Number(pid))) await removePart(join(folder, name))
  }
}
