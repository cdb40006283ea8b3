import type { exportEndpoints } from '#shared/api/export'
import type { Handlers } from '../context'
import { writeExportFile } from '../export/destination'
import { withScratchFolder } from '../export/scratch'

export const exportHandlers: Handlers<keyof typeof exportEndpoints> = {
  'export.report'({ session, destination, ...choices }, { sessionList, files, workers, job }) {
    const from = sessionList.pathOf(session)
    const { path, name, temporary } = files.resolve(destination, 'write')
    const shownAs = temporary ? name : path
    return withScratchFolder((scratch) =>
      writeExportFile(path, (to) =>
        workers.runTask('export', 'toFile', { from, scratch, to, shownAs, ...choices }, job),
      ),
    )
  },
}
