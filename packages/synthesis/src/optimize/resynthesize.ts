/** From a build that was measured and fitted to the dimensions to draw for the next one. */
import {
  assertValidDesign,
  canonicalPath,
  checkDesign,
  cx,
  findParameter,
  fixedSolver,
  hostPermittivity,
  InputError,
  isPassband,
  isReflection,
  mediumOf,
  METRES_PER,
  parsePath,
  portCount,
  portNumbers,
  portsOf,
  rising,
  sParameter,
  unitsOf,
  withParameter,
  type Design,
  type Network,
  type Parameter,
} from '@castellan/core';
import { haveSameParts, ownParameters } from '../fit/changes';
import { trustIn } from '../fit/trust';
import { defaultMask } from '../goals/default-mask';
import { maskMargins, pointsOf } from '../goals/margins';
import { toDigits } from '../goals/rounding';
import { defaultVariables } from '../goals/variables';
import { leastSquaresSteps } from '../numeric/least-squares';
import { mapProgress, runToEnd, type Steps } from '../numeric/steps';
import { differenceSteps } from './descent';
import {
  optimizationSteps,
  type OptimizationOptions,
  type OptimizationProgress,
  type OptimizationResult,
} from './optimize';
import { spaceOf } from './space';

/** The margins are those of `expected`, and `design` is what to draw. */
export interface ResynthesisResult extends OptimizationResult {
  /** What the next build will be, if it strays from its drawing as the last one did. */
  readonly expected: Design;
  /** Whether the mask is met beyond the doubt that the fit leaves. If only `met` holds, a warning says why. */
  readonly assured: boolean;
}

interface Change extends Parameter {
  readonly drawn: number;
}

const SMALLEST_STRIDE = 1 / 256;
/** A step has kept the response if S11/S21 is this near to its old value throughout the passband. */
const KEPT = 0.1;

function assertUsable(drawn: Design, fitted: Design): void {
  if (!haveSameParts(drawn, fitted))
    throw new InputError({
      place: 'sections',
      message:
        'the fitted design has other sections, windows, ports, posts or septa than the drawn one; expected a fit of that very design',
    });
  if (portCount(drawn) === 1)
    throw new InputError({
      place: 'ports',
      message:
        'a one-port has no passband to follow from one build to the next; optimise the fitted design instead',
    });
  const { quality } = trustIn(fitted);
  if (quality === 'poor' || quality === 'unfinished')
    throw new InputError({
      place: 'description',
      message: `this design comes from ${quality === 'poor' ? 'a poor fit' : 'a fit that was stopped'}, so corrections from it would be wrong; fit again until the model describes the data`,
    });
}

/** Why a build may miss a mask that the fitted model meets. */
function doubtsOn({ met, limits }: OptimizationResult, fitted: Design): string[] {
  const { quality, doubt = 0 } = trustIn(fitted);
  if (quality === 'fair')
    return [
      'The fit left some of the measurement unexplained, and that is not corrected. The true margin may be several dB less.',
    ];
  const least = Math.min(
    ...limits.map(({ limit: { parameter, max }, margin }) =>
      isReflection(parameter) && max !== undefined
        ? max - 20 * Math.log10(10 ** ((max - margin) / 20) + doubt)
        : margin,
    ),
  );
  if (!met || !doubt || least >= 0) return [];
  return [
    `The adapters' mismatch cannot be told from errors next to the ports, so the margin may be as low as ${least.toFixed(1)} dB. To be surer, calibrate in waveguide and give the fit a higher adapter return loss.`,
  ];
}

/** Where the fitted design has one number for what was drawn as a tensor or as vacuum, the εyy that was drawn. */
function drawnPermittivity(drawn: Design, fitted: Design, path: string): number | undefined {
  const [, name, ...keys] = parsePath(path) ?? [];
  const [before, after] = [drawn, fitted].map(({ sections, windows = [] }) => [...sections, ...windows]);
  const section = before[after.findIndex(({ medium }) => medium === name)];
  return section && keys.join() === 'permittivity' ? hostPermittivity(mediumOf(drawn, section)) : undefined;
}

/** What the fit changed, apart from loss, which no dimension can undo. */
function changesOf(drawn: Design, fitted: Design): Change[] {
  return ownParameters(drawn, fitted).flatMap((parameter) => {
    const before =
      findParameter(drawn, parameter.path) ??
      drawnPermittivity(drawn, fitted, parameter.path) ??
      parameter.value;
    const isLoss = /(lossTangent|damping|wallConductivity|surfaceRoughness)$/.test(parameter.path);
    return before === parameter.value || isLoss ? [] : [{ ...parameter, drawn: before }];
  });
}

/** A driven port, and the one that takes most of its power at a point. */
function mainPath(network: Network, point: number, from: number): [from: number, to: number] {
  const passed = (to: number): number => (to === from ? -1 : cx.abs(sParameter(network, point, to, from)));
  return [from, portNumbers(network.ports).reduce((a, b) => (passed(b) > passed(a) ? b : a))];
}

/**
 * Goes from the drawn values to the fitted ones in strides, and after each moves the variables to win back the drawn
 * response. So the band can be carried any distance, where an optimiser would lose its way.
 */
