import { OpmError } from '#shared/errors'

const LONGEST_NAME = 255

/** A name that the page gave, without whatever would make it a path or a hidden file. */
export function plainFileName(name: unknown): string {
  if (typeof name !== 'string' || name.length === 0 || name.length > LONGEST_NAME)
    throw new OpmError('input', `A file name needs 1 to ${LONGEST_NAME} characters.`)
  return name.toWellFormed().replace(/^\.+|[\p{Cc}\\/:*?"<>|]/gu, '_')
}
