import type { Method, Result, ValidParams } from '#shared/api'
import type { FileGrants } from './file-grants'
import type { Job } from '../threads/job'
import type { KeptStudies } from './kept-studies'
import type { SessionList } from './session-list'
import type { Log } from './log'
import type { Workers } from './workers'

export interface BackendContext {
  sessionList: SessionList
  studies: KeptStudies
  files: FileGrants
  workers: Workers
  log: Log
  jobs: Map<string, Job>
  /** The call being answered. */
  job: Job
}

/** Handlers run on the main thread. They turn ids and tokens into paths, and leave the work to an operation. */
export type Handlers<Methods extends Method> = {
  [M in Methods]: (params: ValidParams<M>, context: BackendContext) => Result<M> | Promise<Result<M>>
}
