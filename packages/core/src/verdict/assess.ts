/** All that is said about a design's response: its verdict and its figures. Neither depends on the sweep's step. */
import type { Design } from '../design';
import { bandFigures } from '../network/band-figures';
import { describeResponse, withMaskBands, type FigureOptions, type FilterFigures } from '../network/figures';
import { passbandsOf, type MaskCheck } from '../network/mask';
import type { Network } from '../network/network';
import { rising, type Span } from '../numeric/spacing';
import { Ladder } from '../solver/ladder';
import { checkedFrequencies, DEFAULT_TOLERANCE, isSolvableAt } from '../solver/request';
import { simulate, simulateWithLadder } from '../solver/simulate';
import type { SimulateOptions, Simulation, Warning } from '../solver/simulation';
import { convergedSurvey, openSpans, type Survey } from '../solver/survey';
import { judgeDesign } from './judge';

export interface AssessOptions extends Omit<FigureOptions, 'mask'> {
  /** The absolute error aimed at in complex S. The default is 1e-4. */
  readonly tolerance?: number;
}

export interface DesignAssessment {
  /** None if the design has no mask. */
  readonly mask?: MaskCheck;
  readonly figures: FilterFigures;
  /** The response at points that follow every feature, however narrow, wherever both ports carry power. */
  readonly response: Network;
  /** About the mask's bands, which may reach beyond the sweep. */
  readonly warnings: readonly Warning[];
}

/** The 3 dB edges are looked for this far beyond a mask's passband: in its widths, and at most as a share of the frequency. */
const SKIRT = { widths: 1, share: 0.15 };

/** The sweep's span, widened to hold the skirts of each passband that the mask names. */
function describedSpan(design: Design, sweep: Float64Array): Span {
  const ends = [sweep[0], sweep[sweep.length - 1]];
  const skirts = passbandsOf(design.mask).flatMap(({ start, stop }) => {
    const skirt = Math.min(SKIRT.widths * (stop - start), SKIRT.share * start);
    return [start - skirt, stop + skirt];
  });
  const wide = { start: Math.min(...ends, ...skirts), stop: Math.max(...ends, ...skirts) };
  return isSolvableAt(design, wide.stop) ? wide : { start: ends[0], stop: ends[1] };
}

/** A survey of the spans where both ports carry power, with total reflection at the ends of the gaps that they leave. */
function withClosedGaps({ frequencies, s }: Network, open: readonly Span[], whole: Span): Network {
  const isOpen = (f: number): boolean => open.some(({ start, stop }) => start <= f && f <= stop);
  const justOutside = open.flatMap(({ start, stop }) => [start * (1 - 1e-9), stop * (1 + 1e-9)]);
  const closed = [whole.start, ...justOutside, whole.stop].filter(
    (f) => f >= whole.start && f <= whole.stop && !isOpen(f),
  );
  const all = Float64Array.from(rising([...frequencies, ...closed]));
  const filled = new Float64Array(8 * all.length);
  for (let to = 0, from = 0; to < all.length; to++) {
    if (all[to] === frequencies[from]) filled.set(s.subarray(8 * from, 8 * ++from), 8 * to);
    else filled[8 * to] = filled[8 * to + 6] = -1;
  }
  return { ports: 2, frequencies: all, s: filled };
}

const NO_POINTS: Network = { ports: 2, frequencies: new Float64Array(), s: new Float64Array() };

/** The design's own sweep, with its models. */
type Swept = ReturnType<typeof simulateWithLadder>;

/** The response over the sweep's span, and the figures that need no verdict. */
function describe(
  design: Design,
  options: AssessOptions,
  swept?: Swept,
): Pick<DesignAssessment, 'figures' | 'response'> {
  const { tolerance = DEFAULT_TOLERANCE } = options;
  const whole = describedSpan(design, swept?.simulation.frequencies ?? checkedFrequencies(design, tolerance));
  const isSameBand =
    swept?.ladder.demand.lowestFrequency === whole.start &&
    swept.ladder.demand.highestFrequency === whole.stop;
  const ladder = isSameBand
    ? swept.ladder
    : new Ladder(design, Float64Array.of(whole.start, whole.stop), tolerance);
  const open = openSpans(ladder.layout, whole);
  const survey: Survey | undefined = open.length
    ? convergedSurvey(ladder, open, tolerance).result
    : undefined;
  const response = survey?.network ?? NO_POINTS;

  const figureOptions = { ...options, mask: design.mask };
  let figures = describeResponse(withClosedGaps(response, open, whole), figureOptions, true);
  if (survey && !survey.resolved) {
    const message =
      "There are too many resonances to follow, so the response is described from the sweep's own points.";
    const sampled = describeResponse(
      swept?.simulation ?? simulate(design, { tolerance }),
      figureOptions,
      false,
    );
    figures = { ...sampled, notes: [...sampled.notes, { kind: 'few-points', message }] };
  }
  return { figures, response: survey?.resolved ? response : NO_POINTS };
}

function assess(design: Design, options: AssessOptions, swept?: Swept): DesignAssessment {
  const { figures, response } = describe(design, options, swept);
  const judged = design.mask?.length ? judgeDesign(design, options.tolerance) : undefined;
  const maskBands = passbandsOf(design.mask).map((band) => {
    const found = judged?.survey?.cutOffWithin(band)
      ? { ...band, worstReturnLoss: 0 }
      : bandFigures(judged?.survey?.network ?? NO_POINTS, band, true);
    return judged?.survey?.resolved === false ? { ...found, rough: true } : found;
  });
  return {
    mask: judged && { verdict: judged.verdict, margin: judged.margin, limits: judged.limits },
    figures: withMaskBands(figures, maskBands),
    response,
    warnings: judged?.warnings ?? [],
  };
}

/**
 * A design's verdict and filter figures, from the response itself and not from the sweep's points. The verdict and the
 * figures over the mask's passband do not depend on the sweep at all. The other figures describe the sweep's span.
 */
export function assessDesign(design: Design, options: AssessOptions = {}): DesignAssessment {
  return assess(design, options);
}

/** The centre that `assessDesign` gives, without the work of judging the mask. */
export const passbandCentre = (design: Design): number | undefined => describe(design, {}).figures.centre;

export interface Examination extends DesignAssessment {
  readonly simulation: Simulation;
}

/** `simulate` and `assessDesign` together, which set the solver up only once for the sweep's band. */
export function examineDesign(
  design: Design,
  options: AssessOptions & Omit<SimulateOptions, 'frequencies'> = {},
): Examination {
  const swept = simulateWithLadder(design, options);
  return { ...assess(design, options, swept), simulation: swept.simulation };
}

/** The mask's warnings that a sweep of the same design has not given already. */
export function warningsBeyond(sweep: Simulation, { warnings }: DesignAssessment): Warning[] {
  const isGiven = ({ kind, message }: Warning): boolean =>
    sweep.warnings.some(
      (given) => given.kind === kind && (kind !== 'not-converged' || given.message === message),
    );
  return warnings
    .filter((warning) => !isGiven(warning))
    .map((warning) => ({ ...warning, message: `Over the mask: ${warning.message}` }));
}
