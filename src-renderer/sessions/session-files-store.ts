import { defineStore } from 'pinia'
import type { Method, Params, Result } from '#shared/api'
import type { Created } from '#shared/api/sessions'
import { OpmError } from '#shared/errors'
import { safeFileName } from '#shared/file-name'
import type { SessionListing } from '#shared/views/overview'
import { call, offerFiles, saveAs } from '../api'
import { useJob } from '../ui/use-job'
import { useFeedback } from '../ui/feedback-store'
import { useNavigation } from '../shell/navigation-store'
import { useRecent } from '../shell/recent-store'
import { useSession } from './session-store'

type Creating = { [M in Method]: Result<M> extends Created ? M : never }[Method]

/** Making, opening, copying and deleting sessions. They share one job, whose progress the shell shows. */
export const useSessionFiles = defineStore('session-files', () => {
  const job = useJob()

  async function create<M extends Creating>(method: M, params: Params<M>): Promise<void> {
    if (job.running) return
    const { session } = (await job.run(method, params)) as Created
    await useSession().open(session)
  }

  /** Opens a session file, or hands reports to the import dialog. Over a draft or a running market, it asks which market they are for. */
  async function takeFiles(files: File[], unread: string[] = []): Promise<void> {
    if (files.length === 0) return
    const isSession = files.some(({ name }) => /\.opm$/i.test(name))
    if (isSession && files.length > 1) throw new OpmError('input', 'Open one session file at a time.')
    const chosen = await offerFiles(files)
    if (isSession) await create('sessions.open', { file: chosen[0]!.token })
    else useNavigation().dialog = { name: useSession().isUnfinishedOnScreen ? 'join' : 'import', files: chosen, unread }
  }

  async function saveCopy(session: string, name: string): Promise<void> {
    const saved = await saveAs(`${safeFileName(name)}.opm`, (destination) =>
      job.run('sessions.saveCopy', { session, destination }),
    )
    if (saved) useFeedback().showSuccess(`Saved a copy as ${saved.name}.`, saved.reveal)
  }

  async function remove({ id, name, inLibrary }: SessionListing): Promise<void> {
    if (useSession().id === id) useSession().close()
    await call('sessions.delete', { session: id })
    useRecent().forget(id)
    useFeedback().showSuccess(inLibrary ? `Deleted “${name}”.` : `Took “${name}” off the list. Its file stays.`, {
      label: 'Undo',
      perform: () => call('sessions.restore', { session: id }),
    })
  }

  return { job, create, takeFiles, saveCopy, remove }
})
