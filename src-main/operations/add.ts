import { basename } from 'node:path'
import type { Added } from '#shared/api/import'
import { OpmError } from '#shared/errors'
import type { OnProgress } from '#shared/progress'
import { type ImportRequest, importMarket } from '../import/import-market'
import { fitLatecomers } from '../session/participants/latecomers'
import { whyNoLatecomers } from '../session/run/lifecycle'
import { followClock } from '../session/run/live'
import { applyChanges } from '../session/participants/roster'
import { SessionRunner } from '../session/run/runner'
import { withSessionFile } from '../session/store/with-session'

/** Adds all of the files' participants to a session, or none. `unlessWarned` adds none if they fit only with a warning. */
export function addFiles(
  { path, request, unlessWarned }: { path: string; request: ImportRequest; unlessWarned?: boolean },
  onProgress: OnProgress,
): Promise<Added> {
  return withSessionFile(path, async (file) => {
    const runner = new SessionRunner(file)
    followClock(runner, Date.now())
    const before = file.properties()
    // Before the files are read, since mending them would not help.
    const refusal = whyNoLatecomers(before, file.arrivedCount())
    if (refusal) throw new OpmError('state', `Nobody can be added. ${refusal}`)

    const input = await importMarket({ ...request, joins: { lot: before.provenance.lot?.size } }, onProgress)
    const latecomers = { ...input, source: request.inputs.map(({ name }) => basename(name)).join(', ') }
    // Only in a time window can a new report bring a price about.
    await runner.prepare(onProgress, { replays: before.request.window !== null })
    const { added, warnings } = runner.commit((properties) => {
      const { market, warnings, ...remembered } = fitLatecomers(file, properties, latecomers)
      if (unlessWarned && warnings.length > 0) return { added: 0, warnings }
      file.setProperties(remembered)
      applyChanges(runner, file.properties(), { add: market })
      return { added: market.length, warnings }
    }, onProgress)
    followClock(runner, Date.now())
    return file.read(() => {
      const { advertisers, mediators } = file.properties().facts
      const pending = advertisers + mediators - file.arrivedCount()
      return { added, pending, warnings, inputWarnings: input.warnings }
    })
  })
}
