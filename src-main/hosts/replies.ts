import type { Reply } from '../../src-shared/api'
import { DeskError, toFailure } from '../../src-shared/errors'

/** The JSON text of a `Reply`, for the calls that a host answers itself. It never rejects. */
export async function replyText<Value>(answer: () => Value | Promise<Value>): Promise<string> {
  let reply: Reply<Value>
  try {
    reply = { ok: true, value: await answer() }
  } catch (error) {
    reply = { ok: false, failure: toFailure(error) }
  }
  return JSON.stringify(reply)
}

const LONGEST_NAME = 255

/** A name that the page gave, without whatever would make it a path or a hidden file. */
export function plainFileName(name: unknown): string {
  if (typeof name !== 'string' || name.length === 0 || name.length > LONGEST_NAME)
    throw new DeskError('input', `A file name needs 1 to ${LONGEST_NAME} characters.`)
  return name.toWellFormed().replace(/^\.+|[\p{Cc}\\/:*?"<>|]/gu, '_')
}
