import type { HostMessage } from './commands'

/**
 * All that differs between Electron and the browser, as the page sees it. Replies are JSON text of a `Reply`,
 * so that both transports serialise alike.
 */
export interface Bridge<PageFile> {
  readonly host: 'electron' | 'browser'
  /** The system's, for numbers. The page's own is English whatever the system. */
  readonly locale: string
  /** Takes the JSON text of an `ApiRequest`. */
  call(request: string): Promise<string>
  /** Hands over a file that the operator picked or dropped. Replies with a `ChosenFile`. */
  offerFile(file: PageFile): Promise<string>
  /** Asks where to write. Replies with a `ChosenFile`, or null when the operator backs out. */
  chooseDestination(suggestedName: string): Promise<string>
  /** Called once a destination is written: the browser then downloads it. */
  deliver(token: string): Promise<void>
  onMessage(listener: (message: HostMessage) => void): void
  /** What a browser has no use for. */
  readonly desktop?: {
    /** Takes the JSON text of a `MenuState`. */
    updateMenu(state: string): Promise<string>
    /** Shows a written destination in the system's file manager. */
    showInFolder(token: string): Promise<string>
  }
}
