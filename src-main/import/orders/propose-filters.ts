// Which rows of an order list are open orders of one market.
import { GUESS } from '#shared/import/doubts'
import type { Mapping } from '#shared/import/mapping'
import { type HeadedTable, referenceTo } from '../layout/header'
import { isAbout, isOrderId, statusOf } from '../layout/order-words'
import { textOf } from '../table'
import { countValues } from './count-values'
import { columnsOf } from './find-columns'

export const orderIdIn = ({ header: { names } }: HeadedTable): string | undefined =>
  referenceTo(names, names.findIndex(isOrderId))

function hasRepeats(tables: HeadedTable[], column: string): boolean {
  const seen = new Set<string>()
  const { values } = countValues(tables, (textIn) => {
    const id = textIn(column)
    return id !== '' && seen.size === seen.add(id).size ? id : undefined
  })
  return values.length > 0
}

/** Adds to `guesses` each filter that the words in the file do not settle. */
export function proposeFilters(
  tables: HeadedTable[],
  first: HeadedTable,
  guesses: string[],
): Pick<Mapping, 'keep' | 'orderId' | 'cancel'> {
  const { names, sample } = first.header
  const orderId = orderIdIn(first)
  const keep: [string, string[]][] = []
  const cancel: [string, string[]][] = []
  for (const column of columnsOf(first)) {
    const [name, reference] = [names[column]!, referenceTo(names, column)!]
    const isStatus = sample.some(({ cells }) => statusOf(textOf(cells[column]), name))
    if (!isStatus && (!isAbout(name, 'instrument') || isAbout(name, 'price') || isAbout(name, 'quantity'))) continue
    const { values } = countValues(tables, (textIn) => textIn(reference) || (isStatus ? '' : undefined))
    const texts = values.toSorted((a, b) => b.rows - a.rows).map(({ text }) => text)
    const ended = texts.filter((text) => statusOf(text, name) === 'settled')
    const kept = isStatus ? texts.filter((text) => !ended.includes(text)) : texts.slice(0, 1)
    if (kept.length === 0 || kept.length === texts.length) continue
    // In a log of events, leaving out a cancellation would keep the order that it cancels.
    if (isStatus && orderId && hasRepeats(tables, orderId)) cancel.push([reference, ended])
    else {
      keep.push([reference, kept])
      const isClear = isStatus && (kept.length === 1 || kept.every((text) => statusOf(text, name)))
      if (!isClear) guesses.push(GUESS.keep(reference))
    }
  }
  return {
    keep: keep.length > 0 ? Object.fromEntries(keep) : undefined,
    ...(cancel.length > 0 && { orderId, cancel: Object.fromEntries(cancel) }),
  }
}
