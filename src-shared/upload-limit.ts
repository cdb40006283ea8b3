import { OpmError } from './errors'
import { LIMITS } from './limits'

/** A session holds a ledger beside its market, so it outgrows the file that it came from. */
const SESSION_GIGABYTES = 16

/** The page checks this to spare the upload, and the loopback host because it does not trust the page. */
export function checkUploadSize(name: string, bytes: number): void {
  const [most, limit] = /\.opm$/i.test(name)
    ? [SESSION_GIGABYTES * 1024 ** 3, `${SESSION_GIGABYTES} GB for a session opened in a browser`]
    : [LIMITS.fileBytes, `${LIMITS.fileBytes / 1024 ** 2} MB for an input file`]
  if (bytes > most) throw new OpmError('input', `${name} is larger than the limit of ${limit}.`)
}
