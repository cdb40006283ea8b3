import type { Reply } from '#shared/api'
import type { Progress } from '#shared/progress'

export type Work =
  | { kind: 'task'; group: string; name: string; args: unknown }
  | { kind: 'market'; path: string; method: string; params: unknown }
  /** Closes the session file. */
  | { kind: 'release' }

export interface WorkOrder {
  id: number
  work: Work
  cancelFlag: Int32Array
}

export type WorkNews =
  | { id: number; progress: Progress }
  /** `systemCode` is such as ENOSPC. The caller knows best which file to blame for it. */
  | { id: number; reply: Reply<unknown>; stack?: string; systemCode?: string }