function* followChanges(fitted: Design, changes: readonly Change[]): Steps<Design, Design> {
  const tuned = new Set(
    fitted.variables!.flatMap(({ parameter, linked = [], opposed = [] }) =>
      [parameter, ...linked, ...opposed].map((path) => canonicalPath(fitted, path)),
    ),
  );
  // A one-sided iris's offset goes with its width, or its run's does. So does a stub's with its height.
  for (const path of [...tuned]) {
    for (const key of ['offset', 'from.offset']) tuned.add(path.replace(/width$/, key));
    tuned.add(path.replace(/\.height$/, '.offsetY'));
  }
  const blend = (share: number): Design =>
    changes.reduce(
      (design, { path, value, drawn }) =>
        withParameter(design, path, tuned.has(path) ? drawn : value + (1 - share) * (drawn - value)),
      fitted,
    );
  const origin = blend(0);
  const passbands = fitted.mask!.filter(isPassband);
  const frequencies = rising(passbands.flatMap((limit) => pointsOf(fitted, limit)));
  if (frequencies.length === 0) return blend(1);
  const solver = fixedSolver(origin, frequencies);
  const asDrawn = solver.prepare(origin)(frequencies);
  const paths = frequencies.map((frequency, i) => {
    const { parameter } =
      passbands.find(({ start, stop }) => start <= frequency && frequency <= stop) ?? passbands[0];
    return mainPath(asDrawn, i, portsOf(parameter)[1]);
  });
  const response = (design: Design): number[] => {
    const network = solver.prepare(design)(frequencies);
    return paths.flatMap(([from, to], i) => {
      const { re, im } = cx.div(sParameter(network, i, from, from), sParameter(network, i, to, from));
      return [re, im];
    });
  };
  const wanted = response(origin);
  const [lower, upper] = [fitted.variables!.map(({ min }) => min), fitted.variables!.map(({ max }) => max)];

  let x = spaceOf(origin).start;
  let slope = x.map(() => 0);
  for (let [done, stride] = [0, 1]; done < 1;) {
    const share = Math.min(1, done + stride);
    const space = spaceOf(blend(share));
    const residuals = (at: readonly number[]): number[] | undefined => {
      const design = space.designAt(at);
      return checkDesign(design).length > 0
        ? undefined
        : response(design).map((value, i) => value - wanted[i]);
    };
    const predicted = x.map((value, i) =>
      Math.max(lower[i], Math.min(upper[i], value + slope[i] * (share - done))),
    );
    const start = [predicted, x].find(residuals);
    const problem = start && { residuals, start, steps: differenceSteps(space), lower, upper };
    const found =
      problem && runToEnd(leastSquaresSteps(problem, { maxIterations: 15, tolerance: 1e-2, damping: 1e-5 }));
    if (found && Array.from(found.residuals).every((residual) => Math.abs(residual) < KEPT)) {
      slope = x.map((value, i) => (found.x[i] - value) / (share - done));
      [x, done, stride] = [found.x, share, 2 * stride];
    } else if ((stride = (share - done) / 4) < SMALLEST_STRIDE) break;
    yield spaceOf(blend(1)).designAt(x);
  }
  return spaceOf(blend(1)).designAt(x);
}

/**
 * Retunes a fitted design until it has the drawn design's response and margin, and then takes the last build's
 * error off each dimension. That assumes that the next build errs in the same way.
 * It refuses the design of a poor or a stopped fit. It uses the drawn design's mask and variables, or ready-made ones if it has none.
 */
export function* resynthesisSteps(
  drawn: Design,
  fitted: Design,
  { margin }: Pick<OptimizationOptions, 'margin'> = {},
): Steps<OptimizationProgress, ResynthesisResult> {
  [drawn, fitted].forEach(assertValidDesign);
  assertUsable(drawn, fitted);
  const mask = drawn.mask?.length ? drawn.mask : defaultMask(drawn);
  const variables = drawn.variables?.length ? drawn.variables : defaultVariables(drawn);
  const { name, sweep, tolerances } = drawn;
  const built: Design = { ...fitted, name, sweep, tolerances, mask, variables, measurements: undefined };
  const changes = changesOf(drawn, built);
  const unit = METRES_PER[unitsOf(built).length];
  const errors = changes.filter(({ quantity }) => quantity === 'length');
  const toDraw = (expected: Design): Design => ({
    ...errors.reduce((design, { path, value, drawn: before }) => {
      const wanted = findParameter(design, path)!;
      return withParameter(
        design,
        path,
        wanted === value ? before : toDigits(wanted - (value - before), 8, unit),
      );
    }, expected),
    description: 'Dimensions to draw, corrected for the errors and the materials of a measured build.',
  });

  const startMargin = maskMargins(built).margin;
  const first = { stage: 'Following the fit', iteration: 0, design: toDraw(built), margin: startMargin };
  const followed = yield* mapProgress(followChanges(built, changes), () => first);
  const enough = margin ?? Math.max(0, maskMargins({ ...drawn, mask }).margin);
  const result = yield* mapProgress(optimizationSteps(followed, { margin: enough }), (progress) => ({
    ...progress,
    design: toDraw(progress.design),
  }));
  const design = toDraw(result.design);
  assertValidDesign(design);
  const doubts = doubtsOn(result, fitted);
  const warnings = [...doubts, ...result.warnings];
  return {
    ...result,
    warnings,
    startMargin,
    design,
    expected: result.design,
    assured: result.met && !doubts.length,
  };
}

/** `resynthesisSteps`, run to its end. */
export function resynthesize(
  drawn: Design,
  fitted: Design,
  options?: Pick<OptimizationOptions, 'margin'>,
): ResynthesisResult {
  return runToEnd(resynthesisSteps(drawn, fitted, options));
}
