// Sandboxed: it has no Node, and can import only `electron` and what is bundled into it.
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { Bridge } from '#shared/bridge'
import type { HostMessage } from '#shared/commands'
import { failureText } from '#shared/reply-text'
import { checkUploadSize } from '#shared/upload-limit'
import { CHANNELS, LOCALE_FLAG } from './channels'

const bridge: Bridge<File> = {
  host: 'electron',
  locale: process.argv.find((argument) => argument.startsWith(LOCALE_FLAG))!.slice(LOCALE_FLAG.length),

  call: (request) => ipcRenderer.invoke(CHANNELS.call, request),

  async offerFile(file) {
    // The page cannot supply a path: only a File that the operator picked or dropped has one.
    const path = webUtils.getPathForFile(file)
    if (path) return ipcRenderer.invoke(CHANNELS.offerPath, path)
    try {
      checkUploadSize(file.name, file.size)
      return await ipcRenderer.invoke(CHANNELS.offerBytes, file.name, new Uint8Array(await file.arrayBuffer()))
    } catch (error) {
      return failureText(error)
    }
  },

  chooseDestination: (suggestedName) => ipcRenderer.invoke(CHANNELS.chooseDestination, suggestedName),

  // The file is already where the operator asked.
  deliver: () => Promise.resolve(),

  onMessage(listener) {
    ipcRenderer.on(CHANNELS.message, (_, message: HostMessage) => listener(message))
    void ipcRenderer.invoke(CHANNELS.listen)
  },

  desktop: {
    updateMenu: (state) => ipcRenderer.invoke(CHANNELS.updateMenu, state),
    showInFolder: (token) => ipcRenderer.invoke(CHANNELS.showInFolder, token),
  },
}

contextBridge.exposeInMainWorld('opmBridge', bridge)
