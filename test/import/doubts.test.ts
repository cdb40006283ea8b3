// Lists whose headers no dictionary explains. Each must be read rightly, or ask a question that has the right answer.
import { describe, expect, test } from 'vitest'
import { importMarket } from '../../src-main/import/import-market'
import { previewImport } from '../../src-main/import/preview'
import { runMarket } from '../../src-main/operations/run'
import { mappingSchema } from '#shared/import/mapping'
import { request } from '../engine/support'
import { orders, read, requestFor, workbook } from './support'

/** Goes through the list as the dialog does, and picks the answers that begin with these words. */
async function answer(content, ...labels: string[]) {
  const asked = requestFor(content)
  let { proposal: mapping, guesses } = await previewImport(asked, () => {})
  let chooseLot = true
  const questions = []
  for (;;) {
    const current = { ...asked, mapping: mappingSchema.parse(JSON.parse(JSON.stringify(mapping))), guesses, chooseLot }
    const { doubts, problems } = await previewImport(current, () => {})
    expect(problems).toEqual([])
    if (doubts.length === 0) {
      expect(labels).toEqual([])
      const { market } = await importMarket(current)
      return { gain: runMarket(market, request({})).totals.optimalGain, questions, market }
    }
    const [{ id, question, answers }] = doubts
    const label = labels.shift()
    const chosen = answers.find((each) => each.label.startsWith(label))
    expect(chosen, `${question} ${answers.map((each) => each.label).join(' | ')}`).toBeDefined()
    questions.push(`${question} ${chosen.consequence}`)
    chooseLot &&= chosen.mapping.lot === mapping.lot
    mapping = chosen.mapping
    guesses = guesses.filter((guess) => guess !== id)
  }
}

const lines = (...rows: string[]) => rows.join('\n')

/** Twelve products with two orders each. Only the first has a third, on the other side, and it does not cross. */
const thinBook = (name: (at: number) => unknown) => [
  `sell,12,1,${name(0)}`,
  ...Array.from(
    { length: 24 },
    (_, at) => `${at % 2 ? 'sell' : 'buy'},${10 * (1 + (at % 12)) + (at < 12 ? 0 : 1)},1,${name(at % 12)}`,
  ),
]

