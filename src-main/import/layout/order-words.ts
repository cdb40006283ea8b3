// The words of order lists, in the languages of the larger exchanges.
import { valueKey } from '#shared/import/mapping'
import type { Role } from '#shared/market'
import { type Row, textOf } from '../table'

/** In each list, an earlier word has the better claim. */
const VOCABULARY = {
  price: `price px prc limit precio preis prix prezzo preco prijs pris cena hinta fiyat цена 価格 价格 價格 가격 kurs cours rate`,
  quantity: `quantity qty size volume vol shares sz units lots contracts cantidad quantidade quantite quantita menge anzahl
    stuck volumen aantal antal ilosc miktar количество объем 量 수량 energy energia mwh mw amount capacity`,
  side: `side direction bs buysell way dir seite richtung sens lado sentido action type tipo typ art role 売買 方向`,
  trader: `trader broker participant dealer firm account member subject player bidder owner company name id`,
  time: `time timestamp datetime ts microtimestamp zeit zeitstempel uhrzeit heure 時刻 时间`,
  instrument: `symbol ticker instrument isin pair product security contract`,
  period: `hour period day date delivery interval slot round session auction`,
  status: `status state action event`,
  cumulative: `cumulative cum cumul cumulated accumulated running kumuliert kumulierte kumuliertes cumule cumulee acumulado
    acumulada cumulato cumulatief 累計 累積 累计`,
  /** A figure about an order, and not its own price or quantity. */
  derived: `avg average stop last total notional count orders fee fees commission`,
  filled: `filled executed traded matched`,
  remaining: `remaining remain leaves unfilled outstanding open left restmenge`,
  unlimited: `market mkt`,
  advertiser: `buy bid buys bids buyer buyers buying bidder purchase demand advertiser compra kauf geld achat acquisto koop kop
    denaro kupno покупка 買 买 매수`,
  mediator: `sell sel ask offer sells asks offers seller sellers selling sale supply mediator venta venda verkauf brief vente
    vendita lettera verkoop salj sprzedaz продажа 売 卖 賣 매도`,
  standing: `offered open active submitted working live new add added modify modified amend amended replace partial
    partiallyfilled ofertada ofertado offen`,
  settled: `matched filled executed cancelled canceled rejected expired deleted cancel delete withdrawn casada casado
    storniert gestrichen`,
}
export type Topic = keyof typeof VOCABULARY

/** Without accents, and with `bidPrice1` as three words. */
function wordsOf(text: string): string[] {
  const spaced = text.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
  return (
    spaced
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .normalize('NFC')
      .toLowerCase()
      .match(/\p{L}+/gu) ?? []
  )
}

const WORDS = new Map(Object.entries(VOCABULARY).map(([topic, words]) => [topic, words.split(/\s+/)]))
const isUnspaced = (word: string): boolean => word.charCodeAt(0) >= 0x3000

/** How surely a header or a name is about a topic: 0 is the surest, and Infinity not at all. */
export function claimOf(text: string, topic: Topic): number {
  const words = wordsOf(text)
  const joined = words.join('')
  const rank = WORDS.get(topic)!.findIndex(
    (word) => word === joined || words.includes(word) || (isUnspaced(word) && joined.includes(word)),
  )
  // Of "Price" and "Price band", the shorter is meant.
  return rank < 0 ? Infinity : rank + Math.min(words.length, 9) / 10
}

export const isAbout = (text: string, topic: Topic): boolean => claimOf(text, topic) < Infinity

/** Whether the text is one of the topic's words, and no more. */
export const isWordFor = (text: string, topic: Topic): boolean => WORDS.get(topic)!.includes(wordsOf(text).join(''))

/** The one side that a value, a header or a table's name speaks of. */
export function sideNamed(text: string): Role | undefined {
  const [buys, sells] = [isAbout(text, 'advertiser'), isAbout(text, 'mediator')]
  return buys === sells ? undefined : buys ? 'advertiser' : 'mediator'
}

/** A letter alone tells nothing: B buys beside S, and A sells beside B but buys beside V. */
const CODE_PAIRS = ['b s', 'b a', 'b o', 'c v', 'k v', 'a v', 'k s', '1 -1'].map((pair) => pair.split(' '))

const YES_AND_NO = ['true false', 'yes no', 'y n', '1 0'].map((pair) => pair.split(' '))

export interface SortedSides {
  roles: Record<Role, string[]>
  /** The header names a side, as `isBuy` does, and the values say yes or no. */
  isYesOrNo: boolean
  /** Another system could mean the opposite by the same values. */
  isGuess: boolean
}

/** Which of a column's values buy, and which sell. */
export function sortSides(values: readonly string[], header: string): SortedSides {
  const keys = values.map((value) => valueKey(value))
  const isUsed = (pair: string[]): boolean => pair.every((code) => keys.includes(code))
  const asked = sideNamed(header)
  const isMeasure = isAbout(header, 'price') || isAbout(header, 'quantity')
  const answers = asked && !isMeasure && new Set(keys).size === 2 ? YES_AND_NO.find(isUsed) : undefined
  const [buy, sell] = (asked === 'mediator' ? answers?.toReversed() : answers) ?? CODE_PAIRS.find(isUsed) ?? []
  const those = (role: Role, code?: string): string[] =>
    values.filter((value, at) => keys[at] === code || isWordFor(value, role))
  return {
    roles: { advertiser: those('advertiser', buy), mediator: those('mediator', sell) },
    isYesOrNo: answers !== undefined,
    // `isBuyerMaker` names a side too, and means something else.
    isGuess: answers ? wordsOf(header).filter((word) => !/^(is|order)$/.test(word)).length > 1 : buy === '1',
  }
}

/** Whether a value says that its order is open, or ended. A header such as "Offered (O)/Matched (M)" explains its codes. */
export function statusOf(value: string, header: string): 'standing' | 'settled' | undefined {
  const legend = value.length === 1 ? [...header.slice(0, 200).matchAll(/(\p{L}+) ?\((\w)\)/gu)] : []
  const word = legend.find(([, , code]) => code === value)?.[1] ?? value
  return (['standing', 'settled'] as const).find((status) => isWordFor(word, status))
}

const withoutIdOrName = (header: string): string => header.replace(/(?<=\w)[ _]?(id|name)$/i, '')

export const namesTrader = (header: string): boolean => isWordFor(withoutIdOrName(header), 'trader')

export const isOrderId = (header: string): boolean =>
  /^((client|cl)?(order|ord|auftrags?|ordre|orden)(id|no|nr|number|nummer|ref)?|o?id|ref|reference)$/.test(
    wordsOf(header).join(''),
  )

/** A header of something that differs from order to order in one market, such as when an order was entered. */
export const isIncidental = (header: string): boolean =>
  /^(order(date|time)|(created|entered|placed|submitted|updated)\w*|tif|timeinforce|notes?|comments?|level|user|client|customer)$/.test(
    wordsOf(withoutIdOrName(header)).join(''),
  )

/** An order's own columns are looked for among so many, which keeps a very wide file quick. */
export const MOST_ORDER_COLUMNS = 100

/** Counts the kinds of header in a row that order lists have. */
export function countOrderHeaders({ cells }: Row): number {
  const topics: Topic[] = ['price', 'quantity', 'side', 'advertiser', 'mediator']
  const names = cells
    .slice(0, MOST_ORDER_COLUMNS)
    .map(textOf)
    .filter((name) => name !== '' && name.length < 60)
  return Math.min(names.length, topics.filter((topic) => names.some((name) => isAbout(name, topic))).length)
}
