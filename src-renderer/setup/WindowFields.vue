<script setup lang="ts">
// The time window as people write it. The form gets what is stored: seconds, and a start on the reports' scale.
import { computed, ref, watch } from 'vue'
import { parseAmount, toAmount, toMoney } from '#shared/money'
import { formatDuration, formatSessionTime, parseSessionTime, readWindow } from '#shared/time-window'
import FormField from '../ui/FormField.vue'
import { useSession } from '../sessions/session-store'
import type { FieldErrors, SettingsForm } from './settings-form'

defineProps<{ errors: FieldErrors }>()
const form = defineModel<SettingsForm>({ required: true })
const { overview } = useSession()
const { times } = overview!.provenance
const scale = { ...overview!, request: { ...overview!.request, clock: null, windowStart: null } }

const stored = parseAmount(form.value.window)
const length = ref(form.value.clock && stored ? formatDuration(stored) : form.value.window)
const start = ref(form.value.windowStart && formatSessionTime(toAmount(form.value.windowStart), scale))
const wantsRealClock = ref(form.value.clock === 'real')

const read = computed(() => readWindow(length.value))
const hasWindow = computed(() => length.value.trim() !== '')
const canRunByClock = computed(() => form.value.live && read.value.clock !== null)
const isRealTime = computed(() => canRunByClock.value && wantsRealClock.value)
const asksStart = computed(() => hasWindow.value && !isRealTime.value && (times !== null || start.value !== ''))
const startTime = computed(() => parseSessionTime(start.value, scale))
const earliest = formatSessionTime(times?.earliest ?? 0, scale)

watch([read, isRealTime, asksStart, start], () => {
  const hasStart = asksStart.value && start.value.trim() !== ''
  Object.assign(form.value, {
    window: read.value.window,
    clock: isRealTime.value ? 'real' : read.value.clock,
    // Text that is no time goes in as a value that the settings refuse, so that the market cannot start.
    windowStart: hasStart ? toMoney(startTime.value ?? -1) : '',
  })
})
</script>

<template>
  <FormField
    v-slot="{ control }"
    label="Time window T"
    hint="How long the market is open, such as 30m, 2h or 1d."
    :error="errors.window"
  >
    <input v-model="length" v-bind="control" placeholder="None" />
  </FormField>
  <FormField
    v-if="asksStart"
    v-slot="{ control }"
    label="Window opens at"
    :hint="`The earliest report has ${earliest}.`"
    :error="errors.windowStart && `Write a time like ${earliest}.`"
  >
    <input v-model="start" v-bind="control" :placeholder="times && times.kind !== 'number' ? earliest : '0'" />
  </FormField>
  <div v-if="form.live && hasWindow" class="real">
    <label class="check">
      <input v-model="wantsRealClock" type="checkbox" :disabled="!canRunByClock" />Run by the real clock
    </label>
    <p class="small muted">
      {{
        canRunByClock
          ? 'The window opens at the start and closes by itself, even if the app is closed. Reports get the time at which you enter them.'
          : 'For that, give the window a unit, as in 30m.'
      }}
    </p>
  </div>
</template>

<style scoped>
.real {
  grid-column: 1 / -1;
}
</style>
