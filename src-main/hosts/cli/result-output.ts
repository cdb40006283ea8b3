import type { Command } from 'commander'
import { countOf, formatCount, formatMoney, formatShare, shareOf } from '#shared/format'
import { formatTime } from '#shared/import/clock'
import { NO_PROVENANCE } from '#shared/import/provenance'
import { DECIMALS, type Money, meanOf, toAmount } from '#shared/money'
import type { MarketResult } from '#shared/result'
import { type Settings, rulePhrases } from '#shared/settings'
import { formatSpan } from '#shared/time-window'
import { describeFees } from '#shared/words/fee'
import { countUnits, isWorthSaying } from '#shared/words/lots'
import { resultAsJson } from '../../export/result-json'
import { contenderNamed } from '../../operations/run'
import { print, printable, warn } from './terminal'

const NO_CURRENCY = { currency: '', decimals: 2 }

export interface OutputOptions {
  json?: boolean
  brief?: boolean
}

export function addOutputOptions(command: Command): Command {
  return command
    .option('--json', 'print the result as JSON')
    .option('--brief', 'with --json, leave out the trades and the forwarding')
}

export function describeRule(settings: Settings): string {
  const rule = [contenderNamed(settings.mechanism).info.words.short, ...rulePhrases(settings)].join(', ')
  return settings.preset ? `${rule} (${settings.preset} preset)` : rule
}

function describeWindow({ settings, provenance = NO_PROVENANCE }: MarketResult): string {
  const length = formatSpan(toAmount(settings.window!), { request: settings, provenance })
  const start = settings.windowStart && ` from ${formatTime(toAmount(settings.windowStart), provenance.times)}`
  return `time window ${length}${start ?? ''}`
}

function describeSettings(result: MarketResult): string {
  const { seed, order, ties, window } = result.settings
  return `${describeRule(result.settings)}, seed ${seed}, ${window ? describeWindow(result) : `${order} order`}, ${ties} ties`
}

function describePrice({ prices }: MarketResult): string {
  const price = prices.at(-1)
  if (!price) return 'not posted yet'
  const text = price.charge
    ? `charge ${formatMoney(price.charge)}, payout ${price.payout ? formatMoney(price.payout) : 'none'}`
    : 'none'
  return prices.length === 1 ? text : `${text} in the last of ${countOf(prices.length, 'posting')}`
}

/** Where prices move, the last one can lie far from every trade. */
function describeMeanTrade({ prices, totals }: MarketResult): [label: string, text: string][] {
  if (prices.length < 2 || totals.trades === 0) return []
  const mean = (total: Money): string => formatMoney(meanOf(total, totals.trades, DECIMALS))
  return [['Mean trade', `charge ${mean(totals.charged)}, payout ${mean(totals.paid)}`]]
}

function readable(result: MarketResult): string {
  const { settings, entities, arrived, observed, totals, bound, noTradeReason } = result
  const share = shareOf(totals.gain, totals.optimalGain)
  const { lot, skipped } = result.provenance ?? NO_PROVENANCE
  const trades = isWorthSaying(lot) ? printable(countUnits(totals.trades, 'trade', lot)) : formatCount(totals.trades)
  const participants = [
    formatCount(entities),
    arrived < entities && `${formatCount(arrived)} arrived`,
    contenderNamed(settings.mechanism).info.observes && observed !== null && `${formatCount(observed)} observed`,
    result.handOrdered && 'ordered by hand',
    result.closedEarly && 'closed early',
    skipped.count > 0 && `${countOf(skipped.count, 'bad row')} left out`,
  ]
  const lines: [label: string, text: string][] = [
    ['Settings', describeSettings(result)],
    ['Participants', participants.filter(Boolean).join(', ')],
    ['Price', describePrice(result)],
    ...describeMeanTrade(result),
    ['Trades', `${trades} (the optimum has ${formatCount(totals.optimalTrades)})`],
    ['Charged', formatMoney(totals.charged)],
    ['Paid', formatMoney(totals.paid)],
    ['Forwarded', formatMoney(totals.forwarded)],
    [
      'Surplus',
      formatMoney(totals.surplus) + (settings.fee ? ` (${describeFees(totals, settings.fee, NO_CURRENCY)})` : ''),
    ],
    [
      'Gain',
      `${formatMoney(totals.gain)} of an optimal ${formatMoney(totals.optimalGain)}${share === null ? '' : ` (${formatShare(share)})`}`,
    ],
    [
      'Efficiency',
      bound === null ? 'no guarantee for these settings' : `at least ${formatShare(bound)} in expectation`,
    ],
  ]
  if (noTradeReason) lines.push(['No trades', noTradeReason])
  return lines.map(([label, text]) => `${label.padEnd(14)}${text}\n`).join('')
}

export async function printResult(result: MarketResult, { json, brief }: OutputOptions): Promise<void> {
  if (result.settings.alphaMeasured) {
    warn("The paper's preset measured α from the reports. Only a simulation may do that: it lets a lie move the price.")
  }
  if (json && result.noTradeReason) warn(`Nothing traded. ${result.noTradeReason}`)
  await print(json ? resultAsJson(result, brief) : [readable(result)])
}

export async function printSession(path: string, options: OutputOptions): Promise<void> {
  const { show } = await import('../../operations/sessions')
  await show({ path, use: (result) => printResult(result, options) })
}
