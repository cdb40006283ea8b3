import { Desk } from '../desk/desk'
import { homeFolder } from '../desk/home'
import { explainFileError } from '../files/file-errors'
import { WORKER_FILE } from './built-files'

export function openDesk(): Desk {
  try {
    return new Desk({ home: homeFolder(), workerFile: WORKER_FILE })
  } catch (error) {
    throw explainFileError(error, homeFolder())
  }
}
