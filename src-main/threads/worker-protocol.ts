import type { Reply, ValidParams } from '#shared/api'
import type { MarketMethod } from '#shared/api/market'
import type { Progress } from '#shared/progress'

export type Work =
  | { kind: 'operation'; group: string; name: string; args: unknown }
  | { kind: 'market'; path: string; method: MarketMethod; params: ValidParams<MarketMethod> }
  /** Closes the session file. */
  | { kind: 'release' }

export interface WorkOrder {
  id: number
  work: Work
  cancelFlag: Int32Array
}

export type WorkNews =
  /** A temporary file or folder, which must not outlive the worker. */
  | { part: string }
  | { id: number; progress: Progress }
  /** `systemCode` is such as ENOSPC. The caller knows best which file to blame for it. */
  | { id: number; reply: Reply<unknown>; stack?: string; systemCode?: string }
