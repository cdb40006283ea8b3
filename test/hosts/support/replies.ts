/** The value in a reply's JSON text. Throws the message of a failure. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Tests assert on the shape.
export async function valueOf(reply: Promise<unknown>): Promise<any> {
  const { ok, value, failure } = JSON.parse((await reply) as string)
  if (!ok) throw new Error(`${failure.code}: ${failure.message}`)
  return value
}

export const request = (method: string, params: unknown = {}): string => JSON.stringify({ method, params })
