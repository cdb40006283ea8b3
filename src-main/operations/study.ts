import { basename } from 'node:path'
import type { Exported } from '#shared/api/export'
import type { Study, StudyPlan, StudyRequest } from '#shared/lab/study'
import type { OnProgress } from '#shared/progress'
import { studyMemo } from '../export/memos/study'
import { commandFor } from '../lab/study/command'
import { runStudy } from '../lab/study/run-study'
import { generatedSubject, reportedSubject } from '../lab/subject'
import { type Output, writeExport } from './export-output'
import { type Threaded, threadedCrew } from './lab-crew'
import { type LocatedSource, loadSource } from './lab-sources'

interface StudyCall extends Threaded {
  source: LocatedSource
  request: StudyRequest
  /** The command that asked for it, if one did. */
  command?: string
  /** The study that this one repeats. It keeps its words, so that the same figures make the same study. */
  repeats?: Pick<Study, 'asked' | 'market' | 'command'>
}

export async function study(call: StudyCall, onProgress: OnProgress): Promise<Study> {
  const { source, request, repeats, command = repeats?.command } = call
  onProgress({ label: 'Reading the market', done: 0, total: 0 })
  // One seed decides the draws and the orders, as on the command line.
  const recipe = 'recipe' in source ? { ...source.recipe, seed: request.seed } : null
  const read = recipe ? null : await loadSource(source)
  const subject = recipe ? generatedSubject(recipe) : reportedSubject(read!.market, request.seed)
  const { name, style } = repeats?.market ?? {
    name: read?.name ?? 'Generated market',
    style: { currency: read?.currency ?? '', decimals: 2 },
  }
  const commandOf = (plan: StudyPlan): string =>
    command ?? commandFor(plan, recipe ?? { file: basename((source as { path: string }).path) })
  const result = await runStudy(
    { request, subject, name, style, commandOf },
    threadedCrew(call.workerFile, call.threads),
    onProgress,
  )
  return { ...result, asked: repeats?.asked ?? result.asked }
}

export function exportStudy(
  { study, ...output }: { study: Study } & Output,
  onProgress: OnProgress,
): Promise<Exported> {
  return writeExport(output, onProgress, (write) => write(studyMemo(study)))
}
