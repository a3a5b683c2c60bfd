/** From a specification to a design that meets it in the full solver. */
import { InputError, MAX_ORDER, type Design, type Problem, type Specification } from '@castellan/core';
import { mapProgress, runToEnd, type Steps } from '../numeric/steps';
import { assertFeasible } from '../prototype/feasibility';
import { estimateOrder } from '../prototype/prototype';
import { assess, type Assessment } from './assess';
import { finishedDesign } from './finish';
import { ObstacleTable } from './obstacle-table';
import { assertNoZeros } from './refusals';
import { findSpuriousBands, type SpuriousBands } from './spurious';
import { tuneSteps, type Tuned } from './tune';

export interface SynthesisProgress {
  /** What is being done, in a few words. */
  readonly stage: string;
  /** The best design so far, with its order and its worst return loss in dB. It may miss the specification. */
  readonly design: Design;
  readonly order: number;
  readonly returnLoss: number;
}

export interface SynthesisResult extends Assessment {
  readonly spurious: SpuriousBands;
}

type Attempt = (order: number, kept?: Assessment) => Steps<SynthesisProgress, Assessment | InputError>;

/** A higher order couples its ports a little less, so it may be within reach where a lower one is not. */
const MOST_REFUSALS = 4;

function attemptsAt(specification: Specification): Attempt {
  const table = new ObstacleTable(specification);
  return function* (order, kept) {
    const stage = `Tuning order ${order}`;
    const progress = ({ dimensions, worst }: Tuned): SynthesisProgress =>
      kept
        ? { stage, design: kept.design, order: kept.order, returnLoss: kept.returnLoss.reached }
        : {
            stage,
            design: finishedDesign(specification, dimensions),
            order,
            returnLoss: 10 * Math.log10(1 + 1 / worst ** 2),
          };
    try {
      return assess(specification, yield* mapProgress(tuneSteps(specification, table, order), progress));
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
}

const isMet = (outcome: Assessment | InputError): boolean => !(outcome instanceof InputError) && outcome.met;

function shortfall({ rejection }: Assessment): number {
  return Math.max(0, ...rejection.map(({ asked, reached }) => asked - reached));
}

/** The ideal response's order is only a first guess: real obstacles tilt the skirts, so neighbours are built too. */
function* leastOrder(specification: Specification, attempt: Attempt): Steps<SynthesisProgress, Assessment> {
  const first = Math.min(MAX_ORDER, estimateOrder(specification));
  const refusals: InputError[] = [];
  let best: Assessment | undefined;
  for (let order = first; order <= MAX_ORDER && !best?.met && refusals.length < MOST_REFUSALS; order++) {
    const outcome = yield* attempt(order);
    if (outcome instanceof InputError) refusals.push(outcome);
    else if (!best || outcome.met || shortfall(outcome) < shortfall(best)) best = outcome;
  }
  if (!best) throw refusals[0];
  if (!best.met && refusals.length > 0)
    return { ...best, problems: [...best.problems, ...refusals.at(-1)!.problems] };
  for (let order = first - 1; order >= 1 && best.met && best.order === order + 1; order--) {
    const outcome: Assessment | InputError = yield* attempt(order, best);
    if (isMet(outcome)) best = outcome as Assessment;
  }
  return best;
}

function rejectionRemedy(specification: Specification, result: SynthesisResult): Problem {
  const { below, above } = result.spurious;
  const missed = result.rejection.filter(({ asked, reached }) => reached < asked);
  const reach = (specification.passband.stop - specification.passband.start) / 2;
  const inSpurious = missed.some(
    ({ frequency }) =>
      frequency > (above?.start ?? Infinity) - reach || frequency < (below?.stop ?? 0) + reach,
  );
  const estimate = Math.max(result.order + 1, estimateOrder(specification));
  if (inSpurious)
    return {
      place: 'rejection',
      message:
        'a point lies in or beyond a spurious band, where more cavities do little. Change the resonance or the ' +
        "guide's width to move that band, or add a low-pass or high-pass filter.",
    };
  return {
    place: 'order',
    message:
      specification.order !== undefined && estimate <= MAX_ORDER
        ? `about ${estimate} cavities are needed. Leave the order out to have the least one found.`
        : `no order up to ${MAX_ORDER} is enough. Ask for less attenuation or less return loss, or move the points away from the passband.`,
  };
}

/**
 * Finds the dimensions of an equal-ripple filter. It throws an InputError, with the reason and what to change,
 * if none can be built. One that can be built but misses a figure comes back with `met` false.
 */
export function* synthesisSteps(specification: Specification): Steps<SynthesisProgress, SynthesisResult> {
  assertFeasible(specification);
  assertNoZeros(specification);
  const attempt = attemptsAt(specification);
  const { order } = specification;
  const outcome = yield* order === undefined ? leastOrder(specification, attempt) : attempt(order);
  if (outcome instanceof InputError) throw outcome;
  const { design, returnLoss } = outcome;
  yield { stage: 'Finding spurious bands', design, order: outcome.order, returnLoss: returnLoss.reached };
  const result = { ...outcome, spurious: findSpuriousBands(specification, design) };
  if (shortfall(result) === 0) return result;
  return { ...result, problems: [...result.problems, rejectionRemedy(specification, result)] };
}

/** `synthesisSteps`, run to its end. */
export function synthesize(
  specification: Specification,
  onProgress?: (progress: SynthesisProgress) => void,
): SynthesisResult {
  return runToEnd(synthesisSteps(specification), onProgress);
}
