// The build puts every chunk of the back end in one folder, so these hold wherever this module lands.
import { join } from 'node:path'

export const PACKAGE_FOLDER = join(import.meta.dirname, '../..')
export const PAGE_FOLDER = join(import.meta.dirname, '../renderer')
export const PRELOAD_FILE = join(import.meta.dirname, '../preload/preload.cjs')
/** An installed app keeps the workers' code beside its archive, where a thread can load it as plain files. */
export const WORKER_FILE = join(import.meta.dirname, 'worker.js').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked')
