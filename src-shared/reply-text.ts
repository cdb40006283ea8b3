// The JSON text of a `Reply`, for the calls that a host answers itself.
import type { Reply } from './api'
import { toFailure } from './errors'

export function failureText(error: unknown): string {
  return JSON.stringify({ ok: false, failure: toFailure(error) } satisfies Reply<never>)
}

/** Never rejects. */
export async function replyText(answer: () => unknown): Promise<string> {
  try {
    return JSON.stringify({ ok: true, value: await answer() } satisfies Reply<unknown>)
  } catch (error) {
    return failureText(error)
  }
}
