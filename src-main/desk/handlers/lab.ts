import type { labEndpoints } from '../../../src-shared/api/lab'
import type { Handlers } from '../context'

export const labHandlers: Handlers<keyof typeof labEndpoints> = {
  async 'sessions.createSample'(_, { library, workers, job }) {
    return {
      session: await library.add('Sample market', (path) => workers.runTask('lab', 'createSample', { path }, job)),
    }
  },

  async 'sessions.createGenerated'({ recipe }, { library, workers, job }) {
    return {
      session: await library.add('Generated market', (path) =>
        workers.runTask('lab', 'createGenerated', { path, recipe }, job),
      ),
    }
  },
}
