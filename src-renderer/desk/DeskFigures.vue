<script setup lang="ts">
import { computed } from 'vue'
import { countOf, formatCount, formatShare, shareOf } from '#shared/format'
import type { Money } from '#shared/money'
import type { Overview } from '#shared/views/overview'
import { TERMS } from '#shared/words/glossary'
import { forEachUnit } from '#shared/words/lots'
import KeyFigure from '../ui/KeyFigure.vue'
import { useSession } from '../sessions/session-store'

const { overview } = defineProps<{ overview: Overview }>()
const { money } = useSession()
const totals = computed(() => overview.moment.totals)
const price = computed(() => overview.moment.price)
const priceText = (amount?: Money | null): string => (amount ? money(amount) : price.value ? 'None' : '–')

const priceNote = computed(() => {
  const { mechanism, observed, moment } = overview
  if (price.value)
    return mechanism.renewsPrice
      ? `since arrival ${formatCount(price.value.arrival)}`
      : `from ${formatCount(price.value.after)} observed`
  return moment.phase === 'observing' && observed !== null
    ? `in ${countOf(observed - moment.at, 'arrival')}`
    : 'not posted'
})
const gainNote = computed(() => {
  if (!overview.moment.optimum) return undefined
  const share = shareOf(totals.value.gain, overview.moment.optimum.gain)
  return share === null ? 'no gain is possible' : `${formatShare(share)} of the optimum`
})
</script>

<template>
  <dl class="figures">
    <KeyFigure label="Charge" :term="TERMS.charge" :value="priceText(price?.charge)" :note="priceNote" />
    <KeyFigure
      label="Payout"
      :term="TERMS.payout"
      :value="priceText(price?.payout)"
      :note="forEachUnit(overview.provenance.lot)"
    />
    <KeyFigure
      label="Trades"
      :term="TERMS.optimum"
      :value="formatCount(totals.trades)"
      :note="overview.moment.optimum ? `optimum ${formatCount(overview.moment.optimum.trades)}` : undefined"
    />
    <KeyFigure label="Charged" colour="advertiser" :value="money(totals.charged)" note="to advertisers" />
    <KeyFigure label="Paid" colour="mediator" :value="money(totals.paid)" note="to mediators" />
    <KeyFigure
      label="Forwarded"
      colour="user"
      :term="TERMS.forwarded"
      :value="money(totals.forwarded)"
      note="to users"
    />
    <KeyFigure label="Surplus" colour="operator" :term="TERMS.surplus" :value="money(totals.surplus)" note="yours" />
    <KeyFigure label="Gain" :term="TERMS.gain" :value="money(totals.gain)" :note="gainNote" />
  </dl>
</template>
