import { type Ref, computed, watch } from 'vue'

export const ROW_PIXELS = 29
/** Browsers cannot lay out anything much taller, so in a longer list a row takes less of the scroll bar. */
const MOST_PIXELS = 4_000_000

interface RowScroll {
  /** How far the box can be scrolled. */
  pixels: Readonly<Ref<number>>
  onScroll(): void
  onWheel(event: WheelEvent): void
}

/** Ties a box's scroll bar to the index of the first row in view, which runs from 0 to `last`. */
export function useRowScroll(
  box: Readonly<Ref<HTMLElement | null>>,
  first: Ref<number>,
  last: () => number,
): RowScroll {
  const step = computed(() => Math.min(ROW_PIXELS, MOST_PIXELS / last()))
  const pixels = computed(() => Math.ceil(last() * step.value))
  const isInStep = (): boolean =>
    Math.abs(box.value!.scrollTop - first.value * step.value) <= Math.max(1, step.value / 2)
  watch([first, step], () => box.value && !isInStep() && (box.value.scrollTop = first.value * step.value), {
    flush: 'post',
  })

  const moveTo = (index: number): void => void (first.value = Math.max(0, Math.min(last(), Math.round(index))))
  function onScroll(): void {
    if (!isInStep()) moveTo(box.value!.scrollTop >= pixels.value - 1 ? last() : box.value!.scrollTop / step.value)
  }

  let wheeled = 0
  /** Where a row takes less of the scroll bar, the wheel would otherwise leap over rows. */
  function onWheel(event: WheelEvent): void {
    if (step.value === ROW_PIXELS || event.ctrlKey) return
    event.preventDefault()
    wheeled += event.deltaY
    moveTo(first.value + Math.trunc(wheeled / ROW_PIXELS))
    wheeled %= ROW_PIXELS
  }
  return { pixels, onScroll, onWheel }
}
