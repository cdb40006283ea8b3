/** A button's click may put something else under the pointer. The second half of a double click must not act on that. */
export function ignoreStrayDoubleClicks(): void {
  let pressed: Element | null = null
  function guard(event: MouseEvent): void {
    const button = (event.target as Element).closest('button')
    if (event.detail === 1) pressed = button
    if (event.detail < 2 || !pressed || button === pressed) return
    event.preventDefault()
    event.stopPropagation()
  }
  for (const type of ['mousedown', 'mouseup', 'click'] as const) addEventListener(type, guard, { capture: true })
}
