// The one API between the renderer and the main process. Both transports carry it as JSON text.
import type { z } from 'zod'
import type { Failure } from '../errors'
import { exportEndpoints } from './export'
import { importEndpoints } from './import'
import { labEndpoints } from './lab'
import { marketEndpoints } from './market'
import { runAgainEndpoints } from './run-again'
import { sessionEndpoints } from './sessions'

export const endpoints = {
  ...sessionEndpoints,
  ...runAgainEndpoints,
  ...marketEndpoints,
  ...importEndpoints,
  ...exportEndpoints,
  ...labEndpoints,
}

export type Method = keyof typeof endpoints
/** As the caller sends them. */
export type Params<M extends Method> = z.input<(typeof endpoints)[M]['params']>
/** As the handler gets them. */
export type ValidParams<M extends Method> = z.output<(typeof endpoints)[M]['params']>
export type Result<M extends Method> = Required<(typeof endpoints)[M]>['result']

export interface ApiRequest {
  method: Method
  params: unknown
  /** Chosen by the caller, who can then ask for this call's progress or cancel it. */
  job?: string
}

export type Reply<Value> = { ok: true; value: Value } | { ok: false; failure: Failure }
