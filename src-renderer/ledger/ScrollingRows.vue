<script setup lang="ts">
// Gives a table that holds only the rows in view a scroll bar for all of its rows.
import { useElementSize } from '@vueuse/core'
import { useTemplateRef } from 'vue'
import { useRowScroll } from '../ui/use-row-scroll'

const { last } = defineProps<{ label: string; last: number }>()
const first = defineModel<number>({ required: true })
const { height } = useElementSize(useTemplateRef('rows'))
const { pixels, onScroll, onWheel } = useRowScroll(useTemplateRef('box'), first, () => last)
</script>

<template>
  <div
    ref="box"
    class="box"
    role="group"
    :aria-label="label"
    :tabindex="last > 0 ? 0 : undefined"
    :style="last > 0 && { height: `${height}px` }"
    @scroll="onScroll"
    @wheel="onWheel"
  >
    <div ref="rows" class="rows"><slot /></div>
    <div :style="{ height: `${pixels}px` }" />
  </div>
</template>

<style scoped>
.box {
  overflow-y: auto;
  overflow-anchor: none;
}
.rows {
  position: sticky;
  top: 0;
}
</style>
