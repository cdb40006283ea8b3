// Contenders play the same draws, so they are compared draw by draw. That cancels the luck which they share.
import { isAtMost, toFraction } from '#shared/decimal'
import { nameOf } from '#shared/lab/answers/parts'
import { type Difference, type Round, type Scenario, type StudyCell, isClearLead } from '#shared/lab/study'
import { BESIDE_FEE, isGridCell } from '#shared/lab/sweep'
import { alphaCeiling } from '../../engine/mechanisms/opm/advice'
import { contenderNamed } from '../contenders'
import { type Measured, marginOfError, mean } from '../statistics'

/** An offline baseline has one sample for all the orders of a single draw. */
export function difference(first: Float64Array, second: Float64Array): Difference {
  const differences = new Float64Array(Math.max(first.length, second.length)).map(
    (_, at) => first[at % first.length]! - second[at % second.length]!,
  )
  return { mean: mean(differences), margin: marginOfError(differences) }
}

const isMechanism = ({ cell }: Measured): boolean => 'createMachine' in contenderNamed(cell.mechanism)

/** Of equals, one whose α and r were not tuned comes first. */
const bestOf = (measured: Measured[]): Measured | undefined =>
  measured.toSorted(
    ({ cell: a }, { cell: b }) => b.meanShare - a.meanShare || Number(isGridCell(a)) - Number(isGridCell(b)),
  )[0]

export function pickOf(usual: Measured[]): number | null {
  const best = bestOf(usual.filter(isMechanism))
  return best && best.cell.meanShare > 0 ? usual.indexOf(best) : null
}

const KEPT_BY_SHADERS: Partial<Record<Scenario, (measured: Measured) => Float64Array>> = {
  advertisersShade: ({ samples }) => samples.advertisers,
  mediatorsShade: ({ samples }) => samples.mediators.map((share, at) => share + samples.users[at]!),
}

/** Those whose income the highest does not clearly beat. */
function richestOf(measured: Measured[]): Measured[] {
  const [top] = measured.toSorted((a, b) => b.cell.meanSurplus - a.cell.meanSurplus)
  return measured.filter(({ samples }) => !isClearLead(difference(top!.samples.income, samples.income)))
}

export function toRound(scenario: Scenario, measured: Measured[], usual: Measured[]): Round {
  const [pick, best, sideOf] = [measured[pickOf(usual) ?? 0]!, bestOf(measured)!, KEPT_BY_SHADERS[scenario]]
  const names = measured.map(({ cell }) => nameOf(cell, BESIDE_FEE))
  const richest = richestOf(measured.filter(isMechanism))
  const richestFees = [...new Set(names)].flatMap((name) => richestOf(measured.filter((_, at) => names[at] === name)))
  const cells = measured.map((one, index): StudyCell => {
    const { cell, samples } = one
    const { meaning, givesUp } = contenderNamed(cell.mechanism).info.words
    return {
      ...cell,
      isMechanism: isMechanism(one),
      meaning,
      givesUp,
      neverTrades: cell.r !== null && isAtMost(toFraction(alphaCeiling(cell.r)), toFraction(cell.alpha!)),
      overPick: difference(samples.share, pick.samples.share),
      isTop: !isClearLead(difference(best.samples.share, samples.share)),
      isRichest: richest.includes(one),
      isRichestFee: richestFees.includes(one),
      sideGain: sideOf && difference(sideOf(one), sideOf(usual[index]!)),
    }
  })
  return { scenario, cells }
}
