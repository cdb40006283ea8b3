import { OpmError } from '#shared/errors'

const CAUSES: [codes: RegExp, cause: string][] = [
  [/^(ENOENT|ENOTDIR)$/, 'the file or its folder does not exist'],
  [/^(EISDIR|ERR_FS_EISDIR|ENOTEMPTY)$/, 'it is a folder'],
  [/^ENAMETOOLONG$/, 'the name is too long'],
  [/^ELOOP$/, 'its links lead in a circle'],
  [/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)$/, 'the disk is full. Free some space and try again'],
  [/^SQLITE_READONLY_DBMOVED$/, 'the file was moved or deleted while it was open'],
  [/^(EACCES|EPERM|EROFS|SQLITE_READONLY.*|SQLITE_PERM)$/, 'the file or its folder is read-only or not yours to use'],
  [/^(EBUSY|SQLITE_BUSY.*|SQLITE_LOCKED.*)$/, 'another program is using it. Try again when that has finished'],
  [/^SQLITE_NOTADB$/, 'it is not an OPM Desk session'],
  [/^SQLITE_CORRUPT.*$/, 'the file is damaged or cut short'],
  [/^SQLITE_CANTOPEN.*$/, 'the file cannot be opened, or its folder is read-only'],
  [/^(EIO|SQLITE_IOERR.*)$/, 'the disk reported an error, or is full'],
]

export const errorCode = (error: unknown): string =>
  error instanceof Error && 'code' in error ? String(error.code) : ''

/** Puts a system or SQLite error about `path` into the operator's words. Other errors come back as they are. */
export function explainFileError(error: unknown, path: string): unknown {
  const cause = CAUSES.find(([codes]) => codes.test(errorCode(error)))?.[1]
  return cause ? new OpmError('file', `Cannot use ${path}: ${cause}.`) : error
}
