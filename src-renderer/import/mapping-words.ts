// A mapping in a few sentences, for the glance before importing.
import { plainDecimal } from '#shared/decimal'
import { countOf, formatMoney, listOf } from '#shared/format'
import type { MappedSide, Mapping } from '#shared/import/mapping'
import { nextStep } from './mapping-draft'

const quoted = (texts: string[]): string =>
  listOf(
    texts.slice(0, 4).map((text) => `“${text}”`),
    texts.length,
  )

function describeColumns({ amount, size, filled, levels, table }: MappedSide): string {
  const further = levels?.length ? ` (and ${countOf(levels.length, 'further level')})` : ''
  return `${size ? `“${size}”` : 'one lot'}${filled ? ` less “${filled}”` : ''} at “${amount}”${further}${table ? ` in ${table}` : ''}`
}

function describeSides({ columns, roles, sides, buySign }: Mapping): string {
  if (sides)
    return `Advertisers buy ${describeColumns(sides.advertiser)}, and mediators sell ${describeColumns(sides.mediator)}.`
  const [buys, sells] =
    typeof roles === 'object'
      ? [quoted(roles.advertiser), quoted(roles.mediator)]
      : buySign === 'minus'
        ? ['a minus', 'a plus']
        : ['a plus', 'a minus']
  return `Each order is ${describeColumns(columns!)}. Those with ${buys} are advertisers, and those with ${sells} mediators.`
}

export function describeMapping(mapping: Mapping, unit: string): string[] {
  if (nextStep(mapping))
    return [
      'A buy order becomes an advertiser with a slot for each lot, and a sell order a mediator with a user for each.',
    ]
  const { pricePer, scale, latest, cumulative, orderId, keep = {}, cancel = {} } = mapping
  const lot = formatMoney(plainDecimal(mapping.lot), 0)
  const factors = [scale, pricePer === 'unit' && lot].filter((factor) => factor && factor !== '1')
  const amount = factors.length > 0 ? `the price × ${factors.join(' × ')}` : 'the price as it stands'
  const sentences = [
    describeSides(mapping),
    `A slot or a user is a lot of ${`${lot} ${unit}`.trim()}, and its amount is ${amount}.`,
  ]
  if (latest) sentences.push('Only a trader’s last order on each side counts.')
  if (orderId) sentences.push(`Only the last row with each “${orderId}” counts.`)
  for (const [column, values] of Object.entries(cancel))
    sentences.push(`A row where “${column}” is ${quoted(values)} withdraws its order.`)
  if (cumulative) sentences.push('The quantities are running totals.')
  const filters = Object.entries(keep).map(([column, kept]) => `“${column}” is ${quoted(kept) || 'nothing'}`)
  return filters.length > 0 ? [...sentences, `Only rows where ${listOf(filters)} are read.`] : sentences
}
