import { formatCount } from '../../format'
import { QUESTIONS, type Question, type Study } from '../study'
import { gain } from './gain'
import { lying } from './lying'
import { mechanism, risks } from './mechanism'
import { methodOf } from './method'
import type { AnswerChart, AnswerTable, Answerer, Verdict } from './parts'
import { rates } from './rates'

const ANSWERERS: Record<Question, Answerer> = { mechanism, rates, risks, gain, lying }

export interface Answer {
  question: string
  /** What it is about. */
  market: string
  /** Null while the study runs, since a later scenario could overturn it. */
  verdict: Verdict | null
  charts: AnswerChart[]
  tables: AnswerTable[]
  method: string[]
}

export function answerOf(study: Study): Answer {
  const { plan, market, isDone, rounds } = study
  const answerer = ANSWERERS[plan.question]
  return {
    question: QUESTIONS[plan.question].title,
    market: `${market.name}, ${formatCount(market.entities)} participants`,
    verdict: isDone ? answerer.verdict(study) : null,
    charts: rounds.length > 0 ? answerer.charts(study) : [],
    tables: answerer.tables(study).filter(({ rows }) => rows.length > 0),
    method: isDone ? methodOf(study) : [],
  }
}
