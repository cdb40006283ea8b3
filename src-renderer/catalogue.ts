// The mechanisms and baselines as they describe themselves. It is fetched once, before the page is shown.
import { type Catalogue, type ContenderInfo, type MechanismInfo, findNamed } from '#shared/mechanisms'
import { call } from './api'

export const catalogue: Catalogue = { mechanisms: [], baselines: [] }

export async function loadCatalogue(): Promise<void> {
  Object.assign(catalogue, await call('mechanisms.list', {}))
}

export const contenders = (): ContenderInfo[] => [...catalogue.mechanisms, ...catalogue.baselines]
export const contenderNamed = (wanted: string): ContenderInfo => findNamed(contenders(), wanted)
/** Undefined for a baseline. */
export const mechanismNamed = (wanted: string): MechanismInfo | undefined =>
  catalogue.mechanisms.find(({ name }) => name === wanted)
