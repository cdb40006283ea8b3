import { type Recipe, describeRecipe } from '../../../src-shared/lab/generator'
import type { OnProgress } from '../../../src-shared/progress'
import { generateMarket } from '../../lab/generator'
import { sampleMarket } from '../../lab/sample-market'
import { createSession } from '../../session/create'

export function createSample({ path }: { path: string }, onProgress: OnProgress): void {
  const session = { name: 'Sample market', source: 'The bundled sample', currency: '$', market: sampleMarket() }
  createSession(path, session, onProgress)
}

export function createGenerated({ path, recipe }: { path: string; recipe: Recipe }, onProgress: OnProgress): void {
  onProgress({ label: 'Generating', done: 0, total: 0 })
  const source = describeRecipe(recipe)
  createSession(path, { name: source, source, market: generateMarket(recipe) }, onProgress)
}
