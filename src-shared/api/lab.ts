import { z } from 'zod'
import { recipeSchema } from '../lab/generator'
import { returns } from './fields'
import type { Created } from './sessions'

export const labEndpoints = {
  'sessions.createSample': returns<Created>()(z.object({})),
  'sessions.createGenerated': returns<Created>()(z.object({ recipe: recipeSchema })),
}
