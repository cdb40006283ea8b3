import { z } from 'zod'
import { type MarketPreview, recipeSchema } from '../lab/generator'
import { type Liar, type ProbeResult, VARIED, type WhatIf } from '../lab/misreport'
import { type KeptStudy, type StudyListing, studyRequestSchema } from '../lab/study'
import { type Suggestion, type SweepCell, type SweepResult, sweepPlanSchema, trialSchema } from '../lab/sweep'
import type { Catalogue } from '../mechanisms'
import { SETTINGS, settingsRequestSchema } from '../settings'
import { type Exported, outputFields } from './export'
import { fileToken, inSession, partyRef, returns } from './fields'
import type { Created } from './sessions'

const generated = z.object({ recipe: recipeSchema })
/** The market to work on: a session's participants, or a generated one. */
const source = z.union([inSession, generated])
export type MarketSource = z.output<typeof source>

/** A session keeps its own settings and order. A generated market gets the defaults, and its recipe's seed. */
const onFixedRun = z.object({ source, mechanism: trialSchema.shape.mechanism })

const ofStudy = z.object({ study: z.string().regex(/^[0-9a-f]{16}$/) })

export const labEndpoints = {
  'mechanisms.list': returns<Catalogue>()(z.object({})),
  /** Which of so many observed pairs sets OPM's prices, or 0 for none, and the α from which none ever does. */
  'mechanisms.margin': returns<{ location: number; alphaCeiling: string }>()(
    z.object({
      alpha: SETTINGS.alpha.schema.pipe(z.string()),
      r: SETTINGS.r.schema.pipe(z.string()),
      pairs: z.int().min(0),
    }),
  ),
  'sessions.createSample': returns<Created>()(z.object({})),
  /** The worked example, started, with nobody arrived yet. */
  'sessions.createFirst': returns<Created>()(z.object({})),
  'sessions.createGenerated': returns<Created>()(generated),
  'lab.preview': returns<MarketPreview>()(generated),
  /** A cell for each trial. `revision` only makes the page ask again after an edit. */
  'lab.forecast': returns<SweepCell[]>()(
    settingsRequestSchema
      .pick({ ties: true, observe: true })
      .extend({ source, revision: z.int(), trials: z.array(trialSchema).min(1).max(8) }),
  ),
  /** Searches on `basis`, brought to the size of the session that the settings are for. */
  'lab.suggest': returns<Suggestion>()(inSession.extend({ basis: source })),
  'lab.sweep': returns<SweepResult>()(z.object({ source, plan: sweepPlanSchema })),
  /** Runs a study and keeps it. While it runs, its progress carries the `Study` so far. */
  'studies.run': returns<KeptStudy>()(z.object({ source, request: studyRequestSchema })),
  /** Gives the same id again, unless a session's reports have changed. */
  'studies.repeat': returns<KeptStudy>()(ofStudy),
  'studies.list': returns<StudyListing[]>()(z.object({})),
  'studies.read': returns<KeptStudy>()(ofStudy),
  'studies.delete': returns<null>()(ofStudy),
  'studies.export': returns<Exported>()(ofStudy.extend(outputFields)),
  'lab.saveSweep': returns<null>()(z.object({ destination: fileToken, csv: z.string().startsWith('mechanism,') })),
  /** A draft with the participants of `source`, and settings that a sweep of `basis` found. */
  'lab.apply': returns<Created>()(z.object({ source, basis: source, trial: trialSchema })),
  /** Without a search, some who trade. */
  'lab.participants': returns<Liar[]>()(
    onFixedRun.extend({ role: z.enum(['advertiser', 'mediator', 'user']), search: z.string().max(200) }),
  ),
  'lab.whatIf': returns<WhatIf>()(onFixedRun.extend({ participant: partyRef, varied: z.enum(VARIED) })),
  'lab.probe': returns<ProbeResult>()(onFixedRun),
}
