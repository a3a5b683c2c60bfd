/** One arrangement of a filter with zeros, from its low-pass circuit to equal ripple in the full solver. */
import {
  checkDesign,
  cx,
  findRoot,
  fixedSolver,
  InputError,
  rising,
  type Design,
  type FixedSolver,
  type Specification,
} from '@castellan/core';
import { chebyshevPolynomials } from '../../coupling/polynomials';
import { mapProgress, type Steps } from '../../numeric/steps';
import { lowPassMapping } from '../../prototype/mapping';
import type { RippleState } from '../equal-ripple';
import { withoutLoss } from '../layout';
import { goalFor, toleranceFor } from '../loss-allowance';
import { rippleWithLossSteps } from '../loss-rounds';
import type { Tuned } from '../tune';
import { layoutOf, type Arrangement } from './arrangement';
import { elementsOf } from './elements';
import { finishedPlan } from './finish';
import type { Kit } from './kit';
import { landedZeros, searchBand, ZERO_TOLERANCE } from './landing';
import { layOutPlan, zeroMakers } from './plan';
import { tunedAtPorts } from './port-tuning';
import { DIFFERENCE_STEP, pullInSteps, type Model } from './pull-in';
import { ratioOf, zeroGauge } from './response';
import { rippleResponse } from './ripple';
import { crowding, fits, undersized } from './room';
import { frameOf, sizingOf, type Frame, type PlanDimensions } from './sizing';

/** One try at a filter: its zeros in hertz, and where they are made. */
export interface Trial {
  readonly order: number;
  readonly zeros: readonly number[];
  readonly arrangement: Arrangement;
  /** A second try has its side cavities half a wavelength further out, and its turning cavities narrower. */
  readonly second?: boolean;
}

/** Of the model that is pulled in and lends its Jacobian. */
const ROUGH_TOLERANCE = 3e-3;
/** That model has square corners, which cost far less, unless the real ones raise the ripple this many times. */
const DETUNED = 2.5;
/** A zero one bandwidth from its aim weighs as much as this relative error in the ripple. */
const ZERO_WEIGHT = 0.5;
/** A zero is aimed afresh while it is further off than this share of its tolerance, but only so many times. */
const NEAR_ENOUGH = 0.1;
const MOST_AIMS = 8;
/** Zeros close together leave a change of dimensions that barely shows, and that Newton's method must not chase. */
const IDLE = 5e-3;
/** The ripples beside a zero are so narrow that the metal's shift carries their peaks between fewer points. */
const POINTS_PER_RIPPLE = 40;
/** A search that stops with an opening this full has stopped for want of room. */
const CROWDED = 0.93;

function whyNot(frame: Frame, dimensions: PlanDimensions, share: number): InputError {
  const [misfit] = checkDesign(layOutPlan(frame, frame.kit.specification, dimensions));
  return new InputError(
    crowding(frame, dimensions, share) ?? {
      place: 'zeros',
      message: misfit
        ? 'the cavities do not fit together. Use a smaller corner radius, thinner obstacles or a higher resonance.'
        : 'no dimensions were found that give equal ripple, as the couplings change too much between the band and the ' +
          'zeros. Narrow the passband, or move the zeros nearer to it.',
    },
  );
}

