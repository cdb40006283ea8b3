import { rename } from 'node:fs/promises'
import { setTimeout as pause } from 'node:timers/promises'
import { OpmError } from '#shared/errors'
import { errorCode } from './file-errors'

/** About five seconds in all: a virus scanner lets go by then, and a spreadsheet never does. */
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800, 1500, 2000]

export class FileInUse extends OpmError {
  constructor(path: string) {
    const holder = 'another program, such as Excel or a virus scanner, has it open, or it is read-only'
    super('file', `Cannot use ${path}: ${holder}. Close it there and try again.`)
  }
}

/** Windows refuses a rename while any program holds either file, with codes that elsewhere mean "not permitted". */
export async function move(from: string, to: string, shownAs = to): Promise<void> {
  for (const pauseMs of [...PAUSES_MS, 0]) {
    try {
      return await rename(from, to)
    } catch (error) {
      if (process.platform !== 'win32' || !/^(EPERM|EACCES|EBUSY)$/.test(errorCode(error))) throw error
      await pause(pauseMs)
    }
  }
  throw new FileInUse(shownAs)
}
