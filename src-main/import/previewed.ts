// What the last preview on this thread read, for the import that follows it.
import { fileState } from '../files/file-state'
import type { ImportRequest, Outcome } from './import-market'

/** Without the tables, which hold the files' whole text. */
type Previewed = Omit<Outcome, 'files'>

let last: { key: string; outcome: Previewed } | undefined

function keyOf(request: ImportRequest): string {
  const versions = request.inputs.map(({ path }) => fileState(path)?.version)
  return JSON.stringify([Object.entries(request).sort(), versions])
}

export async function remembering(request: ImportRequest, read: () => Promise<Outcome>): Promise<Outcome> {
  // The key comes first, so that a file which changes while it is read is read again.
  const key = keyOf(request)
  last = undefined
  const { files, ...outcome } = await read()
  last = { key, outcome }
  return { files, ...outcome }
}

/** Once, and only for the same choices and unchanged files. */
export function takePreviewed(request: ImportRequest): Previewed | undefined {
  const previewed = last && last.key === keyOf(request) ? last.outcome : undefined
  last = undefined
  return previewed
}
