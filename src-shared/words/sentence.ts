// A sentence as a list of parts, so that a screen can link the names in it and never has to parse users' text.
import { formatCount } from '../format'
import type { Group, Party } from '../views/story'

export type Part = string | Party | { strong: string }
export type Sentence = Part[]

/** A template whose values are parts or other sentences. A false value leaves nothing. */
export function say(texts: TemplateStringsArray, ...values: (Part | Sentence | false | null | undefined)[]): Sentence {
  return texts.flatMap((text, index) => [text, values[index] || []].flat()).filter((part) => part !== '')
}

/** A bare number after an amount would read as a range, so such a user is called "user 7". */
export const nameOf = ({ role, id }: Party): string => (role === 'user' && !/^\p{L}/u.test(id) ? `user ${id}` : id)

export function plainText(sentence: Sentence): string {
  return sentence
    .map((part) => (typeof part === 'string' ? part : 'strong' in part ? part.strong : nameOf(part)))
    .join('')
}

/** `A, B and 3 more` */
export function listed({ first, count }: Group<Part | Sentence>): Sentence {
  const items = count > first.length ? [...first, `${formatCount(count - first.length)} more`] : first
  return items.flatMap((item, index) => say`${index > 0 && (index < items.length - 1 ? ', ' : ' and ')}${item}`)
}
