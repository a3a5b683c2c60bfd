/** Adjusting a design until it matches a measurement. */
import {
  DEFAULT_TOLERANCE,
  formatCount,
  magnitudes,
  noiseLevel,
  selectPoints,
  simulate,
  type Design,
  type PartialNetwork,
} from '@castellan/core';
import { mapProgress, runToEnd, type Steps } from '../numeric/steps';
import { DEFAULT_ADAPTER_RETURN_LOSS } from './adapters';
import { FEWEST_POINTS, keyPoints, startingAt } from './attempt';
import { qualityOf, type Candidate } from './candidate';
import { causesOf, findCauses, firstUnknowns, unknownsAskedFor, type Explanation } from './causes';
import { ambiguities, assumptionsOf, cautions } from './caveats';
import { findingsOn } from './findings';
import type { Task } from './objective';
import {
  atDesignPlanes,
  chosenPoints,
  cutoffNote,
  measuredTraces,
  refuse,
  refuseBelowCutoff,
} from './overlap';
import { refine } from './refine';
import { fittedDesign, reportOn } from './report';
import type { FitNote, FitOptions, FitProgress, FitResult } from './result';
import { chosenOf, searchSteps } from './search';
import { straysOf } from './strays';
import { adapterDoubt, markedAs } from './trust';

/** A longer sweep is thinned evenly to this, which already averages noise far below any systematic error. */
const MOST_POINTS = 4000;
/** dB. Anything worse is no small mismatch, and must be calibrated out. */
export const ADAPTER_RETURN_LOSSES = [10, 100] as const;
/** No passive part comes near this |S|, even through a poor calibration. */
const MOST_MAGNITUDE = 1e3;

function assertSoundOptions({
  plusMinus = 0,
  adapterReturnLoss = DEFAULT_ADAPTER_RETURN_LOSS,
}: FitOptions): void {
  if (!(Number.isFinite(plusMinus) && plusMinus >= 0))
    refuse(`found ${plusMinus}; expected a length of 0 or more`, 'plusMinus');
  const [least, most] = ADAPTER_RETURN_LOSSES;
  if (!(adapterReturnLoss >= least && adapterReturnLoss <= most))
    refuse(`found ${adapterReturnLoss}; expected ${least} to ${most} dB`, 'adapterReturnLoss');
}

function withResidualBefore(task: Omit<Task, 'residualBefore'>): Task {
  const drawn = startingAt({ ...task, unknowns: [], residualBefore: NaN }, []);
  return { ...task, residualBefore: drawn?.distance ?? 1 };
}

function taskFor(design: Design, measurement: PartialNetwork, options: FitOptions, remarks: string[]): Task {
  const { vary, tolerance = DEFAULT_TOLERANCE, adapterReturnLoss = DEFAULT_ADAPTER_RETURN_LOSS } = options;
  const chosen = chosenPoints(design, measurement, options);
  assertSoundOptions(options);
  const unknowns = vary === undefined ? firstUnknowns(design) : unknownsAskedFor(design, vary, remarks);
  const total = chosen.frequencies.length;
  const needed = Math.max(FEWEST_POINTS, unknowns.length + 2);
  if (total < needed) refuse(`the measurement has ${total} points; this fit needs at least ${needed}`);
  const wild = chosen.s.find((part) => Math.abs(part) > MOST_MAGNITUDE);
  if (wild) refuse(`the measurement holds ${wild}; expected S-parameters, whose size is about 1 at most`);
  const stride = Math.ceil(total / MOST_POINTS);
  if (stride > 1) remarks.push(`One in ${stride} of the ${formatCount(total)} points is used.`);
  const thinned = selectPoints(
    chosen,
    [...chosen.frequencies.keys()].filter((i) => i % stride === 0),
  );
  const data = atDesignPlanes(design, thinned, options);
  const traces = measuredTraces(data);
  const noise = Math.min(...traces.map(({ row, column }) => noiseLevel(magnitudes(data, row, column))));
  const withFeeds = vary?.includes('ports') ?? true;
  const worstAdapter = 10 ** (-adapterReturnLoss / 20);
  const { plusMinus } = options;
  return withResidualBefore({
    design,
    unknowns,
    withFeeds,
    worstAdapter,
    plusMinus,
    data,
    traces,
    noise,
    tolerance,
  });
}

/** The best fit with the causes that were asked for. */
function* fitCauses(task: Task, remarks: string[]): Steps<Candidate | undefined, Explanation | undefined> {
  const found = chosenOf(yield* searchSteps(task));
  if (!found) return undefined;
  // Reference planes that are not the design's would spoil every value, so they are allowed for even unasked.
  if (!task.withFeeds && qualityOf(found) === 'poor' && task.traces.some(({ hasPhase }) => hasPhase)) {
    const fed = withResidualBefore({ ...task, withFeeds: true });
    const { best } = yield* mapProgress(searchSteps(fed), () => found);
    if (best && best.misfit < found.misfit / 5 && qualityOf(best) !== 'poor') {
      remarks.push("The phases do not fit at the design's reference planes, so the ports were varied too.");
      return { task: fed, found: best };
    }
  }
  return { task, found };
}

/** Fits a design to a measurement, yielding the best design so far. To cancel, stop asking for steps. */
export function* fitSteps(
  design: Design,
  measurement: PartialNetwork,
  options: FitOptions = {},
): Steps<FitProgress, FitResult> {
  const remarks: string[] = [];
  const asked = taskFor(design, measurement, options, remarks);
  let shown: Candidate | undefined;
  const progressOf = (stage: FitProgress['stage'], best?: Candidate): FitProgress => {
    if (best && (stage === 'refining' || !shown || best.misfit < shown.misfit)) shown = best;
    return {
      stage,
      design: markedAs({ quality: 'unfinished' }, shown ? fittedDesign(shown) : design),
      residual: shown?.distance ?? asked.residualBefore,
    };
  };
  const search = options.vary === undefined ? findCauses(asked) : fitCauses(asked, remarks);
  const { task, found } =
    (yield* mapProgress(search, (best) => progressOf('searching', best))) ??
    refuseBelowCutoff(design, asked.data);
  const strays = straysOf(task);
  const best = yield* mapProgress(refine(task, found, strays), () => progressOf('refining', found));

  const quality = qualityOf(best);
  const report = reportOn(best, options);
  const { data } = best.objective;
  const { warnings } = simulate(report.design, {
    frequencies: keyPoints(data, 60).frequencies,
    tolerance: task.tolerance,
  });
  remarks.push(...cutoffNote(task.data, data), ...warnings.map(({ message }) => message));
  const varied = causesOf(task);
  const isPoor = quality === 'poor';
  return {
    ...report,
    design: markedAs({ quality, doubt: isPoor ? 0 : adapterDoubt({ ...report, varied }) }, report.design),
    varied,
    residualBefore: task.residualBefore,
    residualAfter: best.distance,
    noise: best.scatter,
    quality,
    notes: [
      ...cautions(best, quality, options),
      ...(isPoor ? [] : [...findingsOn(best, report.values, options), ...ambiguities(best, report)]),
      ...remarks.map((message): FitNote => ({ kind: 'data', message })),
    ],
    assumptions: isPoor ? [] : assumptionsOf(task, strays, report.values),
  };
}

/** Runs `fitSteps` to its end on the calling thread. */
export function fitMeasurement(design: Design, measurement: PartialNetwork, options?: FitOptions): FitResult {
  return runToEnd(fitSteps(design, measurement, options));
}
