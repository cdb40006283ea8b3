import type { OnProgress } from '../../src-shared/progress'
import { explainFileError } from '../files/file-errors'
import { GainBreakdownReader } from '../session/queries/gain-breakdown'
import { GuaranteeAuditor } from '../session/queries/guarantees'
import { SupplyDemandReader } from '../session/queries/supply-demand'
import { SessionRunner } from '../session/runner'
import { SessionFile } from '../session/session-file'
import { type MarketMethod, type SessionParts, marketHandlers } from './market-handlers'

/** One session on its worker thread. The file is opened on first use, and again after a failure to open it. */
export class OpenSession {
  #parts: SessionParts | undefined

  constructor(private readonly path: string) {}

  async handle(method: string, params: unknown, onProgress: OnProgress): Promise<unknown> {
    try {
      this.#parts ??= this.#open()
      return (await marketHandlers[method as MarketMethod](params as never, this.#parts, onProgress)) ?? null
    } catch (error) {
      throw explainFileError(error, this.path)
    }
  }

  close(): void {
    this.#parts?.file.close()
    this.#parts = undefined
  }

  #open(): SessionParts {
    const file = SessionFile.open(this.path)
    return {
      file,
      runner: new SessionRunner(file),
      supplyDemand: new SupplyDemandReader(file),
      gainBreakdown: new GainBreakdownReader(file),
      auditor: new GuaranteeAuditor(file),
    }
  }
}
