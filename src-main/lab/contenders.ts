import { type Catalogue, findNamed } from '#shared/mechanisms'
import { MECHANISMS } from '../engine/mechanisms'
import type { Mechanism } from '../engine/mechanisms/mechanism'
import { BASELINES, type Baseline } from './baselines'

export const CATALOGUE: Catalogue = {
  mechanisms: MECHANISMS.map(({ info }) => info),
  baselines: BASELINES.map(({ info }) => info),
}

export const CONTENDERS = [...MECHANISMS, ...BASELINES]

export const contenderNamed = (name: string): Mechanism | Baseline => findNamed(CONTENDERS, name)
