import type { Created } from '#shared/api/sessions'
import type { BackendContext } from './context'

/** Lists the session that `write` makes, under a name that no other has. `stem` begins the name of its file. */
export async function addSession(
  { sessionList, workers, job }: BackendContext,
  stem: string,
  write: (path: string) => Promise<unknown>,
): Promise<Created> {
  const session = await sessionList.add(stem, async (path) => {
    await write(path)
    const others = sessionList.paths()
    if (others.length > 0) await workers.run('names', 'nameApart', { path, others }, job)
  })
  return { session }
}
