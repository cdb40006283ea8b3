import { OpmError } from '#shared/errors'
import { SessionFile } from '../store/session-file'

/** Records that what fell due up to arrival `at` has been sent out to be paid. */
export function markSettlement(file: SessionFile, at: number): void {
  file.write(() => {
    const { settings, settlements } = file.properties()
    if (!settings || at > file.arrivedCount()) throw new OpmError('state', `The market has not reached arrival ${at}.`)
    if (at > (settlements.at(-1) ?? 0)) file.setProperties({ settlements: [...settlements, at] })
  })
}
