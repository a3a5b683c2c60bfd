/** Designs, and synthetic measurements of them. */
import {
  cx,
  extendPorts,
  portCount,
  simulate,
  sParameter,
  type Coverage,
  type Design,
} from '@castellan/core';
import { COVERAGE, drawsOf, recorded } from '../../../../tools/testing/builds';

export const MM = 1e-3;

function irisFilter(guide, thickness, openings, lengths, medium?) {
  return lengths.flatMap((length, i) => [
    { width: guide * MM, length: length * MM, medium },
    ...(openings[i] ? [{ width: openings[i] * MM, length: thickness * MM, medium }] : []),
  ]);
}

export const WR90: Design = {
  height: 10.16 * MM,
  sections: irisFilter(
    22.86,
    2,
    [10.621, 6.576, 6.057, 6.576, 10.621],
    [10, 16.917, 18.567, 18.567, 16.917, 10],
  ),
  sweep: { start: 9.5e9, stop: 10.5e9, points: 201 },
};

export const ceramic = (medium): Design => ({
  height: 0.254 * MM,
  media: { fill: medium },
  sections: irisFilter(0.9144, 0.127, [0.432, 0.432, 0.432, 0.432], [1, 1.245, 1.245, 1.245, 1], 'fill'),
  sweep: { start: 30e9, stop: 36e9, points: 201 },
});

export const slab = (medium, thickness = 6): Design => ({
  height: 10.16 * MM,
  media: { sample: medium },
  sections: [
    { width: 22.86 * MM, length: 30 * MM },
    { width: 22.86 * MM, length: thickness * MM, medium: 'sample' },
    { width: 22.86 * MM, length: 20 * MM },
  ],
  sweep: { start: 8.2e9, stop: 12.4e9, points: 201 },
});

export { COVERAGE };

type SetUp = Partial<Record<'delays' | 'phases' | 'losses' | 'guides', number[]>> & {
  noise?: number;
  seed?: number;
  coverage?: readonly Coverage[];
};

/** Delays are in seconds, phases in radians, losses in dB and guides in metres, each one way. */
export function measure(design: Design, setUp: SetUp = {}) {
  const count = portCount(design);
  const zeros = Array(count).fill(0);
  const {
    noise = 0.002,
    delays = zeros,
    phases = zeros,
    losses = zeros,
    guides = zeros,
    coverage = Array(count * count).fill('complex'),
    seed = 1,
  } = setUp;
  const exact = extendPorts(simulate(design, { tolerance: 1e-5 }), design, guides);
  const s = [...exact.frequencies].flatMap((frequency, point) =>
    [...coverage.keys()].flatMap((entry) => {
      const ports = [Math.floor(entry / count), entry % count];
      const feeds = ports.map((p) =>
        cx.polar(10 ** (-losses[p] / 20), -phases[p] - 2 * Math.PI * frequency * delays[p]),
      );
      const { re, im } = feeds.reduce(cx.mul, sParameter(exact, point, ports[0] + 1, ports[1] + 1));
      return [re, im];
    }),
  );
  return recorded({ ...exact, s: Float64Array.from(s) }, noise, coverage, drawsOf(seed));
}

export const said = ({ notes }, kind) =>
  notes.filter((note) => note.kind === kind).map(({ message }) => message);
export const fitted = ({ values }, label) => values.find((value) => value.label.startsWith(label));
