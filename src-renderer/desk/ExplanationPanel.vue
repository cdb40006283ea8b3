<script setup lang="ts">
// Explains the arrival on screen in full, and each of those before it in a line.
import { useEventListener } from '@vueuse/core'
import { computed, useTemplateRef, watch } from 'vue'
import { formatCount } from '#shared/format'
import { FORWARDING_RULE } from '#shared/words/increments'
import { explainObserved } from '#shared/words/settings'
import { storyTitle, summariseStory, tellStory } from '#shared/words/story'
import { useSession } from '../sessions/session-store'
import FailureBox from '../ui/FailureBox.vue'
import { useQuery } from '../ui/use-query'
import SentenceText from './SentenceText.vue'
import { useDesk } from './desk-store'

const SHOWN = 10
/** After this many trades the rule of forwarding is known, and only the Forwarding tab repeats it. */
const TRADES_THAT_TEACH = 10
const session = useSession()
const desk = useDesk()
const stories = useQuery('ledger.story', () => session.moment && { ...session.moment, limit: SHOWN })
const story = computed(() => stories.data?.[0])
const style = computed(() => session.overview && { ...session.lotStyle, mechanism: session.overview.mechanism })
const isLast = computed(() => !session.isOpen && (story.value?.arrival ?? 0) === session.overview!.arrived)
const whyObserved = computed(() => explainObserved(session.overview!))
const teachesForwarding = computed(
  () => story.value?.trades && session.overview!.moment.totals.trades - story.value.trades < TRADES_THAT_TEACH,
)

const earlierLines = computed(() => stories.data!.slice(1).flatMap((earlier) => summariseStory(earlier, style.value!)))

function showRule(posting: number): void {
  desk.posting = posting
  desk.tab = 'prices'
}

const panel = useTemplateRef('panel')
// Scrolling lays the page out at once, so a panel that is already at its top is left alone.
let isScrolled = false
useEventListener(panel, 'scroll', () => (isScrolled = panel.value!.scrollTop > 0))
watch(story, () => isScrolled && panel.value?.scrollTo(0, 0))
</script>

<template>
  <section v-if="style" ref="panel" class="card explanation" aria-label="Explanation" tabindex="0">
    <FailureBox :failure="stories.failure" />
    <div v-if="story" class="story" data-testid="story">
      <h2><SentenceText :sentence="storyTitle(story, style)" /></h2>
      <p
        v-for="({ sentence, posting, forwards }, index) in tellStory(story, style, isLast)"
        :key="index"
        :class="{ price: posting, forwards }"
      >
        <SentenceText :sentence="sentence" />
        <template v-if="posting">{{ ' ' }}<button class="link" @click="showRule(posting)">How?</button></template>
      </p>
      <p v-if="story.stage === 'observed'" class="small muted">{{ whyObserved }}</p>
      <p v-if="teachesForwarding" class="small muted">{{ FORWARDING_RULE }}</p>
    </div>
    <h2 v-else-if="stories.data && isLast">The market ended before anyone arrived</h2>
    <div v-else-if="stories.data" class="story">
      <h2>Nobody has arrived yet</h2>
      <p>
        Advertisers want users, and say what one is worth to them. Mediators bring users, each with a cost. They arrive
        one at a time, and a trade gives one user to one of an advertiser's slots.
      </p>
      <p>{{ style.mechanism.words.plan }} {{ whyObserved }}</p>
      <p class="muted">Each arrival is explained here. A click on any name opens its statement.</p>
    </div>
    <ol v-if="story && story.arrival > 1" aria-label="Earlier arrivals">
      <li v-for="({ sentence, posting, arrival }, index) in earlierLines" :key="index">
        <button
          v-if="arrival"
          class="link number"
          :aria-label="`Go back to arrival ${formatCount(arrival)}`"
          @click="session.scrubTo(arrival)"
        >
          {{ formatCount(arrival) }}
        </button>
        <span v-else />
        <span>
          <SentenceText :sentence="sentence" />
          <template v-if="posting">{{ ' ' }}<button class="link" @click="showRule(posting)">How?</button></template>
        </span>
      </li>
    </ol>
  </section>
</template>

<style scoped>
.explanation {
  overflow-wrap: anywhere;
}
.story {
  display: grid;
  gap: 8px;
}
.price {
  padding: 6px 10px;
  border-radius: 7px;
  background: var(--accent-wash);
}
.forwards {
  padding-left: 9px;
  border-left: 3px solid var(--mediator);
}
ol {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 6px 9px;
  margin-top: 12px;
  padding-top: 12px;
  border-top: 1px solid var(--line);
  color: var(--muted);
  font-size: 13px;
}
li {
  display: grid;
  grid-column: 1 / -1;
  grid-template-columns: subgrid;
  align-items: baseline;
}
li > button {
  min-width: 2ch;
  text-align: right;
}
</style>
