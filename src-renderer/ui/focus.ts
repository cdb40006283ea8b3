/** For when the focused control may have gone, or been disabled. A focus that is still of use stays where it is. */
export function focusIfLost(element: HTMLElement | null | undefined): void {
  const focused = document.activeElement
  if (!focused?.checkVisibility() || focused.matches('body, :disabled')) element?.focus({ preventScroll: true })
}
