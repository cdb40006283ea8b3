/** The codes that each sign can stand for. */
const SIGNS: Record<string, string> = {
  cents: 'USc EUc ZAc',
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

/** Our own list, since each runtime knows other codes, and the app and the command line must agree. */
const CODES = new Set(
  `AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF
  CLP CNH CNY COP CRC CUC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD
  HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD
  MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG
  QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD
  TWD TZS UAH UGX USD UYU UZS VED VES VND VUV WST XAF XCD XCG XDR XOF XPF YER ZAR ZMW ZWG ZWL`.split(/\s+/),
)

/** A hundredth of a currency is another currency, or 450 pence would outbid 5 pounds. */
const MINOR_UNITS: [pattern: RegExp, label: string][] = [
  [/^(GBp|[Gg][Bb][Xx]|p|[Pp]ence)$/, 'GBp'],
  [/^(ZAc|ZA[CXr])$/, 'ZAc'],
  [/^(IL[Aas]|[Aa]gorot)$/, 'ILA'],
  [/^(US[cdCXx]|US¢)$/, 'USc'],
  [/^(EU[crCXx]|c€|€c|[Ee]urocents?)$/, 'EUc'],
  [/^(¢|cts?|cents?|centimes|centavos|c[eé]ntimos|øre|öre|paise|fils|groszy)$/i, 'cents'],
]
const minorUnit = (word: string): string | undefined => MINOR_UNITS.find(([pattern]) => pattern.test(word))?.[1]

/** The sign or code that this text is, if it is one. */
export function asCurrency(text: string): string | undefined {
  const word = text.replace(/\.$/, '')
  const minor = minorUnit(word)
  // Beside a number, a lone `p` or `¢` may stand among whole units that have no sign.
  if (minor) return /^(GB|ZA|IL|US|EU)/.test(word) ? minor : undefined
  if (Object.hasOwn(SIGNS, word) || /^\p{Sc}$/u.test(word)) return word
  if (/^euros?$/i.test(word)) return 'EUR'
  if (!/^[a-z]{3}$/i.test(word)) return undefined
  const code = word.toUpperCase()
  // Market data marks a minor unit by a small last letter.
  if (/^[A-Z]{2}[a-z]$/.test(word) && CODES.has(code)) return word
  // In lower case, most codes are ordinary words: all, top, try.
  if (word !== code) return /^(USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|INR)$/.test(code) ? code : undefined
  return CODES.has(code) ? code : undefined
}

/** The first sign or code among other text. In "USD cents", the minor unit counts. */
export function currencyIn(text: string): string | undefined {
  const words = text.match(/c€|€c\b|[A-Z]{0,2}\p{Sc}|\p{L}+/gu) ?? []
  return words.map(minorUnit).find(Boolean) ?? words.map(asCurrency).find(Boolean)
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
