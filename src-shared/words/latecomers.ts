import type { Added } from '../api/import'
import { countOf, formatCount } from '../format'

export function describeAdded({ added, pending }: Added): string {
  const rest =
    pending === 0
      ? 'Nobody is still to come.'
      : `${formatCount(pending)} ${pending === 1 ? 'is' : 'are'} now still to come.`
  return `Added ${countOf(added, 'participant')}. ${rest}`
}
