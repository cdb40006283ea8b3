// What the tests of an unread column share.
import { listOf } from '#shared/format'
import type { Mapping } from '#shared/import/mapping'
import { quote } from '../findings'
import { type Topic, isAbout, isIncidental } from '../layout/order-words'
import { sumOf } from '../orders/book'
import type { ColumnProfile, Group } from './column-profile'
import type { Choice, Question } from './question'

/** A status or a kind of order has no more values than this. */
export const MOST_KINDS = 6
const MOST_OFFERED = 4

export type Test = (
  profile: ColumnProfile,
  mapping: Mapping,
  isLevelNumber: boolean,
) => (Pick<Question, 'question' | 'choices' | 'row'> & { id?: string }) | undefined

export const nameValue = (text: string): string => (text === '' ? 'empty' : quote(text))
export const nameValues = (texts: string[]): string => listOf(texts.slice(0, MOST_OFFERED).map(nameValue), texts.length)

export const keepOnly = (column: string, texts: string[]): Choice[] =>
  texts.slice(0, MOST_OFFERED).map((text) => ({
    label: text === '' ? 'Keep only those where it is empty' : `Keep only ${quote(text)}`,
    change: { keep: { [column]: [text] } },
  }))

/** In a log, leaving out a row would bring back the row that it replaces, so a value may withdraw its order instead. */
export const withdrawals = ({ reference, groups }: ColumnProfile, { orderId, cancel }: Mapping): Choice[] =>
  groups.slice(1, orderId ? MOST_OFFERED + 1 : 0).map(({ text }) => ({
    label: `${nameValue(text)} withdraws the order`,
    change: { cancel: { [reference]: [...(cancel?.[reference] ?? []), text] } },
  }))

export const isFlag = ({ groups }: ColumnProfile): boolean => groups.every(({ text }) => /^[01]?$/.test(text))
export const isAboutAny = (header: string, ...topics: Topic[]): boolean =>
  topics.some((topic) => isAbout(header, topic))
export const isMeasure = (header: string): boolean => isAboutAny(header, 'price', 'quantity', 'derived', 'filled')
export const hasFewValues = ({ groups, orders }: ColumnProfile): boolean =>
  groups.length <= MOST_KINDS && groups.length < orders
export const textsOf = (groups: Group[]): string[] => groups.map(({ text }) => text)
export const isTwoSided = ({ buys, sells }: Group): boolean => buys > 0 && sells > 0
export const ordersIn = (groups: Group[]): number => sumOf(groups.map(({ buys, sells }) => buys + sells))

/** A header spares the question only while the values agree: a book's levels are numbers, and a note ends no order. */
export const isAside = ({ reference, groups, isNumeric }: ColumnProfile): boolean =>
  isIncidental(reference) &&
  (/level/i.test(reference)
    ? isNumeric
    : !/note|comment/i.test(reference) || !groups.some(({ text }) => isAbout(text, 'settled')))
