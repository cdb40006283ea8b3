import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

/** Linux desktops name a file by its `file:` address. */
export function pathOfArgument(argument: string): string {
  try {
    return fileURLToPath(argument)
  } catch {
    return resolve(argument)
  }
}
