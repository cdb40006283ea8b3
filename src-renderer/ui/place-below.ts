const MARGIN = 8

/** Puts an open popover under its anchor, or above it where there is no room, and keeps it inside the window. */
export function placeBelow(popover: HTMLElement, anchor: Element): void {
  const { left, top, bottom } = anchor.getBoundingClientRect()
  const { width, height } = popover.getBoundingClientRect()
  const fitsBelow = bottom + height + MARGIN < innerHeight
  popover.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - width - MARGIN))}px`
  popover.style.top = `${fitsBelow ? bottom + 4 : Math.max(MARGIN, top - height - 4)}px`
}
