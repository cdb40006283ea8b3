import type { ApiRequest, Method, Params, Reply, Result } from '#shared/api'
import type { ChosenFile } from '#shared/api/fields'
import { OpmError } from '#shared/errors'
import { requireFilesFit } from '#shared/import/many-files'
import { bridge } from './bridge'
import { afterCall } from './refresh'

function unwrap<Value>(text: string): Value {
  const reply = JSON.parse(text) as Reply<Value>
  if (reply.ok) return reply.value
  throw OpmError.from(reply.failure)
}

/** Resolves once the screens show what the call changed. Throws an `OpmError` when the back end refuses. */
export async function call<M extends Method>(method: M, params: Params<M>, job?: string): Promise<Result<M>> {
  const request: ApiRequest = { method, params, job }
  const reply = await bridge.call(JSON.stringify(request))
  // After a failure too: a run may have got halfway, or only the reply may have been lost.
  await afterCall.trigger(method)
  return unwrap(reply)
}

/** A browser gives up when thousands of uploads are open at once. */
const OFFERS_AT_ONCE = 200

export async function offerFiles(offered: Iterable<File>): Promise<ChosenFile[]> {
  const files = [...offered]
  requireFilesFit(files.length)
  const replies: string[] = []
  while (files.length > 0) replies.push(...(await Promise.all(files.splice(0, OFFERS_AT_ONCE).map(bridge.offerFile))))
  return replies.map(unwrap<ChosenFile>)
}

export interface Saved<Value> {
  name: string
  value: Value
  /** A browser has its own list of downloads. */
  reveal?: { label: string; perform(): unknown }
}

/** Asks where to save, and lets `write` fill that destination. Returns null if the operator backs out. */
export async function saveAs<Value>(
  suggestedName: string,
  write: (destination: string) => Promise<Value>,
): Promise<Saved<Value> | null> {
  const destination = unwrap<ChosenFile | null>(await bridge.chooseDestination(suggestedName))
  if (!destination) return null
  const value = await write(destination.token)
  await bridge.deliver(destination.token)
  const { desktop } = bridge
  const reveal = desktop && {
    label: 'Show in folder',
    perform: async () => unwrap(await desktop.showInFolder(destination.token)),
  }
  return { name: destination.name, value, reveal }
}
