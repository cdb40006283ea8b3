// pdfmake sets every line from the left, so text with right-to-left letters is put in that order here.
import bidiFactory from 'bidi-js'

const bidi = bidiFactory()

/** fontkit shapes a word in these scripts and turns it round by itself, but it would turn their digits round too. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u
const PIECES = /[\p{L}\p{M}\u200c\u200d]+|./gsu

export const hasRightToLeft = (text: string): boolean => RIGHT_TO_LEFT.test(text)

/**
 * The line `paragraph[start..end)` as words and single signs, from left to right, by Unicode's bidirectional algorithm.
 * `split` divides a word further, in reading order.
 */
export function inVisualOrder<Run extends object>(
  paragraph: string,
  [start, end]: [number, number],
  split: (text: string) => Run[],
): Run[] {
  const embedding = bidi.getEmbeddingLevels(paragraph)
  const { levels } = embedding
  const runAt: Run[] = []
  const place = (from: number, to: number): void => {
    const text = paragraph.slice(from, to)
    let index = from
    for (const run of split((levels[from]! % 2 === 1 && bidi.getMirroredCharacter(text)) || text)) runAt[index++] = run
  }
  for (const { 0: piece, index } of paragraph.slice(start, end).matchAll(PIECES)) {
    let from = start + index
    const to = from + piece.length
    for (let next = from + 1; next <= to; next++) {
      const isHalf = next < to && /[\udc00-\udfff]/.test(paragraph[next]!)
      if (next < to && (isHalf || levels[next] === levels[from])) continue
      place(from, next)
      from = next
    }
  }
  const order = bidi.getReorderedIndices(paragraph, embedding, start, end - 1).slice(start, end)
  return order.flatMap((index) => runAt[index] ?? [])
}

/** Breaks at spaces, and inside a word only if it is wider than a line. Each line is `[start, end)`. */
export function breakLines(text: string, fits: (line: string) => boolean): [number, number][] {
  const lines: [number, number][] = []
  const extend = (from: number, to: number): void => {
    const last = lines.at(-1)
    if (last && fits(text.slice(last[0], to))) last[1] = to
    else lines.push([from, to])
  }
  for (const { 0: word, index } of text.matchAll(/\S+/g)) {
    if (fits(word)) extend(index, index + word.length)
    else for (const one of word.matchAll(/.\p{M}*/gu)) extend(index + one.index, index + one.index + one[0].length)
  }
  return lines
}
