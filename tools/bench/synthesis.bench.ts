import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { simulate, type Specification } from '@castellan/core';
import { parseDesign, parseSpecification, serializeDesign } from '@castellan/io';
import { optimize, synthesize } from '@castellan/synthesis';
import { randomSpecification } from '../testing/random-specification';
import { rippleOf } from '../testing/ripple';
import { FIVE_IRIS, varied, type Benchmarks, type Case } from './harness';

const PLAIN = 'plain sweep';
const RANDOM_SPECIFICATIONS = 200;

const example = (name: string): string => readFileSync(`examples/${name}.json`, 'utf8');
const specification = (name: string): Specification => parseSpecification(example(`specifications/${name}`));

function synthesis(name: string, atMost?: number): Case {
  return {
    name: `synthesize ${name}`,
    relativeTo: PLAIN,
    atMost,
    setUp() {
      const { guide, ...rest } = specification(name);
      return (round) => {
        const width = guide.width * (1 + (round % 100) * 1e-6);
        if (!synthesize({ ...rest, guide: { ...guide, width } }).met) throw new Error(`${name} was missed`);
      };
    },
  };
}

function optimisation(name: string): Case {
  return {
    name: `optimize ${name}`,
    relativeTo: PLAIN,
    setUp() {
      const design = parseDesign(example(name));
      return () => ({ note: `margin ${optimize(design).margin.toFixed(2)} dB` });
    },
  };
}

/** The whole command, start-up included, on one thread and on two. */
function yields(name: string, atMost?: number): Case[] {
  const title = (threads: string): string => `1,000-trial yield of ${name}, ${threads}`;
  const run = (threads: number) => (): (() => void) => {
    const input = serializeDesign(synthesize(specification(name)).design);
    const command = [
      'dist/cli/castellan.js',
      'yield',
      '-',
      '--plus-minus',
      '10um',
      '--threads',
      `${threads}`,
    ];
    return () => {
      if (spawnSync(process.execPath, command, { input }).status !== 0) throw new Error('the yield failed');
    };
  };
  return [
    { name: title('one thread'), runs: 5, setUp: run(1) },
    { name: title('two threads'), runs: 5, setUp: run(2), relativeTo: title('one thread'), atMost },
  ];
}

/** Each is judged afresh on 401 even points: its worst return loss within 0.2 dB, and all of its zeros. */
function successRate(): { note: string } {
  const misses = Array.from({ length: RANDOM_SPECIFICATIONS }, (_, i) => i).filter((index) => {
    const asked = randomSpecification(2, index);
    const { worst, zeros } = rippleOf(synthesize(asked).design, asked.passband, 401);
    return !(Math.abs(worst - asked.returnLoss) <= 0.2 && zeros === asked.order);
  });
  if (misses.length > 0) throw new Error(`random specifications ${misses.join(', ')} were missed`);
  return { note: `all ${RANDOM_SPECIFICATIONS} met within 0.2 dB` };
}

export default {
  title: 'Synthesis, optimisation and yield',
  cases: [
    { name: PLAIN, setUp: () => (round) => simulate(varied(FIVE_IRIS, round)) },
    synthesis('iris-wr90-4', 20),
    synthesis('iris-wr28-12', 200),
    synthesis('post-wr90-5'),
    synthesis('septum-wr28-5'),
    synthesis('milled-wr62'),
    synthesis('zeros-side-cavities'),
    synthesis('zeros-folded'),
    synthesis('zeros-from-rejection'),
    { name: `${RANDOM_SPECIFICATIONS} random specifications`, runs: 1, setUp: () => successRate },
    optimisation('wr90-untuned'),
    optimisation('wire-loaded-untuned'),
    // Each thread compiles the solver for itself, which is much of so short a run.
    ...yields('iris-wr90-4'),
    ...yields('iris-wr28-12', 1 / 1.6),
  ],
} satisfies Benchmarks;
