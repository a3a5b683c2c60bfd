/** From a specification to a design that meets it in the full solver. */
import { InputError, MAX_ORDER, type Design, type Problem, type Specification } from '@castellan/core';
import { mapProgress, runToEnd, type Steps } from '../numeric/steps';
import { assertFeasible } from '../prototype/feasibility';
import { estimateOrder } from '../prototype/prototype';
import { assess, isBetter, shortfall, type Assessment } from './assess';
import { ObstacleTable } from './obstacle-table';
import { findSpuriousBands, type SpuriousBands } from './spurious';
import { tuneSteps, type Tuned } from './tune';
import { LAYOUT_WORDS } from './zeros/arrangement';
import { layoutSteps, unreachable } from './zeros/attempt';
import { kitFor } from './zeros/kit';
import { smallestSteps, type Attempt } from './zeros/smallest';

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

type Outcome = Assessment | InputError;

/** A higher order couples its ports a little less, so it may be within reach where a lower one is not. */
const MOST_REFUSALS = 4;

/** Runs one tuning to its verdict. While a filter is `kept` from before, that stays the best so far. */
function* judgedSteps(
  specification: Specification,
  tuning: Steps<Tuned, Tuned>,
  kept?: Assessment,
): Steps<SynthesisProgress, Outcome> {
  const progress = ({ order, layout, finish, worst }: Tuned): SynthesisProgress => {
    const stage = `Tuning order ${order}${layout ? `, ${LAYOUT_WORDS[layout]}` : ''}`;
    return kept
      ? { stage, design: kept.design, order: kept.order, returnLoss: kept.returnLoss.reached }
      : { stage, design: finish(), order, returnLoss: 10 * Math.log10(1 + 1 / worst ** 2) };
  };
  try {
    return assess(specification, yield* mapProgress(tuning, progress));
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function attemptsAt(specification: Specification): Attempt<SynthesisProgress> {
  const table = new ObstacleTable(specification);
  const kit = kitFor(specification, table);
  return (order, zeros, kept) =>
    zeros.length > 0
      ? layoutSteps(kit, order, zeros, (tuning, best) => judgedSteps(specification, tuning, kept ?? best))
      : judgedSteps(
          specification,
          tuneSteps({ ...specification, maximumZeros: undefined }, table, order),
          kept,
        );
}

const isMet = (outcome: Outcome): boolean => !(outcome instanceof InputError) && outcome.met;

/** The ideal response's order is only a first guess: real obstacles tilt the skirts, so neighbours are built too. */
function* leastOrder(
  specification: Specification,
  attempt: Attempt<SynthesisProgress>,
): Steps<SynthesisProgress, Assessment> {
  const first = Math.min(MAX_ORDER, estimateOrder(specification));
  const refusals: InputError[] = [];
  let best: Assessment | undefined;
  for (let order = first; order <= MAX_ORDER && !best?.met && refusals.length < MOST_REFUSALS; order++) {
    const outcome = yield* attempt(order, []);
    if (outcome instanceof InputError) refusals.push(outcome);
    else if (isBetter(outcome, best)) best = outcome;
  }
  if (!best) throw refusals[0];
  if (!best.met && refusals.length > 0)
    return { ...best, problems: [...best.problems, ...refusals.at(-1)!.problems] };
  for (let order = first - 1; order >= 1 && best.met && best.order === order + 1; order--) {
    const outcome: Outcome = yield* attempt(order, [], best);
    if (isMet(outcome)) best = outcome as Assessment;
  }
  return best;
}

function searchSteps(specification: Specification): Steps<SynthesisProgress, Outcome> {
  const { order, zeros = [], maximumZeros = 0 } = specification;
  const attempt = attemptsAt(specification);
  const refusal = zeros.length > 0 && unreachable(specification, zeros);
  if (refusal) throw refusal;
  if (order !== undefined && maximumZeros === 0) return attempt(order, zeros);
  return (zeros.length > 0 || maximumZeros > 0 ? smallestSteps : leastOrder)(specification, attempt);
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
  if (specification.zeros?.length || specification.maximumZeros)
    return {
      place: 'order',
      message:
        `${specification.order === undefined ? 'no order that was tried is enough. Ask for less attenuation' : 'leave it out to have the least one found. Or ask for less attenuation'}, ` +
        `or ${specification.maximumZeros ? 'allow more zeros' : 'put "maximumZeros" in place of "zeros" to have them placed'}.`,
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
  const outcome = yield* searchSteps(specification);
  if (outcome instanceof InputError) throw outcome;
  const { returnLoss } = outcome;
  const design = { ...outcome.design, specification };
  yield { stage: 'Finding spurious bands', design, order: outcome.order, returnLoss: returnLoss.reached };
  const result = {
    ...outcome,
    design,
    spurious: findSpuriousBands(
      specification,
      design,
      outcome.zeros?.map(({ asked }) => asked),
    ),
  };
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
