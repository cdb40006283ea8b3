<script setup lang="ts">
import { useAsyncState } from '@vueuse/core'
import CalloutBox from '../ui/CalloutBox.vue'

/** scripts/notices.js writes this file at build time: a heading and a text for each package, between rules. */
async function loadNotices(): Promise<{ heading: string; text: string }[]> {
  const response = await fetch('assets/licences.txt')
  if (!response.ok) throw new Error(response.statusText)
  return (await response.text()).split(/^#{80}\n/m).map((notice) => {
    const [heading = '', ...lines] = notice.split('\n')
    return { heading, text: lines.join('\n').replace(/^\n+/, '').trimEnd() }
  })
}

const { state: notices, error } = useAsyncState(loadNotices, [], { onError: () => {} })
</script>

<template>
  <p class="muted">
    OPM Desk includes these libraries and fonts. The desktop window also includes Chromium, whose licences are in the
    window's Help menu.
  </p>
  <CalloutBox v-if="error" tone="danger">Cannot read the app's file of licences, assets/licences.txt.</CalloutBox>
  <details v-for="{ heading, text } in notices" :key="heading">
    <summary>{{ heading }}</summary>
    <pre class="small muted">{{ text }}</pre>
  </details>
</template>

<style scoped>
pre {
  margin: 0;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
</style>
