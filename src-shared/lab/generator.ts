import { z } from 'zod'
import { formatCount } from '../format'
import { LIMITS } from '../limits'
import { DECIMALS } from '../money'
import { SETTINGS, wholeNumber } from '../settings'

function numberUpTo(name: string, most: number): z.ZodType<number, number> {
  return z.custom<number>((value) => typeof value === 'number' && value >= 0 && value <= most, {
    error: `${name} must be a number from 0 to ${formatCount(most)}.`,
  })
}

function sideSchema(amount: string, size: string, smallest: number, largest: number): z.ZodType<Side, Side> {
  const money = (name: string): z.ZodType<number, number> => numberUpTo(`The ${name} ${amount}`, LIMITS.amount)
  return z.object({
    sizes: z
      .object({
        least: wholeNumber(`The smallest ${size}`, smallest, largest),
        most: wholeNumber(`The largest ${size}`, smallest, largest),
      })
      .refine(({ least, most }) => least <= most, { error: `The smallest ${size} is above the largest.` }),
    amounts: z.discriminatedUnion('shape', [
      z
        .object({ shape: z.literal('uniform'), low: money('lowest'), high: money('highest') })
        .refine(({ low, high }) => low <= high, { error: `The lowest ${amount} is above the highest.` }),
      z.object({ shape: z.literal('normal'), mean: money('mean'), deviation: money('standard deviation of the') }),
      z.object({
        shape: z.literal('lognormal'),
        median: money('median'),
        sigma: numberUpTo(`The σ of the ${amount}`, 5),
      }),
    ]),
  })
}

/** In whole currency units. A normal draw below 0 is drawn again. */
export type Distribution =
  | { shape: 'uniform'; low: number; high: number }
  | { shape: 'normal'; mean: number; deviation: number }
  | { shape: 'lognormal'; median: number; sigma: number }

export interface Side {
  /** Capacities or numbers of users, uniform between these. */
  sizes: { least: number; most: number }
  amounts: Distribution
}

const referenceSide = (): Side => ({ sizes: { least: 1, most: 10 }, amounts: { shape: 'uniform', low: 0, high: 1 } })

export const entityCountSchema = wholeNumber('The number of participants', 1, LIMITS.entities)

const largeShare = (role: string): z.ZodType<number, number | undefined> =>
  numberUpTo(`The large ${role}'s share`, 1)
    .refine((share) => share < 1, { error: `The large ${role}'s share must be below 1.` })
    .default(0)

/** The defaults give the reference market. */
export const recipeSchema = z.object({
  entities: entityCountSchema,
  seed: SETTINGS.seed.schema,
  advertiserShare: numberUpTo('The share of advertisers', 1).default(0.5),
  advertisers: sideSchema('value', 'capacity', 1, LIMITS.capacity).default(referenceSide),
  mediators: sideSchema('cost', 'number of users', 0, LIMITS.users).default(referenceSide),
  decimals: wholeNumber('The number of decimals', 0, DECIMALS).default(DECIMALS),
  /** The first of the side holds this share of its units. At 0 its size is drawn like the others'. */
  largeAdvertiser: largeShare('advertiser'),
  largeMediator: largeShare('mediator'),
})

/** Everything that decides a generated market. */
export type Recipe = z.output<typeof recipeSchema>

export const referenceRecipe = (entities: number, seed: number): Recipe => recipeSchema.parse({ entities, seed })

export function describeRecipe({ entities, seed }: Recipe): string {
  return `Generated market of ${formatCount(entities)}, seed ${seed}`
}

export interface MarketPreview {
  /** The counts of units are scaled up from a smaller market. */
  estimated: boolean
  advertisers: number
  mediators: number
  slots: number
  users: number
  optimalTrades: number
  /** Points of the two curves: units, and an amount in currency units. */
  demand: [number, number][]
  supply: [number, number][]
}
