// Made-up files that are easily misread, each with its right result. The command line and the dialog share the table.
import { join } from 'node:path'

export const awkward = (name: string) => join(import.meta.dirname, 'awkward', name)

/** The file says what is right: its files, and the optimal gain. */
export const CLEAR = [
  ['ladder.csv', '100'],
  ['two-row-header.csv', '45'],
  ['quantity-dropped.csv', '50'],
  ['more-levels.csv', '45'],
  ['remaining.csv', '40'],
  ['cancel-events.csv', '20'],
  ['dead-status.csv', '20'],
  ['units-in-headers.csv', '16'],
  ['subtotals-by-name.csv buyer.csv', '32'],
  ['odd-lot.csv', '270'],
  ['is-buy.csv', '50'],
  ['buy-sell-book.json', '50'],
]

/** Only the operator knows: the gain as assumed, the question, the other answer, its setting, and the gain with it. */
export const DOUBTFUL = [
  [
    'instruments.csv',
    '100',
    '"instrument_name" sorts the orders',
    'Pool them all',
    '"pool": ["instrument_name"]',
    '48000',
  ],
  ['no-header.csv', '40', 'Is it "#4" or "#5"?', '"#5" is the price', '"columns": {"amount":"#5","size":"#4"}', '100'],
  ['periods.csv', '1800', '"Hour" seems to separate 2 markets', 'Keep only "2"', '"keep": {"Hour":["2"]}', '100'],
  [
    'sides-swapped.csv',
    '0',
    'which one buys was guessed',
    '"-1" buys',
    '"roles": {"advertiser":["-1"],"mediator":["1"]}',
    '0.34',
  ],
  [
    'price-count-size.json',
    '1',
    'Each level has a further number',
    '"number 3" is the quantity',
    '"columns": {"size":"number 3"}, "ignore": ["quantity"]',
    '130',
  ],
  [
    'market-orders.csv',
    '1010',
    'A market order has no limit',
    'Leave them out',
    '"keep": {"order_type":["LIMIT"]}',
    '10',
  ],
  ['struck-out.xlsx', '48', 'Row 3 is struck out', 'Leave it out', '--struck-rows skip', '7'],
]

/** Refused, with the place and the cause. */
export const REFUSED = [
  ['time-dropped.csv', 'ow 4, column time: found "2025-10-26 2A:15"'],
  ['one-huge-order.csv', 'ow 2, column quantity: found "1,000,000,000,000,000,000"; this quantity is above the limit'],
  ['lot-inflates.csv', 'ow 2, column quantity: found "100,000,000,000"; this quantity is above the limit'],
]
