/** A name that every system accepts for a file, without its extension. */
export function safeFileName(name: string, longest = 60): string {
  const cleaned = name.replace(/[<>:"/\\|?*\p{Cc}\p{Cf}\p{Cs}\p{Cn}]+/gu, ' ').replace(/\s+/g, ' ')
  const stem = [...cleaned]
    .slice(0, longest)
    .join('')
    .replace(/^[\s.=+@-]+|[\s.]+$/g, '')
  return stem === '' || /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem) ? `session ${stem}`.trim() : stem
}

/**
 * `advertiser Acme (12)`. The role keeps off the names that Windows reserves. The participant's number tells apart
 * names that differ only in case, in accents, or in what was left out. At four bytes a character it is under 255.
 */
export function statementFileName(role: string, id: string, entity: number): string {
  return `${safeFileName(`${role} ${id}`, 56)} (${entity})`
}
