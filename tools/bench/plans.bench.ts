import { readFileSync } from 'node:fs';
import { simulate, type Design, type Section } from '@castellan/core';
import { parseDesign } from '@castellan/io';
import { FIVE_IRIS, varied, type Benchmarks, type Case } from './harness';

const PLAIN = 'five irises';
const [WIDTH, WALL, CAVITY] = [0.02286, 0.002, 0.0185];

/** Two rows of cavities, with a window between each pair that lie side by side. No two irises are alike. */
function folded(cavities: number): Design {
  const row = cavities / 2;
  const iris = (i: number): Section => ({ width: 0.0065 + 1e-6 * i, length: WALL });
  const cavity = (i: number): Section => ({ name: `c${i}`, width: WIDTH, length: CAVITY });
  const sections: Section[] = [{ width: WIDTH, length: 0.01 }];
  for (let i = 0; i < cavities; i++) {
    const isTurning = i === row || i === row + 1;
    sections.push({ ...iris(i), ...(isTurning && { from: { section: `c${i - 1}`, side: '+x' } }) });
    sections.push(i === row ? { ...cavity(i), width: CAVITY, length: WIDTH } : cavity(i));
  }
  sections.push(iris(cavities), { width: WIDTH, length: 0.01 });
  const windows = Array.from({ length: row - 1 }, (_, i) => ({
    between: [`c${i}`, `c${cavities - 1 - i}`] as const,
    width: 0.003 + 1e-6 * i,
  }));
  return { ...FIVE_IRIS, sections, windows };
}

/** The frequency is off the passband, where one level serves at every size. */
function timeOf(design: Design, round: number): number {
  const started = performance.now();
  simulate(design, { frequencies: [9.7e9 + 1e3 * round] });
  return performance.now() - started;
}

/** Each case has a process of its own, whose speed drifts. So the note sets it against the smallest plan, round by round. */
function atOneFrequency(cavities: number, atMost?: number): Case {
  const [design, smallest] = [folded(cavities), folded(8)];
  const ratios: number[] = [];
  return {
    name: `one frequency, ${cavities} cavities`,
    relativeTo: cavities === 8 ? undefined : 'one frequency, 8 cavities',
    atMost,
    setUp: () => (round) => {
      const milliseconds = timeOf(design, round);
      ratios.push(milliseconds / timeOf(smallest, round));
      const median = ratios.toSorted((a, b) => a - b)[ratios.length >> 1];
      return { milliseconds, note: `${median.toFixed(1)}× when solved in turn with 8` };
    },
  };
}

function example(name: string): Case {
  return {
    name,
    relativeTo: PLAIN,
    setUp() {
      const design = parseDesign(readFileSync(`examples/${name}.json`, 'utf8'));
      return () => {
        const { errorEstimate, converged } = simulate({
          ...design,
          sweep: { ...design.sweep, points: 1001 },
        });
        return {
          note: `estimated error ${errorEstimate.toExponential(0)}${converged ? '' : ', not converged'}`,
        };
      };
    },
  };
}

export default {
  title: 'Plans, heights and crystals on one thread, set-up included',
  cases: [
    { name: PLAIN, setUp: () => (round) => simulate(varied(FIVE_IRIS, round)) },
    ...[
      't-junction',
      'folded-filter',
      'corrugated-low-pass',
      'transformer-wr90-wr75',
      'resonant-iris',
      'sapphire-r-cut',
    ].map(example),
    atOneFrequency(8),
    atOneFrequency(20),
    atOneFrequency(40),
    atOneFrequency(80, 15),
  ],
} satisfies Benchmarks;
