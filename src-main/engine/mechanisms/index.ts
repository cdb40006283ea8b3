import { OpmError } from '#shared/errors'
import type { Contender, Mechanism } from './mechanism'
import { opm } from './opm/opm'
import { paced } from './paced/paced'
import { rolling } from './rolling'

/** The registry, in the order in which they are offered. */
export const MECHANISMS: readonly Mechanism[] = [opm, rolling, paced]

export function findNamed<Found extends Contender>(known: readonly Found[], name: string): Found {
  const found = known.find(({ info }) => info.name === name)
  if (found) return found
  const names = known.map(({ info }) => info.name).join(', ')
  throw new OpmError('input', `There is no mechanism ${JSON.stringify(name)}. Choose one of ${names}.`)
}

export const mechanismOf = ({ mechanism }: { mechanism: string }): Mechanism => findNamed(MECHANISMS, mechanism)
