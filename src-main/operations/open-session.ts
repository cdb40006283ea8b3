import type { ValidParams } from '#shared/api'
import type { MarketMethod } from '#shared/api/market'
import type { OnProgress } from '#shared/progress'
import { type FileState, fileState } from '../files/file-state'
import { GuaranteeAuditor } from '../session/queries/guarantees'
import { SupplyDemandReader } from '../session/charts/supply-demand'
import { SessionRunner } from '../session/run/runner'
import { SessionFile } from '../session/store/session-file'
import { explainSessionError } from '../session/store/with-session'
import { type SessionParts, marketOperations } from './market'

/** One session on its worker thread. The file is opened on first use, and again whenever something else changed it. */
export class OpenSession {
  #parts: SessionParts | undefined
  #callsRunning = 0
  /** The file that was opened, as our last call left it. */
  #known: FileState | null = null

  constructor(private readonly path: string) {}

  async handle<M extends MarketMethod>(method: M, params: ValidParams<M>, onProgress: OnProgress): Promise<unknown> {
    this.#dropIfStale()
    this.#callsRunning++
    try {
      this.#parts ??= this.#open()
      return (await marketOperations[method](params, this.#parts, onProgress)) ?? null
    } catch (error) {
      throw await explainSessionError(error, this.path, this.#parts?.file)
    } finally {
      this.#callsRunning--
      const state = fileState(this.path)
      if (state?.identity === this.#known?.identity) this.#known = state
    }
  }

  close(): void {
    this.#parts?.file.close()
    this.#parts = undefined
  }

  /** What is held in memory must not outlive a file that was deleted, replaced or edited. */
  #dropIfStale(): void {
    if (this.#callsRunning === 0 && fileState(this.path)?.version !== this.#known?.version) this.close()
  }

  #open(): SessionParts {
    this.#known = fileState(this.path)
    const file = SessionFile.open(this.path)
    return {
      file,
      runner: new SessionRunner(file),
      supplyDemand: new SupplyDemandReader(file),
      auditor: new GuaranteeAuditor(file),
    }
  }
}
