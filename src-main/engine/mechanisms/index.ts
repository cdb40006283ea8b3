import { findNamed } from '#shared/mechanisms'
import { fixed } from './fixed'
import type { Mechanism } from './mechanism'
import { opm } from './opm/opm'
import { paced } from './paced/paced'
import { rolling } from './rolling'

/** The registry, in the order in which they are offered. */
export const MECHANISMS: readonly Mechanism[] = [opm, rolling, paced, fixed]

export const mechanismOf = ({ mechanism }: { mechanism: string }): Mechanism => findNamed(MECHANISMS, mechanism)
