// What spreadsheets and reports call a row of totals.
import { fold, roleOf } from '#shared/import/header-words'

const list = (words: string): string[] => words.split(/\s+/)

const WORDS = list(`total totals subtotal subtotals sum subsum totale totali subtotale totaux totales totais somme suma
  soma somma summe zwischensumme gesamt gesamtsumme gesamtergebnis ergebnis teilergebnis insgesamt totaal subtotaal
  eindtotaal totalt summa delsumma totalsumma ialt yhteensä välisumma kokku kopā viso samtals razem ogółem łącznie celkem
  součet mezisoučet spolu súčet összesen összeg végösszeg részösszeg ukupno skupaj gjithsej toplam jumlah tổng kabuuan jumla
  итого итог всего сумма разом усього всього підсумок общо укупно σύνολο άθροισμα סהכ סיכום المجموع مجموع الإجمالي إجمالي
  جمع कुल योग মোট`)
/** Scripts that set no space between words. */
const UNSPACED =
  /合計|合计|小計|小计|総計|总计|總計|集計|汇总|総合計|합계|소계|총계|ผลรวม|รวมทั้งหมด|ยอดรวม|^(?:รวม|計)$/u
/** What may stand beside the word and name nobody. */
const FILLERS = new Set(
  list(`grand sub sous overall general général generale geral genel complessivo końcowa całkowita celkový ara i alt iš of for all the de des du account accounts
  row rows user users order orders campaign campaigns cost costs value values общий cộng keseluruhan`).map(fold),
)

const TOTALS = new Set(WORDS.map(fold))
const STEMS = [...new Set(WORDS.map((word) => word.slice(0, 3)).filter((stem) => /^[a-z]+$/.test(stem)))]
/** Nearly every id fails this, and is spared the rest. */
const MAY_BE_TOTAL = new RegExp(`${STEMS.join('|')}|i alt|[^ -~]`, 'i')

/** Quicker still than the pattern, for ids like `u1` and `A1027`. */
function hasWord(text: string): boolean {
  for (let at = 0, letters = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    letters = code >= 65 ? letters + 1 : 0
    if (letters === 3 || code > 127) return true
  }
  return false
}

export interface TotalLabel {
  /** The rest of the label, folded: whose total it claims to be. '' when it names nobody. */
  owner: string
  /** As in "North Total" and "Total: North". A firm's name is more like "Total Media". */
  isSetApart: boolean
}

/** Undefined unless the text has a word for a total. */
export function totalLabel(text: string): TotalLabel | undefined {
  if (text.length > 250 || !hasWord(text) || !MAY_BE_TOTAL.test(text)) return undefined
  const spaced = text
    .replace(/\(\d+\)$/, '')
    .replace(UNSPACED, ' total ')
    .replace(/\bi alt\b/i, 'total')
    .replace(/\b(?:sub|sous)[\s-]tota(?:l|ux)/i, 'subtotal')
  const words = spaced
    .split(/[\s:;,()[\]_/–—-]+/)
    .map(fold)
    .filter(Boolean)
  const at = words.findLastIndex((word) => TOTALS.has(word))
  if (at < 0) return undefined
  const others = words.filter((_, index) => index !== at)
  const isNameless = others.every((word) => FILLERS.has(word) || TOTALS.has(word) || roleOf(word))
  const isSetApart =
    at === words.length - 1 || /^(sub|zwi|teil)/.test(words[at]!) || /:|\s\(|\s[-–—]\s|\s(for|of)\s/.test(text)
  return { owner: isNameless ? '' : others.join(''), isSetApart }
}
