// Searching and sorting names as people expect, whatever their accents, letter case and numbers.
const IS_ASCII = /^\p{ASCII}*$/u
/** Unicode does not take these apart into a letter and a mark. */
const PLAIN_LETTERS: Record<string, string> = {
  ł: 'l',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
}

/** `Łódź` becomes `lodz`. */
export function foldName(name: string): string {
  if (IS_ASCII.test(name)) return name.toLowerCase()
  const plain = name.normalize('NFKD').toLowerCase()
  return plain.replace(/[\u0300-\u036f]|[łøđðħıßæœ]/g, (letter) => PLAIN_LETTERS[letter] ?? '').normalize()
}

export function nameSearch(search: string): (name: string) => boolean {
  const wanted = foldName(search.trim())
  return (name) => wanted === '' || foldName(name).includes(wanted)
}

/** Keys sort as plain text. Each number is preceded by its length, so that `Ad 2` comes before `Ad 10`. */
export const nameSortKey = (name: string): string =>
  foldName(name).replace(/0*(\d+)/g, (_, digits: string) => String(digits.length).padStart(3, '0') + digits)

/** The importer names an order that names no trader after its row. */
export const isNamedByRow = (id: string): boolean => /^order-\d/.test(id)
