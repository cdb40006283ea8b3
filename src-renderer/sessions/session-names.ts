import { OpmError } from '#shared/errors'
import { call } from '../api'

/** Two sessions of one name could not be told apart in the list, a comparison or a sum. */
export async function requireFreeName(session: string, name: string): Promise<void> {
  const wanted = name.trim().toLowerCase()
  const namesake = (await call('sessions.list', {})).find(
    (other) => other.id !== session && other.name.toLowerCase() === wanted,
  )
  if (namesake) throw new OpmError('input', `Another session is called “${namesake.name}”. Choose another name.`)
}
