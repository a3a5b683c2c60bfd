/** All of the data here is synthetic. */
import { readFileSync } from 'node:fs';
import { evenlySpaced, simulate, unitsOf } from '@castellan/core';
import { parseDesign } from '@castellan/io';
import { inRoot } from '@castellan/testing';
import { describe, expect, test } from 'vitest';
import { detuned, drawsOf, measured } from '../../../../tools/testing/random-filter';
import { extractMatrix, synthesizeMatrix, tuningAdvice } from '../../src';
import { everyZero, fromLowPass, toLowPass, zeroFromLowPass } from '../../src/coupling/band';

const passband = { start: 1.92e9, stop: 1.98e9 };
const BENCH = { noise: 1e-3, delays: [2e-9, 5e-9], phases: [1, -2], reach: 4, points: 601 };
const SIX = { passband, order: 6, returnLoss: 22, zeros: [1.905e9, 2e9] };

const largestError = ({ matrix: a }, { matrix: b }) =>
  Math.max(...a.flatMap((row, i) => row.map((value, j) => Math.abs(value - b[i][j]))));
const meanQ = ({ unloadedQ }) => unloadedQ.length / unloadedQ.reduce((sum, q) => sum + 1 / q, 0);

function bench(request, changes = {}, by = 0.1) {
  const between = drawsOf(1, 0);
  const filter = detuned(request, by, 2000, between);
  return { filter, network: measured(filter, { ...BENCH, ...changes }, between) };
}

test.each([...Array(30).keys()])('random filter %i comes back through noise and port delay', (trial) => {
  const between = drawsOf(2, trial);
  const order = Math.floor(between(2, 13));
  const zeros = [];
  for (const most = Math.min(order, Math.floor(between(0, 5))); everyZero(zeros).length < most;)
    zeros.push(
      most - everyZero(zeros).length > 1 && between(0, 1) < 0.3
        ? { re: between(-0.5, 0.5), im: between(0.7, 1.3) }
        : Math.sign(between(-1, 1)) * between(1.15, 2.5),
    );
  const request = {
    passband,
    order,
    returnLoss: between(16, 26),
    zeros: zeros.map((z) => zeroFromLowPass(passband, z)),
  };
  const filter = detuned(request, between(0, 0.3), between(800, 8000), between);
  const lines = {
    delays: [between(0, 2e-8), between(-1e-9, 5e-9)],
    phases: [between(-3, 3), between(-3, 3)],
  };
  const noise = 10 ** between(-4, -2.5);
  const network = measured(
    filter,
    { ...lines, noise, reach: 1.5 * 8 ** between(0, 1), points: 801 },
    between,
  );

  const size = { order, zeroCount: everyZero(zeros).length };
  const found = extractMatrix(network, { passband, ...(trial % 2 ? size : {}) });
  expect(found).toMatchObject({ ...size, suggested: size, fits: true, warnings: [] });
  expect(largestError(found, filter)).toBeLessThan(3 * noise);
  expect(found.residual).toBeLessThan(1.1 * noise);
  expect(Math.abs(meanQ(found) / meanQ(filter) - 1)).toBeLessThan(0.03);
  found.ports.forEach(({ delay }, port) => expect(Math.abs(delay - lines.delays[port])).toBeLessThan(3e-11));
});

test('with no noise, order 20 and each of its Qs come back exactly', () => {
  const { filter, network } = bench({ ...SIX, order: 20 }, { noise: 0, points: 1001 }, 0.05);
  const found = extractMatrix(network, { passband, order: 20, zeroCount: 2 });
  expect(largestError(found, filter)).toBeLessThan(1e-5);
  found.unloadedQ.forEach((q, k) => expect(q / filter.unloadedQ[k]).toBeCloseTo(1, 2));
  expect(Math.max(...found.response.s.map((value, i) => Math.abs(value - network.s[i])))).toBeLessThan(1e-5);
});

test.each([
  ['a sweep that barely passes the band', { reach: 1.1 }],
  ['a wide and coarse sweep', { reach: 25, points: 401 }],
  ['long cables', { delays: [6e-8, 4e-8] }],
])('%s gives the matrix', (_, changes) => {
  const { filter, network } = bench(SIX, changes);
  expect(largestError(extractMatrix(network, { passband, order: 6, zeroCount: 2 }), filter)).toBeLessThan(
    0.005,
  );
});

