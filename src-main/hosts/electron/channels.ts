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

/** Hands the system's locale to the page's process. */
export const LOCALE_FLAG = '--opm-locale='
