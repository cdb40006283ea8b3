// A sentence as a list of parts, so that a screen can link the names in it and never has to parse users' text.
import { formatCount } from '../format'
import type { Group, Party } from '../views/story'
import type { PartyRef } from '../views/tables'

export type Part = string | Party | { strong: string }
export type Sentence = Part[]

/** A template whose values are parts or other sentences. A false value leaves nothing. */
export function say(texts: TemplateStringsArray, ...values: (Part | Sentence | false | null | undefined)[]): Sentence {
  return texts.flatMap((text, index) => [text, values[index] || []].flat()).filter((part) => part !== '')
}

/** A bare number after an amount would read as a range, so such a user is called "user 7". */
export const nameOf = ({ role, id }: Pick<Party, 'role' | 'id'>): string =>
  role === 'user' && !/^\p{L}/u.test(id) ? `user ${id}` : id

export function plainText(sentence: Sentence): string {
  return sentence
    .map((part) => (typeof part === 'string' ? part : 'strong' in part ? part.strong : nameOf(part)))
    .join('')
}

interface Name {
  to: PartyRef
  role: Party['role']
  name: string
  /** Only the first mention is a link, or a paragraph would be all colour. */
  isRepeat: boolean
  /** What follows a link without a space, such as `'s`, and must not start a line. */
  ending: string
}

/** The sentence as a screen sets it. */
export function runsOf(sentence: Sentence): (Exclude<Part, Party> | Name)[] {
  const seen = new Set<string>()
  let link: Name | undefined
  return sentence.map((part) => {
    const before = link
    link = undefined
    if (typeof part === 'string') {
      if (before) before.ending = part.split(' ', 1)[0]!
      return part.slice(before?.ending.length)
    }
    if ('strong' in part) return part
    const { entity, position, role } = part
    const key = `${entity} ${position}`
    const name = { to: { entity, position }, role, name: nameOf(part), isRepeat: seen.has(key), ending: '' }
    seen.add(key)
    if (!name.isRepeat) link = name
    return name
  })
}

/** `A, B and 3 more` */
export function listed({ first, count }: Group<Part | Sentence>): Sentence {
  const items = count > first.length ? [...first, `${formatCount(count - first.length)} more`] : first
  return items.flatMap((item, index) => say`${index > 0 && (index < items.length - 1 ? ', ' : ' and ')}${item}`)
}
