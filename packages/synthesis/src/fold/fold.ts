/** Folds a straight filter, and retunes the dimensions at the fold until it has the straight filter's passband again. */
import {
  assertValidDesign,
  assessDesign,
  checkDesign,
  evenlySpaced,
  fixedSolver,
  getParameter,
  InputError,
  sectionRoles,
  simulate,
  unitsOf,
  METRES_PER,
  withParameter,
  type Design,
  type DesignAssessment,
  type Span,
} from '@castellan/core';
import { toDigits } from '../goals/rounding';
import { leastSquaresSteps } from '../numeric/least-squares';
import { mapProgress, type Steps } from '../numeric/steps';
import { alignedWith, largestDifference, transferResiduals } from './difference';
import { cavityToFold, foldedLayout, type FoldSide } from './layout';

export interface FoldOptions {
  /** The index of the last cavity of the first arm. The default leaves the arms most alike. */
  readonly cavity?: number;
  /** The default is `+x`. */
  readonly side?: FoldSide;
}

export interface FoldProgress {
  readonly design: Design;
  readonly iteration: number;
}

export interface FoldResult {
  readonly design: Design;
  readonly cavity: number;
  /** Each retuned dimension, by its path in the folded design. */
  readonly changes: readonly { readonly path: string; readonly from: number; readonly to: number }[];
  /** The straight filter's 3 dB band, and the largest difference in any complex S within it, but for a constant phase. */
  readonly band: Span;
  readonly residual: number;
  /** Whether that is small enough to call the passband the same. */
  readonly kept: boolean;
  /** Both give their rejection at the same frequencies. */
  readonly straight: Pick<DesignAssessment, 'figures' | 'mask'>;
  readonly folded: Pick<DesignAssessment, 'figures' | 'mask'>;
}

/** In complex S. It can take a return loss of 22 dB to 20 dB. */
const KEPT_RESIDUAL = 0.02;
/** Enough to pin each ripple, and to find the worst difference between them. */
const POINTS_PER_CAVITY = { tuned: 4, checked: 24 };
/** As a share of each dimension: far above the fixed solver's noise, and far below a passband's width. */
const DIFFERENCE_STEP = 1e-6;
/** A step that takes less than this share off the squared difference changes nothing that shows. */
const LEAST_GAIN = 1e-2;
/** A part in a million moves a passband by less than the solver's error does. */
const SAVED_DIGITS = 6;

/** The two cavities and their three irises, and the cavities beyond, which those irises load. */
function tunedPaths(straight: Design, at: number): string[] {
  const roles = sectionRoles(straight);
  const beyond = (i: number): string[] => (roles[i] === 'cavity' ? [`sections[${i}].length`] : []);
  return [
    ...beyond(at - 2),
    `sections[${at - 1}].width`,
    `sections[${at}].length`,
    `sections[${at + 1}].width`,
    `sections[${at + 2}].width`,
    `sections[${at + 3}].width`,
    ...beyond(at + 4),
  ];
}

/** Each variable keeps the room that it had on either side of its value. */
function withBoundsShifted(straight: Design, folded: Design): Design {
  const variables = folded.variables?.map((variable, i) => {
    const shift =
      getParameter(folded, variable.parameter) - getParameter(straight, straight.variables![i].parameter);
    const [min, max] = [variable.min, variable.max].map((bound) => toDigits(bound + shift, 12));
    return shift === 0 ? variable : { ...variable, min, max };
  });
  return variables ? { ...folded, variables } : folded;
}

/** Throws an InputError that says why, if the design cannot be folded there. */
export function* foldSteps(straight: Design, options: FoldOptions = {}): Steps<FoldProgress, FoldResult> {
  assertValidDesign(straight);
  const cavity = cavityToFold(straight, options.cavity);
  const before = assessDesign(straight);
  const { passband, centre, rejection } = before.figures;
  if (!passband || centre === undefined)
    throw new InputError({
      place: 'sweep',
      message: 'it does not hold a whole passband; expected both 3 dB edges within it, for the fold to keep',
    });
  const band = { start: passband.start, stop: passband.stop };
  const cavities = sectionRoles(straight).filter((role) => role === 'cavity').length;

  const untuned = foldedLayout(straight, cavity, options.side ?? '+x', centre);
  const paths = tunedPaths(straight, cavity);
  const start = paths.map((path) => getParameter(untuned, path));
  const designAt = (x: readonly number[]): Design =>
    withBoundsShifted(
      straight,
      paths.reduce((design, path, i) => withParameter(design, path, x[i]), untuned),
    );

  const frequencies = evenlySpaced(band.start, band.stop, POINTS_PER_CAVITY.tuned * cavities + 1);
  const target = simulate(straight, { frequencies });
  const solver = fixedSolver(untuned, frequencies);
  const steps = start.map((value) => DIFFERENCE_STEP * value);
  let [x, iteration]: [readonly number[], number] = [start, 0];
  // The phase leads the search home. Once there, holding it would only cost return loss.
  for (const freesPhase of [false, true]) {
    const residuals = (values: readonly number[]): number[] | undefined => {
      const design = designAt(values);
      if (checkDesign(design).length > 0) return undefined;
      const network = solver.prepare(design)(frequencies);
      return transferResiduals(freesPhase ? alignedWith(target, network) : network, target);
    };
    ({ x } = yield* mapProgress(
      leastSquaresSteps({ residuals, start: x, steps }, { tolerance: LEAST_GAIN }),
      (state) => ({ design: designAt(state.x), iteration: iteration++ }),
    ));
  }

  const rounded = x.map((value) => toDigits(value, SAVED_DIGITS, METRES_PER[unitsOf(straight).length]));
  // Rounding can cross a limit that a dimension has come to rest on.
  const values = checkDesign(designAt(rounded)).length === 0 ? rounded : x;
  const design = designAt(values);
  const checked = {
    frequencies: evenlySpaced(band.start, band.stop, POINTS_PER_CAVITY.checked * cavities + 1),
  };
  const wanted = simulate(straight, checked);
  const residual = largestDifference(alignedWith(wanted, simulate(design, checked)), wanted);
  const after = assessDesign(design, {
    near: centre,
    rejectionAt: rejection.map(({ frequency }) => frequency),
  });
  return {
    design,
    cavity,
    changes: paths.map((path, i) => ({ path, from: start[i], to: values[i] })),
    band,
    residual,
    kept: residual <= KEPT_RESIDUAL,
    straight: { figures: before.figures, mask: before.mask },
    folded: { figures: after.figures, mask: after.mask },
  };
}
