// What each command does, whether it comes from a button, a key or the native menu.
import { watch } from 'vue'
import type { Goal } from '#shared/api/market'
import { COMMANDS, COMMAND_NAMES, type CommandInfo, type CommandName, type MenuState } from '#shared/commands'
import { OpmError } from '#shared/errors'
import { bridge } from '../bridge'
import { useFeedback } from '../ui/feedback-store'
import { useSessionFiles } from '../sessions/session-files-store'
import { type Screen, useNavigation } from './navigation-store'
import { useRecent } from './recent-store'
import { useRun } from '../desk/run-store'
import { useLab } from '../lab/lab-store'
import { useSession } from '../sessions/session-store'

interface Action {
  enabled: boolean
  perform(): unknown
}

function pickSessionFile(): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.opm' })
  input.click()
  return new Promise((resolve) => (input.onchange = input.oncancel = () => resolve([...(input.files ?? [])])))
}

function exportStudy(): Action {
  const { kept } = useLab()
  return {
    enabled: Boolean(kept),
    perform: () => (useNavigation().dialog = { name: 'study', study: kept!.id, title: kept!.study.market.name }),
  }
}

function actions(): Record<CommandName, Action> {
  const [navigation, session, run, sessionFiles] = [useNavigation(), useSession(), useRun(), useSessionFiles()]
  const isStarted = Boolean(session.overview?.settings)
  const always = (perform: Action['perform']): Action => ({ enabled: true, perform })
  const show = (screen: Screen, enabled = true): Action => ({ enabled, perform: () => (navigation.screen = screen) })
  // Arrivals cannot be taken back, so they happen only where the operator sees them, and not while the past is shown.
  const canRun = run.canAdvance && navigation.showsTimeline && session.scrubbedTo === null
  const advance = (goal: Goal, enabled = true): Action => ({
    enabled: canRun && enabled,
    perform: () => run.advance(goal),
  })
  return {
    newSample: always(() => sessionFiles.create('sessions.createSample', {})),
    importFiles: always(() => (navigation.dialog = { name: 'import', files: [] })),
    openSession: always(async () => sessionFiles.takeFiles(await pickSessionFile())),
    saveCopy: {
      enabled: session.id !== null,
      perform: () => sessionFiles.saveCopy(session.id!, session.overview!.name),
    },
    exportSession:
      navigation.screen === 'lab'
        ? exportStudy()
        : { enabled: isStarted, perform: () => (navigation.dialog = { name: 'export' }) },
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

const keyOf = (command: CommandName): string | undefined => (COMMANDS[command] as CommandInfo).key

/** The label with its key, for a button's tooltip. */
export function hintFor(command: CommandName): string {
  const [{ label }, key] = [COMMANDS[command], keyOf(command)]
  return key ? `${label} (${key.toUpperCase()})` : label
}

const isDialogOpen = (): boolean => useFeedback().modals.length > 0

async function confirmToEnd(): Promise<boolean> {
  const message = 'Everyone who is still to come will arrive. This cannot be undone.'
  return isEnabled('toEnd') && useFeedback().confirm({ title: 'Run to the end?', message, action: 'Run to the end' })
}

async function onKey(event: KeyboardEvent): Promise<void> {
  const isTyping = (event.target as Element).matches(
    'textarea, select, input:not([type=radio], [type=range], [type=checkbox])',
  )
  if (isTyping || isDialogOpen() || event.ctrlKey || event.metaKey || event.altKey) return
  const command = COMMAND_NAMES.find((name) => keyOf(name) === event.key.toLowerCase())
  // The Ledger has a search box, and a name typed beside it must not run the market.
  if (!command || (/\p{L}/u.test(event.key) && useNavigation().screen !== 'desk')) return
  event.preventDefault()
  if (command !== 'toEnd' || (await confirmToEnd())) await perform(command)
}

function menuState(): MenuState {
  return {
    enabled: isDialogOpen() ? [] : COMMAND_NAMES.filter(isEnabled),
    recent: useRecent().sessions,
  }
}

async function openFromHost(session: string): Promise<void> {
  if (!(await useFeedback().mayLeave())) return
  try {
    await useSession().open(session)
  } catch (error) {
    useRecent().forget(session)
    useFeedback().showError(error)
  }
}

export function listenForCommands(): void {
  addEventListener('keydown', onKey)
  // Opening a session clears the errors on show, so one that came after it waits for it.
  let opening = Promise.resolve()
  bridge.onMessage((message) => {
    if (message.kind === 'session') opening = openFromHost(message.session)
    else if (message.kind === 'error')
      void opening.then(() => useFeedback().showError(new OpmError('file', message.message)))
    else if (message.kind === 'clear-recent') useRecent().sessions = []
    else if (!isDialogOpen()) void perform(message.command)
  })
  if (bridge.desktop)
    watch(
      () => JSON.stringify(menuState()),
      (text) => bridge.desktop!.updateMenu(text),
      { immediate: true },
    )
}
