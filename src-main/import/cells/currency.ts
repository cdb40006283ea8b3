/** The codes that each sign can stand for. */
const SIGNS: Record<string, string> = {
  $: 'USD CAD AUD NZD MXN SGD HKD ARS CLP COP TWD BRL',
  US$: 'USD',
  C$: 'CAD',
  CA$: 'CAD',
  A$: 'AUD',
  AU$: 'AUD',
  NZ$: 'NZD',
  HK$: 'HKD',
  R$: 'BRL',
  '€': 'EUR',
  '£': 'GBP',
  '¥': 'JPY CNY',
  '₹': 'INR',
  '₽': 'RUB',
  '₩': 'KRW',
  '₪': 'ILS',
  '₺': 'TRY',
  '₴': 'UAH',
  zł: 'PLN',
  Kč: 'CZK',
  Ft: 'HUF',
  kr: 'SEK NOK DKK ISK',
  Fr: 'CHF',
}

let isoCodes: Set<string> | undefined

/** The sign or code that this text is, if it is one. */
export function asCurrency(text: string): string | undefined {
  const word = text.replace(/\.$/, '')
  if (Object.hasOwn(SIGNS, word) || /^\p{Sc}$/u.test(word)) return word === '¢' ? undefined : word
  if (/^euros?$/i.test(word)) return 'EUR'
  if (!/^[a-z]{3}$/i.test(word)) return undefined
  const code = word.toUpperCase()
  // In lower case, most codes are ordinary words: all, top, try.
  if (word !== code) return /^(USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|INR)$/.test(code) ? code : undefined
  return (isoCodes ??= new Set(Intl.supportedValuesOf('currency'))).has(code) ? code : undefined
}

/** The first sign or code among other text. */
export function currencyIn(text: string): string | undefined {
  return (text.match(/[A-Z]{0,2}\p{Sc}|\p{L}+/gu) ?? []).map(asCurrency).find(Boolean)
}

/** Holds an import to one currency. `$` and `USD` agree; `$`, `USD` and `CAD` do not. */
export class CurrencyTally {
  /** As the input shows it. */
  label = ''
  #firstPlace = ''
  #possible: string[] = []

  /** Returns the complaint, if this currency is another one. */
  note(currency: string, describePlace: () => string): string | undefined {
    if (currency === this.label) return undefined
    const codes = (Object.hasOwn(SIGNS, currency) ? SIGNS[currency]! : currency).split(' ')
    const possible = this.label ? this.#possible.filter((code) => codes.includes(code)) : codes
    if (possible.length === 0) {
      return `this is in ${currency}, but ${this.#firstPlace} is in ${this.label}; convert all amounts to one currency`
    }
    if (possible.length !== this.#possible.length) {
      this.label = currency
      this.#firstPlace = describePlace()
      this.#possible = possible
    }
    return undefined
  }
}
