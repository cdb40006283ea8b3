/** A name that every system accepts for a file, without its extension. */
export function safeFileName(name: string): string {
  const cleaned = name.replace(/[<>:"/\\|?*\p{Cc}\p{Cf}]+/gu, ' ').replace(/\s+/g, ' ')
  const stem = [...cleaned]
    .slice(0, 60)
    .join('')
    .replace(/^[\s.=+@-]+|[\s.]+$/g, '')
  return stem === '' || /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem) ? `session ${stem}`.trim() : stem
}
