// A workbook's number format says what a stored number stands for: a date, a share, money, or an id like 007.
import { formatTimeOfDay } from '#shared/import/clock'
import { currencyIn } from '#shared/import/currency'
import type { TypedCell } from '../table'

export type CellFormat = (stored: string) => TypedCell

const DAY_MS = 86_400_000
const LONGEST_DURATION_DAYS = 366
const DAYS_FROM_1900_TO_1970 = 25_569
const DAYS_FROM_1904_TO_1970 = 24_107

const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)

/** A spreadsheet shows 15 digits of the 17 that it stores. */
function shown(stored: string): string {
  if (stored.length <= 15 && !stored.includes('E')) return stored
  const number = Number(stored)
  return Number.isFinite(number) && !/^\d+$/.test(stored) ? String(Number(number.toPrecision(15))) : stored
}

export const generalFormat: CellFormat = (stored) => ({ text: shown(stored), number: stored })

export function dateCell(text: string): TypedCell {
  const fault = 'the spreadsheet made a date or a time of this; format the cell as a number or as text, and retype it'
  return { text: text.replace(/(T00:00:00)?(\.\d+)?Z?$/, '').replace('T', ' '), clock: text.replace(/Z$/, ''), fault }
}

export function cellFormat(id: number, code: string, from1904: boolean): CellFormat {
  const pattern = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, '')
  if (code ? /[dmyhs]/i.test(pattern) && !/[#?]|0\.0/.test(pattern.replace(/s\.0+/i, '')) : isBuiltInDate(id)) {
    const epoch = from1904 ? DAYS_FROM_1904_TO_1970 : DAYS_FROM_1900_TO_1970
    const showsDay = code ? /[dy]|mmm/i.test(pattern) : !((id >= 18 && id <= 21) || (id >= 45 && id <= 47))
    return (stored) => {
      const days = Number(stored)
      const isTimeOfDay = days >= 0 && days < (showsDay ? 1 : LONGEST_DURATION_DAYS)
      if (isTimeOfDay) return dateCell(formatTimeOfDay(Math.round(days * DAY_MS) * 1000))
      return dateCell(new Date(Math.round((days - epoch) * DAY_MS)).toJSON() ?? stored)
    }
  }
  if (code ? pattern.includes('%') : id === 9 || id === 10) {
    const fault = 'this is a percentage; format the cell as a number'
    return (stored) => ({ text: `${Number((Number(stored) * 100).toPrecision(15))}%`, fault })
  }
  if (/^0{2,}$/.test(code)) {
    return (stored) => ({ text: /^\d+$/.test(stored) ? stored.padStart(code.length, '0') : stored, number: stored })
  }
  // In [$€-407] the dollar only opens the bracket, and the number is a locale.
  const currency = currencyIn(code.replace(/\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*]./g, ' $1 ').replace(/["\\]/g, ''))
  return currency ? (stored) => ({ text: shown(stored), number: stored, currency }) : generalFormat
}
