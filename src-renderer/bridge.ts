import type { Bridge } from '#shared/bridge'
import { OpmError } from '#shared/errors'
import { failureText } from '#shared/reply-text'
import { checkUploadSize } from '#shared/upload-limit'

export const HOST_GONE = 'OPM Desk is no longer running. Start it again; your sessions are saved.'

/** Paths are relative, because the page's own address holds the secret. */
async function post(path: string, body?: BodyInit, whenBroken = HOST_GONE): Promise<string> {
  try {
    const response = await fetch(path, { method: 'POST', body })
    if (response.headers.get('Content-Type') === 'application/json') return await response.text()
    return failureText(new Error(await response.text()))
  } catch {
    return failureText(new OpmError('file', whenBroken))
  }
}

const loopbackBridge: Bridge<File> = {
  host: 'browser',
  locale: navigator.language,

  call: (request) => post('call', request),

  async offerFile(file) {
    try {
      checkUploadSize(file.name, file.size)
    } catch (error) {
      return failureText(error)
    }
    const whenBroken = `Cannot read ${file.name}: it is a folder, it has just changed, or OPM Desk is no longer running.`
    return post(`uploads?${new URLSearchParams({ name: file.name })}`, file, whenBroken)
  },

  chooseDestination: (name) => post(`destinations?${new URLSearchParams({ name })}`),

  async deliver(token) {
    Object.assign(document.createElement('a'), { href: `downloads/${token}`, download: '' }).click()
  },

  onMessage(listener) {
    const session = new URLSearchParams(location.search).get('session')
    if (!session) return
    // A reload should show where the operator is by then.
    history.replaceState(history.state, '', location.pathname + location.hash)
    queueMicrotask(() => listener({ kind: 'session', session }))
  },
}

/** Electron's preload script provides its own. */
export const bridge: Bridge<File> = (window as { opmBridge?: Bridge<File> }).opmBridge ?? loopbackBridge