describe('under other headers', () => {
  test.each([
    [
      'products',
      lines('Tuote;Suunta;Hinta;Volume', 'Vehnä;buy;200;5', 'Ohra;sell;150;5', 'Vehnä;sell;210;5', 'Ohra;buy;140;5'),
      ['Keep only "Vehnä"'],
      '0',
    ],
    [
      'one product on each side',
      lines('Vara,side,price,qty', 'gold,buy,2000,1', 'gold,buy,1990,1', 'silver,sell,25,1'),
      ['Keep only "gold"'],
      '0',
    ],
    [
      'two ids, one of which occurs again',
      lines('Beleg,side,price,qty', 'K1,buy,15,10', 'V1,sell,10,20', 'K1,buy,12,10'),
      ["It is the order's id"],
      '20',
    ],
    [
      'classes under the header "level"',
      lines('level,side,price,qty', 'coach,buy,12,1', 'coach,sell,10,1', 'first,buy,52,1', 'first,sell,50,1'),
      ['Keep only "coach"'],
      '2',
    ],
    [
      'notes that end an order',
      lines('side,price,qty,comment', 'buy,12,1,', 'buy,30,1,withdrawn by phone', 'sell,10,2,'),
      ['Keep only those where it is empty'],
      '2',
    ],
    [
      'remainders that are mostly the whole order',
      lines('side,price,qty,Kvar', 'buy,12,10,10', 'sell,10,10,10', 'buy,12,20,20', 'sell,10,20,20', 'buy,30,10,0'),
      ['"Kvar"'],
      '60',
    ],
    [
      'quantities that repeat on both sides, as hours would',
      lines('side,price,Kolli,Vekt', 'buy,12,10,0', 'sell,10,10,0', 'buy,12,20,0', 'sell,10,20,0'),
      ['"Kolli" is the quantity'],
      '60',
    ],
    [
      'filled parts that repeat on both sides',
      lines('side,price,qty,Utfort', 'buy,12,10,0', 'sell,10,20,0', 'buy,12,30,5', 'sell,10,40,5'),
      ['"qty" less "Utfort"'],
      '70',
    ],
    [
      'hours, in no order',
      lines(
        'Óra,side,price,qty',
        '7,buy,40,1',
        '8,sell,90,1',
        '8,buy,95,1',
        '7,sell,30,1',
        '7,sell,45,1',
        '8,buy,80,1',
      ),
      ['Keep only "7"'],
      '10',
    ],
    [
      'hours that pass for arrival times',
      lines('Heure;Sens;Prix;Quantité', '1;achat;40;2', '1;vente;30;2', '2;achat;90;2', '2;vente;85;2'),
      ['Keep only "2"'],
      '10',
    ],
    [
      'days',
      lines('Päivä,side,price,qty', '2025-03-03,B,9,1', '2025-03-03,S,8,1', '2025-03-04,B,19,1', '2025-03-04,S,17,1'),
      ['Keep only "2025-03-04"'],
      '2',
    ],
    [
      'products that pass for traders',
      lines('Name,Side,Price,Qty', 'Gold,B,90,1', 'Gold,S,80,1', 'Tin,B,9,1', 'Tin,S,7,1'),
      ['Keep only "Tin"'],
      '2',
    ],
    [
      'snapshots of a book, one below another',
      lines('ts,bid,bid_size,ask,ask_size', '09:00,10,5,11,5', '09:01,14,5,15,5', '09:02,8,5,9,5'),
      ['Keep only "09:01"'],
      '0',
    ],
    [
      'a quantity',
      lines('Sorszám,side,price,Darab', '1,buy,12,30', '2,sell,10,20', '3,sell,11,40'),
      ['"Darab" is'],
      '50',
    ],
    [
      'a quantity beside another number',
      lines('side,price,Paino,Kosteus', 'buy,12,30,14', 'sell,10,20,13', 'sell,11,40,17'),
      ['"Paino" is', 'All of "Paino"'],
      '50',
    ],
    [
      'a price and a quantity',
      lines('Irány,Mennyiség,Ár', 'B,30,12', 'S,20,10', 'S,40,11'),
      ['"Ár" is the price'],
      '50',
    ],
    [
      'a status',
      lines('side,price,qty,Tila', 'buy,12,10,avoin', 'sell,10,10,avoin', 'sell,1,10,peruttu', 'buy,90,10,poistettu'),
      ['Keep only "avoin"'],
      '20',
    ],
    [
      'a status as a flag',
      lines('side,price,qty,Aktív', 'buy,12,10,1', 'sell,1,10,0', 'sell,10,10,1', 'sell,13,10,1'),
      ['Keep only "1"'],
      '20',
    ],
    [
      'revised orders',
      lines('Numer,side,cena,ilosc', '501,buy,12,10', '502,sell,4,10', '503,sell,13,10', '502,sell,10,10'),
      ['Yes, only the last'],
      '20',
    ],
    [
      'a log of events',
      lines(
        'Tunnus,Laji,side,price,qty',
        'T1,uusi,buy,12,10',
        'T2,uusi,sell,10,10',
        'T3,uusi,sell,4,10',
        'T3,poisto,sell,4,10',
      ),
      ['Yes, only the last', '"poisto" withdraws'],
      '20',
    ],
    [
      'what remains',
      lines('side,price,qty,Jäljellä', 'buy,12,100,20', 'sell,10,80,80', 'sell,9,50,0'),
      ['"Jäljellä"'],
      '40',
    ],
    [
      'what was filled',
      lines('side,price,qty,Toteutunut', 'buy,12,100,80', 'sell,10,80,0', 'sell,9,50,50'),
      ['"qty" less'],
      '40',
    ],
    [
      'a status in numbers',
      lines(
        'OrdStatus,Side,Price,OrderQty',
        '0,Buy,12,10',
        '4,Buy,50,10',
        '0,Sell,10,10',
        '2,Sell,1,10',
        '0,Sell,14,5',
        '0,Buy,9,5',
      ),
      ['Keep only "0"'],
      '20',
    ],
    [
      'a log whose ids have no digits',
      lines(
        'Ticket,Olay,side,price,qty',
        'KX-A,yeni,buy,20,10',
        'KX-B,yeni,sell,10,20',
        'KX-C,yeni,buy,12,10',
        'KX-A,iptal,buy,20,10',
      ),
      ["It is the order's id", '"iptal" withdraws'],
      '20',
    ],
    [
      'a remainder that is never whole or nothing',
      lines('side,price,qty,Pozostało', 'buy,12,100,20', 'sell,10,80,70', 'sell,13,50,45'),
      ['"Pozostało"'],
      '40',
    ],
    [
      'grades, some of them on one side only',
      lines('Grade,Side,Price,Tonnes', '1,buy,200,5', '2,sell,150,5', '3,sell,120,5', '1,sell,210,5'),
      ['Keep only "1"'],
      '0',
    ],
    [
      'one order for each contract',
      lines('Contract,Side,Price,Lots', 'MAR26,buy,200,5', 'JUN26,sell,150,5', 'SEP26,sell,120,5'),
      ['Pool them all'],
      '400',
    ],
    [
      'quantities in thousands',
      lines('Side,Price,Quantity (000s)', 'buy,12,10', 'sell,10,10'),
      ['Yes, multiply it by 1,000'],
      '20000',
    ],
    [
      'an amount that is money',
      lines('side,price,amount,Stk', 'buy,12,300,25', 'sell,10,300,30', 'sell,13,130,10'),
      ['"Stk" is'],
      '50',
    ],
    [
      'revisions under ids in no order',
      lines('Nr,Version,side,price,qty', '502,1,buy,20,10', '377,1,sell,10,20', '502,2,buy,12,10', '415,1,sell,15,20'),
      ['Yes, only the last', 'Yes, count them all'],
      '20',
    ],
    [
      'a quantity for each hour',
      lines('side,price,qty H1,qty H2', 'buy,12,10,30', 'sell,10,20,40'),
      ['"qty H2" is'],
      '60',
    ],
    [
      'orders that have all ended',
      lines('side,price,qty,status', 'buy,12,10,cancelled', 'sell,10,20,cancelled'),
      ['Yes, count them all'],
      '20',
    ],
    [
      'a quote for each hour',
      lines('Timme,Bid,Bid size,Ask,Ask size', '1,40,10,41,10', '2,90,10,91,10', '3,60,5,61,5'),
      ['Keep only "2"'],
      '0',
    ],
    [
      'a condition on some orders',
      lines('side,price,qty,Trigger', 'buy,12,10,', 'sell,10,20,', 'buy,30,10,29.5'),
      ['Keep only those where it is empty'],
      '20',
    ],
    [
      'contracts of many units',
      lines('side,price,lots,Lot size', 'buy,12,10,100', 'sell,10,20,100'),
      ['Each of "lots" is 100'],
      '2000',
    ],
    [
      'a date of cancellation on many orders',
      lines(
        'side,price,qty,Peruttu',
        'buy,12,10,',
        'sell,10,10,',
        ...Array.from({ length: 30 }, (_, at) => `buy,50,1,2025-03-04 10:${10 + at}`),
      ),
      ['Keep only those where it is empty'],
      '20',
    ],
    [
      'the products of a thin book, most of them on one side only',
      lines('side,price,qty,Artikel', ...thinBook((at) => `Vara ${at}`)),
      ['Keep only "Vara 0"'],
      '0',
    ],
    [
      'the numbered products of a thin book',
      lines('side,price,qty,typeID', ...thinBook((at) => 1990 + at).slice(0, 21)),
      ['Keep only "1990"'],
      '0',
    ],
    [
      'hours of delivery, most of them on one side only',
      lines('side,price,qty,Leveransstart', ...thinBook((at) => `2025-03-01 ${10 + at}:00`)),
      ['Keep only "2025-03-01 10:00"'],
      '0',
    ],
    [
      'strikes that are not whole',
      lines('side,price,qty,Basis', 'buy,12,10,100', 'sell,11,10,100', 'buy,3,10,112.5', 'sell,2,10,112.5'),
      ['Keep only "112.5"'],
      '10',
    ],
    [
      'a log in which every order changes twice',
      lines(
        'Beleg,side,price,qty',
        ...[30, 20, 10].flatMap((size) =>
          [12, 10, 9, 13, 8, 14, 7, 15].map((price, at) => `${1000 + at},${at % 2 ? 'sell' : 'buy'},${price},${size}`),
        ),
      ),
      ['Yes, only the last'],
      '20',
    ],
    [
      "the market's price beside the order's",
      lines('Side,Price,Limit,Qty', 'buy,17,20,10', 'sell,17,15,10'),
      ['"Limit" is the price'],
      '50',
    ],
    ['signs', lines('Preis;Menge', '0,05;4', '0,14;-3', '0,12;-2'), ['A negative quantity buys'], '0.34'],
    [
      'market orders',
      lines('side,Typ,price,qty', 'buy,bestens,0,50', 'buy,Limit,101,10', 'sell,Limit,100,30', 'sell,bestens,0,20'),
      ['Leave them out'],
      '10',
    ],
    [
      'a ladder whose quantities lie near its prices',
      lines('Kauf;Kurs;Verkauf', ';103;120', ';102;110', '95;101;100', '105;100;90', '110;99;'),
      ['"Kurs" is the price, and "Kauf" and "Verkauf" are quantities'],
      '90',
    ],
    ['quotes beside a price', lines('price,bid,ask', '10.5,11,10'), ['"bid" and "ask" are the prices'], '1'],
    [
      'a ladder with an unknown word for the price',
      lines('Bid;Taso;Ask', '30;12;', ';10;20', ';11;40'),
      ['"Taso" is the price'],
      '50',
    ],
    [
      'levels without numbers',
      lines('BidPx,BidSz,AskPx,AskSz,NextBidPx,NextBidSz,NextAskPx,NextAskSz', '12,10,9,10,11,10,10,10'),
      ['Yes, read every level'],
      '40',
    ],
    [
      'levels without numbers, under bare sides',
      lines('Bid,Bid size,Ask,Ask size,Next Bid,Next Bid size,Next Ask,Next Ask size', '12,10,9,10,11,10,10,10'),
      ['Yes, read every level'],
      '40',
    ],
    [
      'what remains on each side of a row',
      lines(
        'Kauf Preis,Kauf Menge,Kauf Rest,Verkauf Preis,Verkauf Menge,Verkauf Rest',
        '12,50,20,9,10,5',
        '11,30,30,10,90,40',
      ),
      ['"Kauf Rest"', '"Verkauf Rest"'],
      '70',
    ],
    [
      'a second price on one side of a row',
      lines('Bid price,Bid limit,Bid size,Ask price,Ask size', '12,15,10,9,10'),
      ['"Bid limit" is the price'],
      '60',
    ],
    [
      'products that pass for traders, one of them with a single order',
      lines('Name,Side,Price,Qty', 'Gold,B,90,1', 'Gold,S,80,1', 'Tin,B,9,1', 'Tin,S,7,1', 'Lead,S,2,1'),
      ['Keep only "Tin"'],
      '2',
    ],
    [
      'ids without a digit',
      lines(
        'Viite,side,price,qty',
        ...[...'abcdefgha'].map((letter, at) => `kxqvz${letter},${at % 2 ? 'sell,10' : 'buy,12'},${at < 8 ? 5 : 1}`),
      ),
      ['Yes, only the last row'],
      '32',
    ],
    [
      "products among a snapshot's keys",
      '{"bids":[{"price":12,"size":10,"vara":"A"},{"price":3,"size":10,"vara":"B"}],"asks":[{"price":10,"size":50,"vara":"A"},{"price":2,"size":50,"vara":"B"}]}',
      ['Keep only "A"'],
      '20',
    ],
    [
      "what remains, among a snapshot's keys",
      '{"bids":[{"price":12,"size":10,"kvar":2}],"asks":[{"price":10,"size":50,"kvar":50}]}',
      ['"kvar"'],
      '4',
    ],
    [
      'running totals',
      lines(
        'side,price,qty',
        'buy,12,10',
        'buy,11,30',
        'buy,9,35',
        'buy,8,60',
        'sell,7,5',
        'sell,10,15',
        'sell,13,40',
        'sell,14,45',
      ),
      ['Yes, count only the steps'],
      '40',
    ],
  ])('%s are asked about', async (_, content, labels, gain) => {
    const outcome = await answer(content, ...labels)
    expect(outcome.gain).toBe(gain)
    expect(outcome.questions.at(-1).replace(' before rounding', '')).toContain(
      gain === '0' ? 'no possible gain.' : `a possible gain of ${Number(gain).toLocaleString('en')}.`,
    )
  })

  test.each([
    ['a ladder', lines('Geld;Kurs;Brief', '300;99;', '200;100;100', '100;101;200', ';102;400'), '100'],
    ['quotes beside a last price', lines('last price,bid,ask', '10.5,11,10'), '1'],
    [
      'headings over two rows',
      lines('Prix;;Quantité;', 'Achat;Vente;Achat;Vente', '12;10;30;20', '11;11,5;10;40'),
      '45',
    ],
    ['levels', lines('BidPx1,BidSz1,AskPx1,AskSz1,BidPx2,BidSz2,AskPx2,AskSz2', '12,10,10,20,11.5,30,11,40'), '45'],
    ['steps of an order', lines('side,price 1,qty 1,price 2,qty 2', 'buy,12,10,11.5,30', 'sell,10,20,,'), '35'],
    ['units', lines('Seite;Preis [€/t];Menge [kg]', 'Kauf;120;500', 'Verkauf;80;300', 'Verkauf;100;400'), '16'],
    ['units in wide brackets', lines('side,price（EUR/MWh）,qty（k Wh）', 'buy,120,500', 'sell,80,300'), '12'],
    ['a filled part', lines('side,price,qty,filled', 'buy,12,100,80', 'sell,10,80,', 'sell,9,50,50'), '40'],
    ['a flag that sells', lines('is_sell,price,size', '0,12,30', '1,10,20'), '40'],
    [
      'a cancellation without a side, above its order',
      lines(
        'time,OrderID,event,side,price,qty',
        '09:03,c,Cancelled,,,',
        '09:02,c,New,S,4,10',
        '09:01,b,New,S,10,10',
        '09:00,a,New,B,12,10',
      ),
      '20',
    ],
  ])('%s can be read without a question', async (_, content, gain) => {
    expect((await answer(content)).gain).toBe(gain)
  })
})

