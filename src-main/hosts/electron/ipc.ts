import { existsSync } from 'node:fs'
import { dirname, extname, isAbsolute, join } from 'node:path'
import { app, dialog, ipcMain, shell } from 'electron'
import { z } from 'zod'
import { COMMAND_NAMES } from '#shared/commands'
import { OpmError } from '#shared/errors'
import { replyText } from '#shared/reply-text'
import { validate } from '#shared/validation'
import type { Backend } from '../../backend/backend'
import { plainFileName } from '../plain-file-name'
import type { Transfers } from '../transfers'
import { CHANNELS } from './channels'
import type { AppWindow } from './app-window'
import type { AppMenu } from './app-menu'
import { isOurPage } from './security'

const menuStateSchema = z.object({
  enabled: z.array(z.enum(COMMAND_NAMES)),
  recent: z.array(z.object({ id: z.string(), name: z.string(), createdAt: z.string() })),
})

function documentsFolder(): string {
  try {
    return app.getPath('documents')
  } catch {
    // On Windows it may have been moved to a drive or a server that is away.
    return app.getPath('home')
  }
}

function answer(channel: string, handler: (...args: unknown[]) => Promise<string> | void): void {
  ipcMain.handle(channel, ({ senderFrame }, ...args) => {
    if (!isOurPage(senderFrame?.url) || senderFrame?.parent) throw new Error(`${channel} is not open to this frame.`)
    return handler(...args)
  })
}

/** The main process's end of the bridge. */
export function answerPage(backend: Backend, window: AppWindow, menu: AppMenu, transfers: Transfers): void {
  // Electron's dialogs do not remember it.
  let lastFolder: string | undefined

  answer(CHANNELS.call, async (request) => backend.handle(typeof request === 'string' ? request : ''))
  answer(CHANNELS.listen, () => window.startSending())

  answer(CHANNELS.updateMenu, (text) =>
    replyText(() => menu.update(validate(menuStateSchema, JSON.parse(validate(z.string(), text))))),
  )

  answer(CHANNELS.showInFolder, (token) =>
    replyText(() => {
      const { path } = backend.files.resolve(validate(z.string(), token), 'write')
      if (!existsSync(path)) throw new OpmError('file', `Cannot show ${path}: it has been moved or deleted.`)
      shell.showItemInFolder(path)
    }),
  )

  answer(CHANNELS.offerPath, (given) =>
    replyText(() => {
      const path = validate(z.string().refine(isAbsolute, { error: 'expected a whole path' }), given)
      lastFolder ??= dirname(path)
      return backend.files.grant({ path, access: 'read' })
    }),
  )

  answer(CHANNELS.offerBytes, (name, bytes) =>
    replyText(() => transfers.upload(plainFileName(name), [validate(z.instanceof(Uint8Array), bytes)])),
  )

  answer(CHANNELS.chooseDestination, (suggestedName) =>
    replyText(async () => {
      const name = plainFileName(suggestedName)
      const extension = extname(name).slice(1)
      const { canceled, filePath } = await dialog.showSaveDialog(window.show(), {
        defaultPath: join(lastFolder ?? documentsFolder(), name),
        filters: extension ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }] : [],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      })
      if (canceled || !filePath) return null
      lastFolder = dirname(filePath)
      return backend.files.grant({ path: filePath, access: 'write' })
    }),
  )
}
