import { OpmError, toFailure } from '#shared/errors'
import { explainFileError } from '../../files/file-errors'
import { SessionFile } from './session-file'

export function openSessionFile(path: string): SessionFile {
  try {
    return SessionFile.open(path)
  } catch (error) {
    throw explainFileError(error, path)
  }
}

/** An unforeseen error may come from a file that was replaced, or from rows that were tampered with. */
export async function explainSessionError(error: unknown, path: string, file: SessionFile): Promise<unknown> {
  if (error instanceof OpmError) return error
  try {
    file.requireSameSession()
  } catch (cause) {
    return explainFileError(cause, path)
  }
  const explained = explainFileError(error, path)
  if (explained instanceof OpmError) return explained
  const problem = await import('../verify/verify')
    .then(({ verifySession }) => verifySession(file).checks.find((check) => check.problem)?.problem)
    .catch(() => null)
  if (!problem) return error
  return new OpmError(
    'file',
    `Cannot use ${path}: it is damaged. ${problem} (The work stopped at: ${toFailure(error).message})`,
  )
}

export async function withSessionFile<Value>(
  path: string,
  use: (file: SessionFile) => Value | Promise<Value>,
): Promise<Value> {
  const file = openSessionFile(path)
  try {
    const value = await use(file)
    file.requireSameSession()
    return value
  } catch (error) {
    throw await explainSessionError(error, path, file)
  } finally {
    file.close()
  }
}
