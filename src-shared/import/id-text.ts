/** Whether an id needs no cleaning: printable ASCII that does not start like a guarded formula. */
export function isPlainId(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code < 32 || code > 126) return false
  }
  const first = text.charCodeAt(0)
  return first !== 39 && first !== 61
}

/** Undoes the two ways in which CSV files keep a spreadsheet from calculating: `'=1+1` and `="007"`. */
export function unguard(text: string): string {
  if (/^'+[=+\-@\t\r]/.test(text)) return text.slice(1)
  return /^="([^"]+)"$/.exec(text)?.[1] ?? text
}

/** Ids that look the same must be the same, or one mediator would become two. */
export function cleanId(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\u00a0\u202f]/g, ' ')
    .replace(/^[\s\0\u200b]+|[\s\0\u200b]+$/g, '')
    .replace(/\p{Cs}/gu, '\ufffd')
}
