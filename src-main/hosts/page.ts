// The renderer's files, served alike by both hosts.
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { getMimeType } from 'hono/utils/mime'

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
}

/** All that the build emits. No other spelling reaches the disk, so none can climb out of the folder. */
const PAGE_FILE = /^(index\.html|assets\/[\w-][\w.-]*)$/

/** `path` is relative to the page, and empty for the page itself. */
export async function servePage(folder: string, path: string): Promise<Response> {
  const name = path || 'index.html'
  const content = PAGE_FILE.test(name) ? await readFile(join(folder, name)).catch(() => null) : null
  if (!content) return new Response('There is no such file.', { status: 404, headers: SECURITY_HEADERS })
  const type = getMimeType(name) ?? 'application/octet-stream'
  return new Response(content, { headers: { ...SECURITY_HEADERS, 'Content-Type': type } })
}
