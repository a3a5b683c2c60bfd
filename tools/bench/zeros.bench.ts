import { InputError, simulate, type Specification } from '@castellan/core';
import { synthesize } from '@castellan/synthesis';
import { randomSpecificationWithZeros } from '../testing/random-specification';
import { hasNotchAt, rippleOf } from '../testing/ripple';
import { FIVE_IRIS, varied, type Benchmarks, type Reading } from './harness';

const PLAIN = 'plain sweep';
const SEED = 16;
const DRAWN = 60;
const LEAST_MET = 57;

interface Outcome {
  readonly milliseconds: number;
  readonly cause?: string;
}

/** Judged afresh on even sweeps: the return loss within 0.2 dB, every reflection zero, and every notch. */
function outcomeOf(asked: Specification): Outcome {
  const started = performance.now();
  try {
    const { design, met, problems, insertionLoss } = synthesize(asked);
    const milliseconds = performance.now() - started;
    if (!met) return { milliseconds, cause: new InputError(problems).message };
    const { worst, zeros } = rippleOf(design, asked.passband);
    if (Math.abs(worst - asked.returnLoss) > 0.2)
      return { milliseconds, cause: `its return loss is ${worst.toFixed(2)} dB` };
    if (zeros !== asked.order)
      return {
        milliseconds,
        cause: `it shows ${zeros} of ${asked.order} reflection zeros, with up to ${insertionLoss.worst.toFixed(1)} dB of loss`,
      };
    const hasAll = asked.zeros!.every((zero) => hasNotchAt(design, asked.passband, zero));
    return { milliseconds, cause: hasAll ? undefined : 'a notch is out of place' };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { milliseconds: performance.now() - started, cause: error.message };
  }
}

function medianSynthesis(): Reading {
  const outcomes = Array.from({ length: DRAWN }, (_, index) =>
    outcomeOf(randomSpecificationWithZeros(SEED, index)),
  );
  const misses = outcomes.flatMap(({ cause }, index) => (cause ? [`number ${index}: ${cause}`] : []));
  const note = [`${DRAWN - misses.length} of ${DRAWN} met within 0.2 dB`, ...misses].join('; ');
  if (DRAWN - misses.length < LEAST_MET) throw new Error(note);
  const times = outcomes.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b);
  return { milliseconds: times[DRAWN / 2], note };
}

export default {
  title: 'Filters with transmission zeros',
  cases: [
    { name: PLAIN, setUp: () => (round) => simulate(varied(FIVE_IRIS, round)) },
    {
      name: `the median of ${DRAWN} random specifications`,
      runs: 1,
      relativeTo: PLAIN,
      atMost: 1000,
      setUp: () => medianSynthesis,
    },
  ],
} satisfies Benchmarks;
