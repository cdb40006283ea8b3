import envPaths from 'env-paths'

/** The folder with the sessions and the log. Electron and the browser host share it. */
export function homeFolder(): string {
  return process.env.OPM_DESK_HOME || envPaths('opm-desk', { suffix: '' }).data
}
