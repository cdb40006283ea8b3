import { createHash } from 'node:crypto'
import { basename } from 'node:path'
import type { AddChoices, Added } from '#shared/api/import'
import { OpmError } from '#shared/errors'
import { nameFiles } from '#shared/import/many-files'
import type { OnProgress } from '#shared/progress'
import { type ImportRequest, importMarket } from '../import/import-market'
import { fitLatecomers } from '../session/participants/latecomers'
import { showReplacements } from '../session/participants/replacements'
import { isFinished, whyNoLatecomers } from '../session/run/lifecycle'
import { followClock } from '../session/run/live'
import { applyChanges } from '../session/participants/roster'
import { SessionRunner } from '../session/run/runner'
import { withSessionFile } from '../session/store/with-session'

/** Stands for what the operator was shown, so that the answer does not hold once a file or the session has changed. */
function digestOf(parts: readonly unknown[]): string {
  const hash = createHash('sha256')
  for (const part of parts) hash.update(JSON.stringify(part))
  return hash.digest('hex')
}

/** Takes all of the files' reports into a session, or none. */
export function addFiles(
  { path, request, unlessWarned, replaces, agreed }: { path: string; request: ImportRequest } & AddChoices,
  onProgress: OnProgress,
): Promise<Added> {
  return withSessionFile(path, async (file) => {
    const runner = new SessionRunner(file)
    followClock(runner, Date.now())
    const before = file.properties()
    const refusal = whyNoLatecomers(before, file.arrivedCount())
    const closed = refusal && new OpmError('state', `Nobody can be added. ${refusal}`)
    // Before the files are read, since mending them would not help.
    if (closed && (!replaces || isFinished(before, file.arrivedCount()))) throw closed

    const input = await importMarket({ ...request, joins: { lot: before.provenance.lot?.size } }, onProgress)
    const latecomers = { ...input, source: nameFiles(request.inputs.map(({ name }) => basename(name))) }
    // Only in a time window can a new report bring a price about.
    await runner.prepare(onProgress, { replays: before.request.window !== null })
    const outcome = runner.commit((properties) => {
      const fitted = fitLatecomers(file, properties, latecomers, replaces)
      const { newcomers, changed, unchanged, warnings, remembered } = fitted
      if (closed && newcomers.length > 0) throw closed
      const told = { warnings, replacements: showReplacements(changed, properties), unchanged: unchanged.length }
      if (unlessWarned && warnings.length + changed.length > 0) {
        const digest = digestOf([warnings, newcomers.length, ...changed])
        if (digest !== agreed) return { ...told, added: 0, question: { digest, newcomers: newcomers.length } }
      }
      if (newcomers.length + changed.length > 0) {
        file.setProperties(remembered)
        applyChanges(runner, file.properties(), { add: newcomers, edit: changed })
      }
      return { ...told, added: newcomers.length }
    }, onProgress)
    followClock(runner, Date.now())
    return file.read(() => {
      const { facts, settings } = file.properties()
      const pending = facts.advertisers + facts.mediators - file.arrivedCount()
      return { ...outcome, pending, isDraft: !settings, inputWarnings: input.warnings }
    })
  })
}
