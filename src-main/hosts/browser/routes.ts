import { timingSafeEqual } from 'node:crypto'
import { type Context, Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { OpmError } from '#shared/errors'
import { failureText, replyText } from '#shared/reply-text'
import { checkUploadSize } from '#shared/upload-limit'
import type { Backend } from '../../backend/backend'
import { SECURITY_HEADERS, servePage } from '../page'
import { plainFileName } from '../plain-file-name'
import type { Transfers } from '../transfers'

/** Files travel apart, so the largest call is a chart's picture or pasted rows. */
export const MOST_CALL_BYTES = 32 * 1024 ** 2

const NO_SECRET = 'This address is incomplete, or from an earlier start. Use the one that OPM Desk printed.'

export interface RouteOptions {
  backend: Backend
  transfers: Transfers
  pageFolder: string
  /** Such as `127.0.0.1:49152`. */
  authority: string
  /** The first part of every path. A cookie would also go to every other server on 127.0.0.1. */
  secret: string
  /** Leads to the secret, once. It is what goes on a browser's command line, which other users can read. */
  ticket: string
}

function isSame(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)]
  return a.length === b.length && timingSafeEqual(a, b)
}

const json = (context: Context, text: string, status: 200 | 413 = 200): Response =>
  context.body(text, status, { 'Content-Type': 'application/json' })

function refuseSize(context: Context, error: unknown): Response {
  // The rest of the body is never read, so this connection can carry nothing more.
  context.header('Connection', 'close')
  return json(context, failureText(error), 413)
}

export function createRoutes({ backend, transfers, pageFolder, authority, secret, ticket }: RouteOptions): Hono {
  const app = new Hono()
  let isTicketSpent = false

  app.use(async (context, next) => {
    await next()
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) context.header(name, value)
  })

  app.use(async (context, next) => {
    const origin = context.req.header('Origin')
    const key = context.req.path.split('/')[1] ?? ''
    // A foreign Host is a web page that has pointed its own name at this machine.
    if (context.req.header('Host') !== authority) return context.text('Foreign host.', 403)
    if (origin !== undefined && origin !== `http://${authority}`) return context.text('Foreign origin.', 403)
    if (!isTicketSpent && isSame(key, ticket)) {
      isTicketSpent = true
      return context.redirect(`/${secret}/${new URL(context.req.url).search}`)
    }
    return isSame(key, secret) ? next() : context.text(NO_SECRET, 403)
  })

  const tooLong = new OpmError('input', `The request is larger than the limit of ${MOST_CALL_BYTES / 1024 ** 2} MB.`)
  app.post(
    '/:secret/call',
    bodyLimit({ maxSize: MOST_CALL_BYTES, onError: (context) => refuseSize(context, tooLong) }),
    async (context) => json(context, await backend.handle(await context.req.text())),
  )

  app.post('/:secret/uploads', async (context) => {
    const name = context.req.query('name')
    try {
      checkUploadSize(name ?? 'The file', Number(context.req.header('Content-Length') ?? 0))
    } catch (error) {
      return refuseSize(context, error)
    }
    const content = (context.req.raw.body ?? []) as AsyncIterable<Uint8Array>
    return json(context, await replyText(() => transfers.upload(plainFileName(name), content)))
  })

  app.post('/:secret/destinations', async (context) =>
    json(context, await replyText(() => transfers.destination(plainFileName(context.req.query('name'))))),
  )

  app.get('/:secret/downloads/:token', (context) =>
    transfers.download(context.req.param('token')).catch(() => context.notFound()),
  )

  // The page's links are relative, and need the closing slash.
  app.get('/:secret', (context) => context.redirect(`/${secret}/`))
  app.get('*', (context) => servePage(pageFolder, context.req.path.slice(`/${secret}/`.length)))

  app.onError((error, context) => {
    backend.log.write(`loopback host: ${error.stack}`)
    return context.text('The request failed; the log has the cause.', 500)
  })
  return app
}
