import type { labEndpoints } from '../../../src-shared/api/lab'
import type { Handlers } from '../context'

export const labHandlers: Handlers<keyof typeof labEndpoints> = {}
