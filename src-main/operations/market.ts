// The use cases of an open session, under the names of the API's methods. They run on its worker thread.
import type { Result, ValidParams } from '#shared/api'
import type { MarketMethod } from '#shared/api/market'
import { OpmError } from '#shared/errors'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import { type NumberedForm, toForm } from '#shared/report-form'
import { fromForm, readForm } from '../import/typed-form'
import { readStretch } from '../session/queries/stretch'
import { findSameReport, followClock, takeArrival, withTypedTime } from '../session/run/live'
import { inTurns } from '../session/queries/in-turns'
import { doubtsAbout } from '../session/participants/doubts'
import { readFeed } from '../session/queries/feed'
import { readGainBreakdown } from '../session/charts/gain-breakdown'
import { readGridRows } from '../session/participants/grid-rows'
import type { GuaranteeAuditor } from '../session/queries/guarantees'
import { readMarketPicture } from '../session/charts/market-picture'
import { readMoneyFlow } from '../session/charts/money-flow'
import { readOverview } from '../session/queries/overview'
import { readHistory, readRounds, readStaircase } from '../session/charts/series'
import { readIncrements } from '../session/queries/increments'
import { prepareTurns, readPriceRule } from '../session/queries/postings'
import { readStories } from '../session/queries/story'
import { readStatement } from '../session/queries/statement'
import { supplyDemandOf } from '../session/charts/supply-demand'
import { readPage } from '../session/queries/tables'
import { readToCome } from '../session/queries/to-come'
import { markSettlement } from '../session/run/settlements'
import type { NumberedReport } from '../session/store/reports'
import { addParticipant, editParticipant, readReport, removeParticipant } from '../session/participants/roster'
import type { SessionRunner } from '../session/run/runner'
import type { SessionFile } from '../session/store/session-file'
import { summariesOf } from '../session/charts/cache/reader'
import { applyUndoably, withKeptUsers } from '../session/participants/undoable'
import { windowAt } from '../session/run/window-clock'
import { enter, paste, save } from './grid'

export interface SessionParts {
  file: SessionFile
  runner: SessionRunner
  auditor: GuaranteeAuditor
}

type Answer<M extends MarketMethod> = [Result<M>] extends [null] ? void : Result<M> | Promise<Result<M>>

const within = (file: SessionFile, at: number): number => Math.min(at, file.arrivedCount())

function numbered(file: SessionFile, { entity, report: form, keptUsers }: NumberedForm): NumberedReport {
  const report = fromForm(form)
  return { number: entity, report: keptUsers ? withKeptUsers(file, entity, report, keptUsers) : report }
}

