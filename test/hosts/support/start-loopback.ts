import { once } from 'node:events'
import { type IncomingMessage, type OutgoingHttpHeaders, request as httpRequest } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'
import { ROOT } from '../../../scripts/tools.js'
import { Backend } from '../../../src-main/backend/backend'
import { startLoopbackHost } from '../../../src-main/hosts/browser/server'
import { request, valueOf } from './replies'
import { scratchFolder } from './scratch'

interface Sending {
  method?: string
  headers?: OutgoingHttpHeaders
  body?: string | Uint8Array
}

/** The loopback host on a fresh home, with the built page and workers. It closes after the test. */
export async function startLoopback() {
  const folder = scratchFolder()
  const backend = new Backend({ home: join(folder, 'home'), workerFile: join(ROOT, 'out/main/worker.js') })
  const host = await startLoopbackHost(backend, join(ROOT, 'out/renderer'))
  onTestFinished(() => host.close())
  const { port, pathname: base } = new URL(host.address)

  /** Unlike `fetch`, it sends the path and the headers exactly as given. */
  async function send(path: string, { body, method = body === undefined ? 'GET' : 'POST', headers }: Sending = {}) {
    const outgoing = httpRequest({ host: '127.0.0.1', port, path, method, headers, agent: false }).end(body)
    const [response] = (await once(outgoing, 'response')) as [IncomingMessage]
    // A host that refuses a body hangs up on the rest of it.
    outgoing.on('error', () => {})
    return { status: response.statusCode, headers: response.headers, text: await text(response) }
  }

  const post = (path: string, body: Sending['body'] = '') => valueOf(send(base + path, { body }).then((r) => r.text))
  const call = (method: string, params?: unknown) => post('call', request(method, params))
  return { backend, host, folder, base, send, post, call }
}
