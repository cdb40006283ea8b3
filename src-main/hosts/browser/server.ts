import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import type { Backend } from '../../backend/backend'
import { createRoutes } from './routes'
import { Transfers } from '../transfers'

export interface LoopbackHost {
  /** The page's address, with the secret. */
  address: string
  /** Leads to `address`, once. */
  launchAddress: string
  /** Closes the back end too. */
  close(): Promise<void>
}

const unguessable = (): string => randomBytes(16).toString('hex')

/** Serves the renderer and the API to a browser on this machine: on `preferredPort` if that is free. */
export async function startLoopbackHost(
  backend: Backend,
  pageFolder: string,
  preferredPort = 0,
): Promise<LoopbackHost> {
  const server = createServer()
  const listen = async (port: number): Promise<unknown> => once(server.listen(port, '127.0.0.1'), 'listening')
  await listen(preferredPort).catch(() => listen(0))
  const { address, port } = server.address() as AddressInfo
  const [authority, secret, ticket] = [`${address}:${port}`, unguessable(), unguessable()]
  const transfers = new Transfers(backend.files)
  const routes = createRoutes({ backend, transfers, pageFolder, authority, secret, ticket })
  server.on('request', getRequestListener(routes.fetch, { overrideGlobalObjects: false }))
  return {
    address: `http://${authority}/${secret}/`,
    launchAddress: `http://${authority}/${ticket}/`,
    async close() {
      server.close()
      server.closeAllConnections()
      await backend.close().finally(() => transfers.removeAll())
    },
  }
}
