import { watch } from 'vue'
import { useFeedback } from '../ui/feedback-store'
import { type Screen, useNavigation } from './navigation-store'
import { useSession } from '../sessions/session-store'

interface Place {
  screen: Screen
  /** Null on a screen that needs no session. */
  session: string | null
}

/** Gives each screen an entry in the browser's history, so that Back and Forward move between them. */
export function followHistory(): void {
  const [navigation, session] = [useNavigation(), useSession()]
  const here = (): Place => ({
    screen: navigation.screen,
    session: navigation.needsSession ? session.id : null,
  })
  let movesUnderWay = 0

  history.replaceState(here(), '')
  watch(
    () => !session.isOpening && JSON.stringify(here()),
    (text) => {
      if (text && movesUnderWay === 0 && text !== JSON.stringify(history.state)) history.pushState(here(), '')
    },
  )
  addEventListener('popstate', async ({ state }) => {
    const place = state as Place | null
    const feedback = useFeedback()
    // The browser has moved already, so staying means putting this screen back on top of its history.
    if (!(await feedback.mayLeave())) return history.pushState(here(), '')
    movesUnderWay++
    navigation.dialog = null
    navigation.statements = []
    feedback.question?.answer(false)
    if (place?.session) await session.open(place.session, place.screen).catch(() => (navigation.screen = 'sessions'))
    else navigation.screen = place?.screen ?? 'sessions'
    // The session may have gone since.
    if (--movesUnderWay === 0) history.replaceState(here(), '')
  })
}
