import type { ValidParams } from '#shared/api'
import type { MarketMethod } from '#shared/api/market'
import { toFailure } from '#shared/errors'
import type { OnProgress } from '#shared/progress'
import { GuaranteeAuditor } from '../session/queries/guarantees'
import { SessionRunner } from '../session/run/runner'
import { explainSessionError, openSessionFile } from '../session/store/with-session'
import { type SessionParts, marketOperations } from './market'

/** One session on its worker thread. The file is opened on first use, and again whenever another program changed it. */
export class OpenSession {
  #current: { parts: SessionParts; callsRunning: number } | undefined

  constructor(private readonly path: string) {}

  async handle<M extends MarketMethod>(method: M, params: ValidParams<M>, onProgress: OnProgress): Promise<unknown> {
    for (let isRepeat = false; ; isRepeat = true) {
      if (this.#current?.parts.file.wasChangedOutside) this.close()
      const opened = (this.#current ??= { parts: this.#open(), callsRunning: 0 })
      const { file } = opened.parts
      const writesBefore = file.writesBegun
      // An answer that was read while the file changed may mix two files. A write is never repeated.
      const mustRepeat = (): boolean => !isRepeat && file.writesBegun === writesBefore && file.wasChangedOutside
      opened.callsRunning++
      try {
        const value = await marketOperations[method](params, opened.parts, onProgress)
        if (!mustRepeat()) return value ?? null
      } catch (error) {
        if (toFailure(error).code === 'cancelled' || !mustRepeat())
          throw await explainSessionError(error, this.path, file)
      } finally {
        if (--opened.callsRunning === 0 && opened !== this.#current) file.close()
      }
    }
  }

  /** Calls that are running keep their connection until they end. */
  close(): void {
    if (this.#current?.callsRunning === 0) this.#current.parts.file.close()
    this.#current = undefined
  }

  #open(): SessionParts {
    const file = openSessionFile(this.path)
    return { file, runner: new SessionRunner(file), auditor: new GuaranteeAuditor(file) }
  }
}
