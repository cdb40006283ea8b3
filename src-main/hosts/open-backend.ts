import { Backend } from '../backend/backend'
import { homeFolder } from '../backend/home'
import { explainFileError } from '../files/file-errors'
import { WORKER_FILE } from './built-files'

export function openBackend(): Backend {
  try {
    return new Backend({ home: homeFolder(), workerFile: WORKER_FILE })
  } catch (error) {
    throw explainFileError(error, homeFolder())
  }
}