test("the loss of a cable is not taken for the resonators'", () => {
  const { filter, network } = bench(SIX);
  const found = extractMatrix({ ...network, s: network.s.map((value) => 0.95 * value) }, { passband });
  expect(meanQ(found) / meanQ(filter)).toBeCloseTo(1, 1);
  for (const { loss } of found.ports) expect(loss).toBeCloseTo(-10 * Math.log10(0.95), 2);
});

test('S11 and S21 alone give the matrix, with a caution', () => {
  const { filter, network } = bench(SIX);
  const found = extractMatrix({ ...network, coverage: ['complex', 'none', 'complex', 'none'] }, { passband });
  expect(largestError(found, filter)).toBeLessThan(0.005);
  expect(found.warnings).toEqual([expect.stringContaining('Only one reflection')]);
});

test('a waveguide filter from the full solver gives the Chebyshev matrix that it was tuned to', () => {
  const design = parseDesign(readFileSync(inRoot('examples/wr90-filter.json'), 'utf8'));
  const network = simulate(design, { frequencies: evenlySpaced(9.5e9, 10.5e9, 401) });
  const band = { start: 9.9e9, stop: 10.1e9 };
  const found = extractMatrix(network, { passband: band, zeroCount: 0 });
  expect(found).toMatchObject({ order: 4, fits: true });
  expect(largestError(found, synthesizeMatrix({ passband: band, order: 4, returnLoss: 22 }))).toBeLessThan(
    0.003,
  );
});

describe('a size that does not fit', () => {
  const { network } = bench(SIX);
  test.each([
    [5, 2, false, /^Order 5 does not fit the data: it shows 6 resonators and 2 zeros/],
    [8, 2, false, /^Order 8 does not fit the data: it shows only 6 resonators/],
    [6, 1, false, /^A zero count of 1 does not fit the data/],
    [6, 3, true, /^A zero count of 3 is more than the data needs/],
  ])('order %i with %i zeros is reported', (order, zeroCount, fits, message) => {
    const found = extractMatrix(network, { passband, order, zeroCount });
    expect(found).toMatchObject({ order, fits, suggested: { order: 6, zeroCount: 2 } });
    expect(found.warnings[0]).toMatch(message);
  });

  test('data with the opposite time factor fits no order', () => {
    const found = extractMatrix(
      { ...network, s: network.s.map((value, i) => (i % 2 ? -value : value)) },
      { passband, order: 6 },
    );
    expect(found.fits).toBe(false);
    expect(found.matrix.flat().every(Number.isFinite)).toBe(true);
  });
});

describe('against a target', () => {
  test.each(['folded', 'triplets', 'quadruplets', 'arrow'])('the %s form names what was turned', (form) => {
    const target = { ...SIX, zeros: SIX.zeros.toReversed() };
    const matrix = synthesizeMatrix({ ...target, form }).matrix.map((row) => [...row]);
    matrix[3][3] = -toLowPass(passband, fromLowPass(passband, -matrix[3][3]) + 4.1e6);
    matrix[2][3] = matrix[3][2] *= 0.97;
    const network = measured({ matrix, passband, unloadedQ: 2000 }, { ...BENCH, noise: 1e-4 }, drawsOf(3, 0));
    const { deviations, fits } = extractMatrix(network, { passband, form, target });
    expect(fits).toBe(true);
    expect(tuningAdvice(deviations, unitsOf({}))).toEqual([
      'resonator 3 is 4.1 MHz high',
      'coupling 2–3 is 3% weak',
    ]);
  });

  test('a coupling that the target lacks is stray', () => {
    const { network } = bench({ ...SIX, zeros: [2e9] }, {}, 0);
    const { deviations } = extractMatrix(network, {
      passband,
      zeroCount: 1,
      target: { order: 6, returnLoss: 22 },
    });
    expect(deviations.filter(({ kind }) => kind === 'stray').map(({ name }) => name)).toEqual([
      'coupling 3–5',
    ]);
  });
});

test.each([
  [
    {},
    { passband: { start: 5e9, stop: 6e9 } },
    /passband: 5 GHz to 6 GHz holds 0 .* The sweep runs from 1.8/,
  ],
  [{}, { order: 4, zeroCount: 5 }, 'zeroCount: found 5; expected a whole number from 0 to 4'],
  [{}, { order: 5, target: SIX }, "order: found 5; expected the target's, 6"],
  [{ coverage: Array(4).fill('magnitude') }, {}, 'has no phase of S21'],
  [{ coverage: ['none', 'none', 'complex', 'none'] }, {}, 'has no S11'],
])('%j with %j is refused', (change, options, message) => {
  expect(() => extractMatrix({ ...bench(SIX).network, ...change }, { passband, ...options })).toThrow(
    message,
  );
});