export const marketOperations: {
  [M in MarketMethod]: (params: ValidParams<M>, parts: SessionParts, onProgress: OnProgress) => Answer<M>
} = {
  'market.overview'({ at }, { file, runner }) {
    const overview = file.read(() => readOverview(file, at))
    // The engine catches up while the operator reads. If that fails, the next arrival tries again and says why.
    if (overview.phase !== 'finished') runner.warmUp(overview.rosterLock === null).catch(() => {})
    return overview
  },
  'market.label': ({ name, currency, issuer }, { file }) =>
    file.write(() => file.setProperties({ name, currency, issuer })),
  async 'market.configure'({ request, tuning }, { runner }) {
    await runner.prepare()
    return runner.configure(request, tuning)
  },
  async 'market.start'(_, { runner }, onProgress) {
    await runner.prepare(onProgress)
    runner.start()
  },
  'market.advance': async ({ from, goal }, { runner }, onProgress) => ({
    arrived: await runner.advance(from, goal, onProgress),
  }),
  'market.markSettled': ({ at }, { file }) => markSettlement(file, at),
  'market.toCome': (_, { file }) => file.read(() => readToCome(file)),
  'market.close'(_, { runner }) {
    followClock(runner, Date.now())
    runner.close()
  },
  'market.followClock': (_, { runner }) => followClock(runner, Date.now()),
  'market.window': ({ at }, { file }) =>
    file.read(() =>
      windowAt(file, file.properties(), at ?? file.arrivedCount(), at === undefined ? Date.now() : undefined),
    ),

  'participants.read': ({ entity }, { file }) => toForm(readReport(file, entity)),
  'participants.add': ({ report }, { runner }) => ({ entity: addParticipant(runner, fromForm(report)) }),
  'participants.arrive'({ report: form, unlessDoubted, isRepeat }, { file, runner }) {
    const { report: untimed, notes } = readForm({ ...form, time: '' })
    const report = withTypedTime(untimed, form.time, file.properties())
    const earlier = isRepeat && file.read(() => findSameReport(file, report))
    if (earlier) return { doubts: [], ...earlier }
    const doubts = unlessDoubted ? [...notes, ...file.read(() => doubtsAbout(runner, report))] : []
    return { doubts, hasArrived: doubts.length === 0 && takeArrival(runner, report, Date.now()) }
  },
  'participants.edit': ({ entity, report }, { runner }) => editParticipant(runner, entity, fromForm(report)),
  'participants.remove': ({ entity }, { runner }) => removeParticipant(runner, entity),
  'participants.change': ({ add, edit, remove, restore, atRevision }, { file, runner }) =>
    runner.commit((properties) => {
      if ((atRevision ?? properties.revision) !== properties.revision) {
        throw new OpmError('state', 'The participants have changed meanwhile, so nothing was done.')
      }
      const read = (forms: NumberedForm[]): NumberedReport[] => forms.map((form) => numbered(file, form))
      const changes = { add: add.map(fromForm), edit: read(edit), remove, restore: read(restore) }
      return applyUndoably(runner, properties, changes, { isBrief: atRevision !== undefined })
    }),
  'participants.rows': (query, { file }) => file.read(() => readGridRows(file, query)),
  async 'participants.enter'({ role, rows }, { runner }) {
    await runner.prepare(ignoreProgress, { replays: false })
    return enter(runner, role, rows)
  },
  'participants.paste': (params, { file }) => file.read(() => paste(file, params)),
  async 'participants.save'(entry, { runner }) {
    await runner.prepare(ignoreProgress, { replays: false })
    return save(runner, entry)
  },

  'ledger.table': (query, { file }) => file.read(() => readPage(file, query.table, query)),
  'ledger.feed': ({ at, limit }, { file }) => file.read(() => readFeed(file, at, limit)),
  async 'ledger.story'({ at, limit }, { file }) {
    await prepareTurns(file, within(file, at) - limit + 1, within(file, at))
    return file.read(() => readStories(file, within(file, at), limit))
  },
  async 'ledger.priceRule'({ at, posting }, { file }) {
    await supplyDemandOf(file).prepare(within(file, at))
    return file.read(() => readPriceRule(file, at, posting))
  },
  'ledger.increments': ({ at, mediator, limit }, { file }) =>
    file.read(() => readIncrements(file, mediator, at, limit)),
  'ledger.statement': ({ at, of, since }, { file }) => file.read(() => readStatement(file, at, of, since)),
  'ledger.stretch': ({ at, since }, { file }) => file.read(() => readStretch(file, at, since)),
  'ledger.guarantees': ({ at }, { file, auditor }) => inTurns(auditor, within(file, at)),

  'series.market': ({ at, columns }, { file }) => file.read(() => readMarketPicture(file, at, columns)),
  async 'series.supplyDemand'({ at, posting }, { file }) {
    await supplyDemandOf(file).prepare(within(file, at))
    return supplyDemandOf(file).at(at, posting)
  },
  'series.history': ({ at }, { file }) => file.read(() => readHistory(file, at)),
  'series.rounds': ({ at }, { file }) => file.read(() => readRounds(file, at)),
  async 'series.moneyFlow'({ at }, { file }) {
    await summariesOf(file).prepare(within(file, at))
    return file.read(() => readMoneyFlow(file, at))
  },
  async 'series.staircase'({ at, mediator }, { file }) {
    if (mediator === undefined) await summariesOf(file).prepare(within(file, at))
    return file.read(() => readStaircase(file, at, mediator))
  },
  async 'series.gainBreakdown'({ at }, { file }) {
    await summariesOf(file).prepare(within(file, at))
    return file.read(() => readGainBreakdown(file, at))
  },
}