test('a usual list, with many columns that mean nothing to the market, raises no doubt', async () => {
  const rows = Array.from({ length: 300 }, (_, at) => {
    const [price, size] = [95 + ((at * 7) % 11), 100 * (1 + ((at * 5) % 9))]
    const time = new Date(Date.UTC(2025, 2, 3, 9, 0, at * 3)).toISOString()
    return [
      1000 + at,
      time,
      'ABC',
      `u${at % 17}`,
      at % 3 ? 'BUY' : 'SELL',
      price,
      size,
      price * size,
      'LIMIT',
      at % 4 ? 'DAY' : 'GTC',
      'open',
    ]
  })
  const content = lines(
    'order_id,created_at,symbol,user,side,price,quantity,total,type,time_in_force,status',
    ...rows.map(String),
  )
  expect((await answer(content)).questions).toEqual([])
})

test("traders whose prices mingle, and an order's worth, raise no doubt under unknown headers", async () => {
  const rows = Array.from({ length: 600 }, (_, at) => {
    const [price, size] = [95 + ((at * 7) % 11) - (at % 2 ? 0 : 11), 1 + ((at * 5) % 23)]
    return `${at % 2 ? 'sell' : 'buy'},${price},${size},Firma ${at % 20},${price * size}`
  })
  expect((await answer(lines('side,price,qty,Händler,Wert', ...rows))).questions).toEqual([])
})

