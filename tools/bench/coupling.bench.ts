import { simulate } from '@castellan/core';
import { extractMatrix, synthesizeMatrix, type ExtractionOptions } from '@castellan/synthesis';
import { detuned, drawsOf, measured } from '../testing/random-filter';
import { FIVE_IRIS, varied, type Benchmarks, type Case } from './harness';

const PLAIN = 'plain sweep';
const passband = { start: 1.92e9, stop: 1.98e9 };
const NINE_POLES = { passband, order: 9, returnLoss: 22, zeros: [1.905e9, 1.99e9, 2.01e9] };
const FILTERS = 8;

/** Each round has another detuned, lossy filter, at 1001 noisy points behind unequal lines. */
function extraction(name: string, size: Pick<ExtractionOptions, 'order' | 'zeroCount'>): Case {
  return {
    name,
    relativeTo: PLAIN,
    atMost: 100,
    setUp() {
      const bench = { noise: 1e-3, delays: [2e-9, 3e-9], phases: [1, -2], reach: 5, points: 1001 };
      const networks = Array.from({ length: FILTERS }, (_, trial) => {
        const between = drawsOf(1, trial);
        return measured(detuned(NINE_POLES, 0.15, 4000, between), bench, between);
      });
      return (round) => {
        const { fits, order, zeroCount } = extractMatrix(networks[round % FILTERS], { passband, ...size });
        if (!fits || order !== 9 || zeroCount !== 3) throw new Error(`filter ${round % FILTERS} was missed`);
      };
    },
  };
}

export default {
  title: 'Coupling matrices',
  cases: [
    { name: PLAIN, setUp: () => (round) => simulate(varied(FIVE_IRIS, round)) },
    extraction('extract nine poles and three zeros', { order: 9, zeroCount: 3 }),
    extraction('the same, finding the order and the zeros', {}),
    {
      name: 'folded matrix of order 20',
      relativeTo: PLAIN,
      setUp: () => () => synthesizeMatrix({ ...NINE_POLES, order: 20 }),
    },
    {
      name: 'least order and up to four zeros for two stop bands',
      relativeTo: PLAIN,
      setUp: () => () =>
        synthesizeMatrix({
          passband,
          returnLoss: 22,
          maximumZeros: 4,
          rejection: [
            { frequency: 1.7e9, stop: 1.905e9, attenuation: 45 },
            { frequency: 1.99e9, stop: 2.2e9, attenuation: 60 },
          ],
        }),
    },
  ],
} satisfies Benchmarks;
