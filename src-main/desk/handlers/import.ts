import type { importEndpoints } from '../../../src-shared/api/import'
import type { Handlers } from '../context'

export const importHandlers: Handlers<keyof typeof importEndpoints> = {}