test("the dialog names participants by their order's id, and the command line does not", async () => {
  const content = lines('order_id,side,price,qty', 'B7,buy,9,1', 'S8,sell,4,1')
  expect((await answer(content)).market.map(({ id }) => id)).toEqual(['B7', 'S8'])
  const { market } = await importMarket({ ...requestFor(content), acceptProposal: true })
  expect(market.map(({ id }) => id)).toEqual(['order-1', 'order-2'])
})

test('a list that also reads as participants keeps its quantities once it is called an order list', async () => {
  const asked = requestFor(lines('name,side,price,Darab', 'A,buy,12,30', 'B,sell,10,20'))
  const { market } = await importMarket({ ...asked, acceptProposal: true })
  expect(runMarket(market, request({})).totals.optimalGain).toBe('40')
})

describe('a mapping', () => {
  const content = lines('side,price,qty,Hour,Note', 'buy,9,1,1,a', 'sell,4,1,1,b', 'buy,19,1,2,c', 'sell,14,1,2,d')

  test('keeps its result, and is told of each column that it leaves unexplained', async () => {
    expect(await read(content, orders())).toMatchObject({
      market: { length: 4 },
      warnings: ['a: these columns were ignored: "Hour", "Note"', expect.stringContaining('"Hour" seems to separate')],
    })
    expect((await read(content, orders({ pool: ['Hour'], ignore: ['Note'] }))).warnings).toEqual([])
  })

  test("is told when its price sounds like a whole order's", async () => {
    const list = lines('side,total price,qty', 'buy,120,10', 'sell,45,5')
    const { warnings } = await read(list, orders({ pricePer: 'unit' }, { amount: 'total price' }))
    expect(warnings).toEqual([expect.stringContaining('"total price" is read as the price of one unit')])
  })

  const tenOfEach = (priceOf: (at: number, size: number) => number) =>
    lines(
      'side,price,qty',
      ...Array.from({ length: 20 }, (_, at) => {
        const size = 1 + ((at * 7) % 13)
        return `${at % 2 ? 'sell' : 'buy'},${priceOf(at, size)},${size}`
      }),
    )
  const warningsOf = async (list: string) => (await read(list, orders({ pricePer: 'unit' }))).warnings

  test("is told when its prices grow with the quantities, as whole orders' do", async () => {
    expect(await warningsOf(tenOfEach((at) => 50 + (at % 5)))).toEqual([])
    expect(await warningsOf(tenOfEach((at, size) => (50 + (at % 5)) * size))).toEqual([
      expect.stringContaining('"price" grows with the quantity'),
    ])
  })

  test('is told of an ask of 0 that stands far from the others, though no column marks it', async () => {
    expect(await warningsOf(tenOfEach((at) => Math.floor(at / 2)))).toEqual([])
    expect(await warningsOf(tenOfEach((at) => (at === 3 ? 0 : 50 + (at % 5))))).toEqual([
      expect.stringContaining('1 sell order has the price 0'),
    ])
  })

  test('is told of a bid that stands far above the others', async () => {
    expect(await warningsOf(tenOfEach((at) => (at === 2 ? 999999 : 50 + (at % 5))))).toEqual([
      expect.stringContaining('1 buy order has a price far above the others'),
    ])
  })

  test('is told when only some sell orders have a minus sign', async () => {
    expect(await warningsOf(lines('side,price,qty', 'buy,9,5', 'sell,4,-2', 'sell,5,0', 'sell,5,-1'))).toEqual([
      expect.stringContaining('an order for nothing'),
    ])
    expect(await warningsOf(lines('side,price,qty', 'buy,9,5', 'sell,4,2', 'sell,4,-2'))).toEqual([
      expect.stringContaining('only some sell orders have a minus sign'),
    ])
  })

  test('is told when tables that stand one below another are pooled', async () => {
    const stack = (first: string, second: string) =>
      warningsOf(lines('Hour 1', 'side,price,qty', first, '', 'Hour 2', 'side,price,qty', second))
    const pooled = expect.stringContaining('2 tables ("Hour 1", "Hour 2") hold orders of the same side')
    expect(await stack('buy,12,1\nsell,10,1', 'buy,22,1\nsell,20,1')).toContainEqual(pooled)
    expect(await stack('buy,12,1', 'sell,10,1')).not.toContainEqual(pooled)
  })

  test('is told of levels and units that it overlooks', async () => {
    const book = lines('side,price1 (EUR/MWh),qty1 (kWh),price2 (EUR/MWh),qty2 (kWh)', 'buy,9,1,8,1', 'sell,4,1,5,1')
    const { warnings } = await read(
      book,
      orders({ pricePer: 'unit' }, { amount: 'price1 (EUR/MWh)', size: 'qty1 (kWh)' }),
    )
    expect(warnings.filter((warning) => warning.includes('Settle it'))).toEqual([
      expect.stringMatching(/further orders.*gain of 8\. Settle it with "columns": \{"levels"/),
      expect.stringMatching(
        /for one MWh, but the quantity counts kWh.*gain of 0.005\. Settle it with "scale": "0.001"/,
      ),
    ])
  })
})

describe('rounding', () => {
  const list = (...rows: string[]) => lines('side,price,qty', ...rows)

  test('is down, so that nobody gets more than was ordered, and the report says what was', async () => {
    const { market } = await answer(list('buy,12,137', 'sell,10,1000', 'sell,50,2000000'))
    expect(market[0]).toMatchObject({ capacity: 13, ordered: '137' })
    expect(market[1].ordered).toBeUndefined()
  })

  test('asks before an order that could trade is rounded away, and not for one that could not', async () => {
    const rest = ['buy,12,130', 'sell,10,1000', 'sell,50,2000000']
    expect((await answer(list('buy,9,7', ...rest))).gain).toBe('260')
    expect(await answer(list('buy,12,7', ...rest), 'Round down')).toMatchObject({
      gain: '260',
      questions: [expect.stringMatching(/^1 order that could trade is below one lot of 10, such as the 7 in row 2/)],
    })
  })

  test('is judged by the orders that can trade', async () => {
    const huge = list('buy,2,1000000000', 'buy,95,1', 'sell,90,200')
    const { warnings } = await read(huge, orders({ lot: 100, pricePer: 'unit', partLots: 'up' }))
    expect(warnings).toEqual([expect.stringContaining('the buy orders that can trade grew by 9900.0%')])
  })

  test.each([
    [['buy,12,135'], /the buy orders that can trade grew by 48\.1%/],
    [['sell,12,135'], /the sell orders that can trade grew by 48\.1%/],
    [['buy,12,135', 'sell,13,100'], /none of these orders could trade with another in this list/],
  ])('of %j allows that the list may join a market', async (rows, warning) => {
    const { warnings } = await read(list(...rows), orders({ lot: 100, pricePer: 'unit', partLots: 'up' }))
    expect(warnings).toContainEqual(expect.stringMatching(warning))
  })

  test("adds up a seller's orders, with those that were rounded away", async () => {
    const content = lines('side,price,qty,who', 'sell,4,5,M', 'sell,5,135,M', 'sell,6,100,M')
    const { market } = await importMarket(requestFor(content, orders({ lot: 100, partLots: 'down' }, { id: 'who' })))
    expect(market).toMatchObject([{ id: 'M', costs: { length: 2 }, ordered: '240' }])
  })
})

test('a row counts as struck out by most of its cells, so one corrected cell raises no doubt', async () => {
  const rows = [
    ['role', 'id', 'value', 'capacity', 'cost', 'was'],
    ['advertiser', 'A', 9, 1, null, 8],
    ['mediator', 'M', null, null, 2],
  ]
  const book = await workbook({ S: rows }, (sheet) => (sheet.getCell('F2').font = { strike: true }))
  expect((await previewImport(requestFor(book), () => {})).doubts).toEqual([])
})
