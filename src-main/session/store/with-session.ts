import { OpmError, toFailure } from '#shared/errors'
import { explainFileError } from '../../files/file-errors'
import { SessionFile } from './session-file'

/** An error that nobody foresaw may come from rows that were tampered with. Verification then names them. */
export async function explainSessionError(error: unknown, path: string, file?: SessionFile): Promise<unknown> {
  const explained = explainFileError(error, path)
  if (explained instanceof OpmError || !file) return explained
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
  let file: SessionFile | undefined
  try {
    return await use((file = SessionFile.open(path)))
  } catch (error) {
    throw await explainSessionError(error, path, file)
  } finally {
    file?.close()
  }
}
