import { useLocalStorage, usePreferredDark } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, watchEffect } from 'vue'
import { DARK, LIGHT } from '#shared/palette'

export const useTheme = defineStore('theme', () => {
  const choice = useLocalStorage<'system' | 'light' | 'dark'>('theme', 'system')
  const systemIsDark = usePreferredDark()
  const isDark = computed(() => (choice.value === 'system' ? systemIsDark.value : choice.value === 'dark'))
  const palette = computed(() => (isDark.value ? DARK : LIGHT))

  watchEffect(() => {
    const { style } = document.documentElement
    style.colorScheme = isDark.value ? 'dark' : 'light'
    for (const [name, colour] of Object.entries(palette.value)) {
      style.setProperty(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, colour)
    }
  })

  /** Switching to what the system has goes back to following it. */
  function toggle(): void {
    choice.value = isDark.value !== systemIsDark.value ? 'system' : isDark.value ? 'light' : 'dark'
  }

  return { isDark, palette, toggle }
})
