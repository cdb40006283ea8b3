// What each command does, whether it comes from a button, a key or the native menu.
import type { Goal } from '#shared/api/market'
import { COMMANDS, type CommandName } from '#shared/commands'
import { OpmError } from '#shared/errors'
import { bridge } from '../bridge'
import { useFeedback } from '../stores/feedback'
import { useLibrary } from '../stores/library'
import { type Screen, useNavigation } from '../stores/navigation'
import { useRun } from '../stores/run'
import { useSession } from '../stores/session'

interface Action {
  enabled: boolean
  perform(): unknown
}

function pickSessionFile(): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.opm' })
  input.click()
  return new Promise((resolve) => (input.onchange = input.oncancel = () => resolve([...(input.files ?? [])])))
}

function actions(): Record<CommandName, Action> {
  const [navigation, session, run, library] = [useNavigation(), useSession(), useRun(), useLibrary()]
  const isStarted = Boolean(session.overview?.settings)
  const always = (perform: Action['perform']): Action => ({ enabled: true, perform })
  const show = (screen: Screen, enabled = true): Action => ({ enabled, perform: () => (navigation.screen = screen) })
  // Arrivals cannot be taken back, so they happen only where the operator sees them.
  const canRun = run.canAdvance && navigation.showsTimeline
  const advance = (goal: Goal, enabled = true): Action => ({
    enabled: canRun && enabled,
    perform: () => run.advance(goal),
  })
  return {
    newSample: always(() => library.create('sessions.createSample', {})),
    importFiles: always(() => (navigation.dialog = { name: 'import', files: [] })),
    openSession: always(async () => library.takeFiles(await pickSessionFile())),
    saveCopy: { enabled: session.id !== null, perform: () => library.saveCopy(session.id!, session.overview!.name) },
    exportReport: { enabled: isStarted, perform: () => (navigation.dialog = { name: 'export' }) },
    next: advance({ until: 'count', count: 1 }),
    nextMany: advance({ until: 'count', count: run.batchSize }, Number.isInteger(run.batchSize) && run.batchSize > 0),
    toObserved: advance({ until: 'observed' }, session.overview?.phase === 'observing'),
    toTrade: advance({ until: 'trade' }),
    toEnd: advance({ until: 'end' }),
    playPause: { enabled: canRun, perform: () => (run.playing = !run.playing) },
    showSessions: show('sessions'),
    showSetup: show('setup', session.id !== null),
    showDesk: show('desk', isStarted),
    showLedger: show('ledger', isStarted),
    showLab: show('lab'),
    showHelp: always(() => (navigation.dialog = { name: 'help' })),
  }
}

export function isEnabled(command: CommandName): boolean {
  return actions()[command].enabled
}

export async function perform(command: CommandName): Promise<void> {
  const action = actions()[command]
  try {
    if (action.enabled) await action.perform()
  } catch (error) {
    useFeedback().showError(error)
  }
}

/** The label with its key, for a button's tooltip. */
export function hintFor(command: CommandName): string {
  const info = COMMANDS[command]
  return 'key' in info ? `${info.label} (${info.key.toUpperCase()})` : info.label
}

const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null

async function confirmToEnd(): Promise<boolean> {
  const message = 'Everyone who is still to come will arrive. This cannot be undone.'
  return isEnabled('toEnd') && useFeedback().confirm({ title: 'Run to the end?', message, action: 'Run to the end' })
}

async function onKey(event: KeyboardEvent): Promise<void> {
  const isTyping = (event.target as Element).matches(
    'textarea, select, input:not([type=radio], [type=range], [type=checkbox])',
  )
  if (isTyping || isDialogOpen() || event.ctrlKey || event.metaKey || event.altKey) return
  const [command] =
    Object.entries(COMMANDS).find(([, info]) => 'key' in info && info.key === event.key.toLowerCase()) ?? []
  // The Ledger has a search box, and a name typed beside it must not run the market.
  if (!command || (/\p{L}/u.test(event.key) && useNavigation().screen !== 'desk')) return
  event.preventDefault()
  if (command !== 'toEnd' || (await confirmToEnd())) await perform(command as CommandName)
}

export function listenForCommands(): void {
  const { showError } = useFeedback()
  addEventListener('keydown', onKey)
  bridge.onMessage((message) => {
    if (message.kind === 'session') useSession().open(message.session).catch(showError)
    else if (message.kind === 'error') showError(new OpmError('file', message.message))
    else if (!isDialogOpen()) void perform(message.command)
  })
}
