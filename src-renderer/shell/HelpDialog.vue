<script setup lang="ts">
import { ref } from 'vue'
import { COMMANDS } from '#shared/commands'
import { TERMS } from '#shared/words/glossary'
import AppDialog from '../ui/AppDialog.vue'
import { useQuery } from '../ui/use-query'
import LicenceList from './LicenceList.vue'

defineEmits<{ close: [] }>()
const about = useQuery('app.about', () => ({}))
const showsLicences = ref(false)
const shortcuts = Object.values(COMMANDS).filter((command) => 'key' in command)
</script>

<template>
  <AppDialog title="Help" size="large" @close="$emit('close')">
    <div class="columns" tabindex="0" role="group" aria-label="Words and keys">
      <section class="stack">
        <h3>Words</h3>
        <dl class="terms">
          <template v-for="{ label, meaning } in TERMS" :key="label">
            <dt>{{ label }}</dt>
            <dd class="muted">{{ meaning }}</dd>
          </template>
        </dl>
      </section>
      <section class="stack">
        <h3>Keys</h3>
        <p class="small muted">The letters work on the Desk.</p>
        <dl class="keys">
          <template v-for="{ key, label } in shortcuts" :key="key">
            <dt>
              <kbd>{{ key }}</kbd>
            </dt>
            <dd>{{ label }}</dd>
          </template>
        </dl>
        <h3>Your files</h3>
        <dl v-if="about.data" class="small paths">
          <dt>Sessions</dt>
          <dd class="muted">{{ about.data.library }}</dd>
          <dt>Log</dt>
          <dd class="muted">{{ about.data.log }}</dd>
        </dl>
      </section>
    </div>
    <p class="small muted">
      OPM Desk {{ about.data?.version }}. The mechanism is from Moran Feldman and Rica Gonen, “Online Truthful
      Mechanisms for Multi-sided Markets” (2016).
      <button class="link" @click="showsLicences = true">Licences</button>
    </p>
    <AppDialog v-if="showsLicences" title="Licences" size="large" @close="showsLicences = false"
      ><LicenceList
    /></AppDialog>
  </AppDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 1fr 250px;
  gap: 32px;
}
.terms,
.keys {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 6px 14px;
}
.terms dt,
.paths dt {
  font-weight: 550;
}
.keys {
  gap: 4px 10px;
}
.paths dd {
  margin-bottom: 6px;
  overflow-wrap: anywhere;
}
</style>
