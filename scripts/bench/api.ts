// The back end through the loopback host.
import { join } from 'node:path'
import { startHost } from '../../test/e2e/support/hosts.ts'
import type { Method, Params, Reply, Result } from '#shared/api'
import { SCRATCH } from './markets.ts'

export interface Api {
  post<Value>(path: string, body?: BodyInit): Promise<Value>
  call<M extends Method>(method: M, params: Params<M> | object, job?: string): Promise<Result<M>>
}

export async function withApi(use: (api: Api) => Promise<void>): Promise<void> {
  const { address, stop } = await startHost(join(SCRATCH, 'home'))
  async function post<Value>(path: string, body?: BodyInit): Promise<Value> {
    const reply = (await (await fetch(address + path, { method: 'POST', body })).json()) as Reply<Value>
    if (reply.ok) return reply.value
    throw Object.assign(new Error(reply.failure.message), { code: reply.failure.code })
  }
  await use({ post, call: (method, params, job) => post('call', JSON.stringify({ method, params, job })) }).finally(
    stop,
  )
}
