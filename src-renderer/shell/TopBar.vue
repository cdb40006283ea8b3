<script setup lang="ts">
import { CircleHelp, Moon, Share, Sun } from '@lucide/vue'
import { COMMANDS } from '#shared/commands'
import GuaranteeBadge from '../desk/GuaranteeBadge.vue'
import icon from '../icon.svg?no-inline'
import { useNavigation } from './navigation-store'
import { useSession } from '../sessions/session-store'
import { useTheme } from '../ui/theme-store'
import MarketRules from './MarketRules.vue'
import { hintFor, isEnabled, perform } from './commands'

const TABS = {
  sessions: 'showSessions',
  setup: 'showSetup',
  desk: 'showDesk',
  ledger: 'showLedger',
  lab: 'showLab',
} as const
const navigation = useNavigation()
const session = useSession()
const theme = useTheme()
</script>

<template>
  <header>
    <span class="brand"><img :src="icon" alt="" width="24" height="24" /><span class="spare">OPM Desk</span></span>
    <nav class="tabs" aria-label="Screens">
      <button
        v-for="(command, screen) in TABS"
        :key="screen"
        :aria-current="navigation.screen === screen ? 'page' : undefined"
        :disabled="!isEnabled(command)"
        :title="hintFor(command)"
        @click="perform(command)"
      >
        {{ COMMANDS[command].label }}
      </button>
    </nav>
    <span class="name push" :title="session.overview?.name">{{ session.overview?.name }}</span>
    <MarketRules v-if="session.overview" :overview="session.overview" />
    <GuaranteeBadge v-if="session.overview?.settings && navigation.showsTimeline" :key="session.id!" />
    <button v-if="isEnabled('exportSession')" class="button" @click="perform('exportSession')">
      <Share /><span class="spare">Export…</span>
    </button>
    <button
      class="button quiet icon"
      :aria-label="theme.isDark ? 'Use the light theme' : 'Use the dark theme'"
      title="Light or dark"
      @click="theme.toggle()"
    >
      <component :is="theme.isDark ? Sun : Moon" />
    </button>
    <button class="button quiet icon" aria-label="Help" :title="hintFor('showHelp')" @click="perform('showHelp')">
      <CircleHelp />
    </button>
  </header>
</template>

<style scoped>
header {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  height: 48px;
  padding: 0 14px 0 20px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}
.brand {
  display: flex;
  align-items: center;
  gap: 8px;
  margin-right: 18px;
  font-weight: 680;
  white-space: nowrap;
}
nav {
  align-self: stretch;
}
.name {
  padding: 0 8px;
  overflow: hidden;
  font-weight: 550;
  text-overflow: ellipsis;
  white-space: nowrap;
}
header > .button {
  flex: none;
}
@media (width < 1150px) {
  .spare {
    position: absolute;
    width: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
}
@media (width < 900px) {
  header {
    gap: 2px;
    padding-inline: 14px 6px;
  }
  .brand {
    margin-right: 4px;
  }
  nav.tabs button {
    padding-inline: 8px;
  }
}
</style>
