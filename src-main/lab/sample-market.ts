import { recipeSchema } from '#shared/lab/generator'
import type { Market, Report } from '#shared/market'
import { createGenerator } from '../engine/random'
import { drawWhole } from './distributions'
import { generateMarket } from './generator'

const RECIPE = recipeSchema.parse({
  entities: 600,
  seed: 2016,
  advertiserShare: 0.5,
  advertisers: { sizes: { least: 3, most: 7 }, amounts: { shape: 'lognormal', median: 4, sigma: 0.3 } },
  mediators: { sizes: { least: 8, most: 14 }, amounts: { shape: 'lognormal', median: 2.8, sigma: 0.6 } },
  decimals: 2,
})

const words = (text: string): string[] => text.split(' ')
const BEGINNINGS = words(
  'Alder Amber Birch Bram Cinder Dun Elm Fenn Gorse Hazel Juni Kestrel Lark Marl Oriel Pell Quill Rook Sorrel Teasel Umber Vetch Wren Yarrow',
)
const ENDINGS = words('bay brae cairn fold garth glade holt lea mere pike quay rill spire strand tarn vale wharf wold')
const TRADES = {
  advertiser: words(
    'Airways Bakery Books Coffee Cycles Energy Fitness Foods Furniture Games Hotels Insurance Motors Optics Outdoor Pets Shoes Telecom Toys Travel',
  ),
  mediator: words('Audiences Collective Data Exchange Insights Media Network Panel Reach Signals'),
}

/** The market that the app offers to start from: always the same, with invented names and prices in cents. */
export function sampleMarket(): Market {
  const generator = createGenerator(RECIPE.seed, 'market', 2)
  const pick = (choices: string[]): string => choices[drawWhole(generator, 0, choices.length - 1)]!
  const taken = new Set<string>()
  let users = 0
  return generateMarket(RECIPE).map((report): Report => {
    let id: string
    do id = `${pick(BEGINNINGS)}${pick(ENDINGS)} ${pick(TRADES[report.role])}`
    while (taken.has(id))
    taken.add(id)
    if (report.role === 'advertiser') return { ...report, id }
    return { ...report, id, userIds: report.costs.map(() => `user-${String(++users).padStart(4, '0')}`) }
  })
}
