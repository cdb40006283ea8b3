import type { exportEndpoints } from '../../../src-shared/api/export'
import type { Handlers } from '../context'

export const exportHandlers: Handlers<keyof typeof exportEndpoints> = {}