/** Throws an InputError if no such filter can be built. */
export function* tuneZerosSteps(kit: Kit, { order, zeros, arrangement, second }: Trial): Steps<Tuned, Tuned> {
  const { specification } = kit;
  const { passband, returnLoss } = specification;
  const bandwidth = passband.stop - passband.start;
  const normalised = lowPassMapping(specification);
  const frequencyOf = (omega: number): number =>
    findRoot((frequency) => normalised(frequency) - omega, passband.start, passband.stop, 1e-9 * bandwidth);
  const omegas = zeros.map(normalised);
  const filter = chebyshevPolynomials(order, goalFor(returnLoss), omegas);
  const frame = frameOf(kit, arrangement, omegas, second);
  const elements = elementsOf(filter, arrangement);
  const sizing = sizingOf(frame, elements, zeros, omegas, second);
  const { dimensionsOf } = sizing;
  const designOf = (materials: Specification, x: readonly number[]): Design | undefined => {
    const dimensions = dimensionsOf(x);
    const design = fits(frame, dimensions) ? layOutPlan(frame, materials, dimensions) : undefined;
    return design && checkDesign(design).length === 0 ? design : undefined;
  };
  const tunedOf = ({ x, ...rest }: RippleState): Tuned => ({
    ...rest,
    order,
    zeros,
    layout: layoutOf(arrangement),
    finish: () => finishedPlan(frame, dimensionsOf(x), order, zeros),
  });

  const lossless = withoutLoss(specification);
  const square = { ...lossless, cornerRadius: undefined };
  if (!designOf(lossless, sizing.start)) throw whyNot(frame, dimensionsOf(sizing.start), 1);
  const start = tunedAtPorts(
    frame,
    sizing,
    elements.matrix,
    [-1, 0, 1].map(frequencyOf),
    (x) => designOf(lossless, x) && designOf(square, x),
  );
  const gauges = zeroMakers(frame, square, dimensionsOf(start)).map((maker, i) =>
    zeroGauge(maker, passband, zeros[i]),
  );
  const readingsAt = (x: readonly number[], frequencies: readonly number[]): number[] =>
    zeroMakers(frame, square, dimensionsOf(x)).map((maker, i) => gauges[i](maker, frequencies[i]));
  let aims = zeros.map(() => 0);
  const misplacedAt = (x: readonly number[]): number[] =>
    readingsAt(x, zeros).map((reading, i) => ZERO_WEIGHT * (reading - aims[i]));
  const modelOf =
    (solver: FixedSolver, materials: Specification): Model =>
    (x) => {
      const design = designOf(materials, x);
      return design && { ratio: ratioOf(solver.prepare(design)), misplaced: misplacedAt(x) };
    };

  const nodes = filter.extremes.map(frequencyOf).with(0, passband.start).with(order, passband.stop);
  const roughly = (materials: Specification): Model =>
    modelOf(fixedSolver(designOf(materials, start)!, nodes, ROUGH_TOLERANCE), materials);
  const worstOf = (model: Model, x: readonly number[]): number =>
    Math.max(...model(x)!.ratio(nodes).map(cx.abs));
  function* pulledIn(model: Model, from: readonly number[]): Steps<Tuned, readonly number[]> {
    const { x, converged } = yield* mapProgress(pullInSteps({ filter, frequencyOf, model }, from), ({ x }) =>
      tunedOf({ x, nodes, converged: false, worst: worstOf(model, x) }),
    );
    if (!converged || !designOf(lossless, x)) throw whyNot(frame, dimensionsOf(x), CROWDED);
    return x;
  }
  let rough = roughly(square);
  let pulled = yield* pulledIn(rough, start);
  const milled = specification.cornerRadius ? roughly(lossless) : undefined;
  if (milled && worstOf(milled, pulled) > DETUNED * filter.rippleFactor) {
    rough = milled;
    pulled = yield* pulledIn(milled, pulled);
  }

  const band = rising([...nodes, ...searchBand(specification, zeros)]);
  const solver = fixedSolver(designOf(lossless, pulled)!, band, toleranceFor(returnLoss));
  const responseOf = (model: Model) => (x: readonly number[]) => {
    const built = model(x);
    return built && rippleResponse(filter, built.ratio, built.misplaced);
  };
  let aimings = 0;
  const state = yield* mapProgress(
    rippleWithLossSteps(
      specification,
      {
        model: responseOf(modelOf(solver, lossless)),
        guide: responseOf(rough),
        step: DIFFERENCE_STEP,
        idle: IDLE,
        pointsPerRipple: POINTS_PER_RIPPLE,
        signs: nodes.map(() => 1),
        designOf: (x) => designOf(specification, x),
        held: misplacedAt,
        // Near fields, corners and loss move a zero from where its part alone puts it. What the part reads there is kept.
        aimAfresh(design, x) {
          const landed = landedZeros(solver.prepare(design), specification, zeros).map(
            (zero) => zero.landed ?? zero.asked,
          );
          const isNear = landed.every(
            (each, i) => Math.abs(each - zeros[i]) < NEAR_ENOUGH * ZERO_TOLERANCE * bandwidth,
          );
          if (isNear || ++aimings > MOST_AIMS) return false;
          aims = readingsAt(x, landed);
          return true;
        },
      },
      { x: pulled, nodes, worst: Infinity, converged: false },
    ),
    tunedOf,
  );
  if (!state.converged) throw whyNot(frame, dimensionsOf(state.x), CROWDED);
  const small = undersized(frame, dimensionsOf(state.x));
  if (small.length > 0) throw new InputError(small);
  return tunedOf(state);
}
