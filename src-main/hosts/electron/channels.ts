/** The IPC channels. Each carries text or bytes, never a live object. */
export const CHANNELS = {
  call: 'opm:call',
  offerPath: 'opm:offer-path',
  offerBytes: 'opm:offer-bytes',
  chooseDestination: 'opm:choose-destination',
  showInFolder: 'opm:show-in-folder',
  updateMenu: 'opm:update-menu',
  listen: 'opm:listen',
  message: 'opm:message',
} as const
