import { SessionFile } from '../session/store/session-file'
import { withSessionFile } from '../session/store/with-session'

/** Leaves room for the number within a name's 200 characters. */
const LONGEST_STEM = 190

/** A file that cannot be read has no name to avoid. */
function namesIn(path: string): string[] {
  let file: SessionFile | undefined
  try {
    return [(file = SessionFile.open(path)).properties().name.toLowerCase()]
  } catch {
    return []
  } finally {
    file?.close()
  }
}

/** If one of the `others` has the session's name, it becomes `Name (2)`, or the next number that is free. */
export function nameApart({ path, others }: { path: string; others: string[] }): Promise<void> {
  const taken = new Set(others.flatMap(namesIn))
  return withSessionFile(path, (file) => {
    const { name } = file.properties()
    if (!taken.has(name.toLowerCase())) return
    const [, stem = name, number = '1'] = /^(.*) \((\d{1,3})\)$/s.exec(name) ?? []
    const numbered = (count: number): string => `${stem.slice(0, LONGEST_STEM)} (${count})`
    let count = Number(number) + 1
    while (taken.has(numbered(count).toLowerCase())) count++
    file.write(() => file.setProperties({ name: numbered(count) }))
  })
}
