import type { Design } from '../design';
import type { Network } from '../network/network';
import type { Span } from '../numeric/spacing';
import { portModesWith } from './demand';
import { Ladder } from './ladder';
import { layOut } from './layout/lay-out';
import { isJunction, type Aperture, type Layout } from './layout/layout';
import { Model } from './model';
import { planFor, type Plan } from './plan';
import { checkedFrequencies, DEFAULT_TOLERANCE } from './request';
import { networkOf } from './solution';
import { surveyModel, type Survey } from './survey';
import { convergedSweep, sweepModel } from './sweep';

/** A variant that has been set up. Called, it solves any rising frequencies within the band. */
export interface PreparedVariant {
  (frequencies: ArrayLike<number>): Network;
  /** All that the response does over some parts of the band. A survey of a similar variant speeds it up. */
  survey(bands: readonly Span[], like?: Survey): Survey;
}

/**
 * The solver with its expansion sizes fixed, for loops over many variants of one design.
 * It skips the error estimate and the warnings, and its results are smooth in every dimension.
 */
export interface FixedSolver {
  /** The error estimate for the design that the sizes were chosen on. */
  readonly errorEstimate: number;
  prepare(variant: Design): PreparedVariant;
}

/** Whether two layouts have the same kinds of aperture and conductor in the same order, so that one plan can size both. */
function areAlike(a: Layout, b: Layout): boolean {
  const ofOneKind = (first: readonly Aperture[] = [], second: readonly Aperture[] = []): boolean =>
    first.length === second.length &&
    first.every(
      ({ edgeExponent, mirror }, i) => edgeExponent === second[i].edgeExponent && mirror === second[i].mirror,
    );
  return (
    a.cells.length === b.cells.length &&
    ofOneKind(a.apertures, b.apertures) &&
    ofOneKind(a.depth?.rises, b.depth?.rises) &&
    a.depth?.isHalved === b.depth?.isHalved &&
    a.depth?.isOneWidth === b.depth?.isOneWidth &&
    a.cells.every(
      (cell, i) =>
        cell.posts.length === b.cells[i].posts.length &&
        cell.fillets.length === b.cells[i].fillets.length &&
        cell.isDeep === b.cells[i].isDeep &&
        isJunction(cell) === isJunction(b.cells[i]),
    )
  );
}

/** Whether the sizes of `kept` are not much smaller than those of `wanted`. */
function serves(kept: Plan, wanted: Plan): boolean {
  const enough = (have: number, need: number): boolean => 1.3 * have + 1 >= need;
  const needs = wanted.cells.flat();
  const allEnough = (have: readonly number[], need: readonly number[]): boolean =>
    have.every((size, i) => enough(size, need[i]));
  return (
    allEnough(kept.functions, wanted.functions) &&
    allEnough(kept.depth?.functions ?? [], wanted.depth?.functions ?? []) &&
    (wanted.depth?.cellHasEx.every((has, i) => !has || kept.depth?.cellHasEx[i]) ?? true) &&
    (wanted.depth?.kinds.every((kind, i) => kind !== 'crystal' || kept.depth?.kinds[i] === kind) ?? true) &&
    kept.cells.flat().every(({ lowModes, tailModes, nodes }, i) => {
      const need = needs[i];
      return (
        enough(lowModes, need.lowModes) && enough(tailModes, need.tailModes) && allEnough(nodes, need.nodes)
      );
    })
  );
}

/** The apertures up the height belong to the variant, and all else is sizes. */
function withSizesOf(kept: Plan, { depth }: Plan): Plan {
  return depth && kept.depth ? { ...kept, depth: { ...kept.depth, rises: depth.rises } } : kept;
}

/**
 * Chooses expansion sizes for `design` at `frequencies`, and keeps them for its variants. A variant that has moved
 * too far for them gets new sizes of the same level. Variants are not checked: the caller keeps them valid.
 */
export function fixedSolver(
  design: Design,
  frequencies: ArrayLike<number>,
  tolerance = DEFAULT_TOLERANCE,
): FixedSolver {
  const band = checkedFrequencies(design, tolerance, frequencies);
  const ladder = new Ladder(design, band, tolerance);
  const { model: chosen, errorEstimate } = convergedSweep(ladder, band, tolerance);
  const modelOf = (variant: Design): Model => {
    const layout = layOut(variant);
    const demand = { ...ladder.demand, portModes: portModesWith(layout, []) };
    const wanted = planFor(layout, demand, chosen.plan.level);
    return new Model(
      variant,
      layout,
      areAlike(chosen.layout, layout) && serves(chosen.plan, wanted)
        ? withSizesOf(chosen.plan, wanted)
        : wanted,
      demand,
    );
  };
  return {
    errorEstimate,
    prepare(variant) {
      const model = variant === design ? chosen : modelOf(variant);
      const solve = (given: ArrayLike<number>): Network => {
        const at = Float64Array.from(given);
        return networkOf(model.ports, at, sweepModel(model, at, tolerance).table);
      };
      const survey = (bands: readonly Span[], like?: Survey): Survey =>
        surveyModel(model, bands, { tolerance, mostSolves: ladder.mostSolves(chosen.plan.level), like });
      return Object.assign(solve, { survey });
    },
  };
}
