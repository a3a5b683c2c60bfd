import { checkMask, decibels, evenlySpaced, sweepFrequencies } from '@castellan/core';
import { parseSpecification, serializeSpecification } from '@castellan/io';
import { expect, test } from 'vitest';
import { idealResponse, maskFor, prototypeOf, sweepFor, synthesize } from '../../src';

const read = (keys) =>
  parseSpecification(
    JSON.stringify({
      format: 'castellan-spec/1',
      guide: 'WR-90',
      passband: { start: 9.9, stop: 10.1 },
      returnLoss: 22,
      coupling: { kind: 'iris', thickness: 2 },
      ...keys,
    }),
  );
const BANDS = [
  { start: 10.18, stop: 11, attenuation: 50 },
  { start: 9, stop: 9.8, attenuation: 40 },
];

test('zeros and bands are read in the units of the file, and written back', () => {
  const specification = read({ zeros: [10.22], rejection: [BANDS[0], { frequency: 9.5, attenuation: 30 }] });
  expect(specification.zeros).toEqual([10.22e9]);
  expect(maskFor(specification)[1]).toEqual({ parameter: 'S21', start: 10.18e9, stop: 11e9, max: -50 });
  expect(JSON.parse(serializeSpecification(specification)).rejection[0]).toEqual(BANDS[0]);
  expect(parseSpecification(serializeSpecification(specification))).toEqual(specification);
});

test('the ideal response has its zeros where they are asked, and equal ripple', () => {
  const specification = read({ order: 5, zeros: [9.7, 10.22] });
  for (const level of decibels(idealResponse(specification, specification.zeros), 2, 1))
    expect(level).toBeLessThan(-200);
  const band = idealResponse(specification, evenlySpaced(9.9e9, 10.1e9, 401));
  expect(Math.max(...decibels(band, 1, 1))).toBeCloseTo(-22, 6);
  expect(sweepFor(specification).start).toBeLessThan(9.6e9);
});

test('allowing zeros lowers the order, and the ideal response still meets the mask', () => {
  const orders = [0, 1, 2, 3].map((maximumZeros) => {
    const specification = read({ rejection: BANDS, maximumZeros });
    const { order, zeros = [] } = prototypeOf(specification);
    expect(zeros.length).toBeLessThanOrEqual(maximumZeros);
    const response = idealResponse(specification, sweepFrequencies(sweepFor({ ...specification, order })));
    for (const { worst } of checkMask(response, maskFor(specification).slice(1)).limits)
      expect(worst.margin).toBeGreaterThanOrEqual(0);
    return order;
  });
  expect(orders).toEqual(orders.toSorted((a, b) => b - a));
  expect(orders[3]).toBeLessThanOrEqual(orders[0] - 2);
});

test('synthesis meets a band over its whole width', () => {
  const { met, rejection } = synthesize(read({ rejection: [{ start: 10.4, stop: 11, attenuation: 40 }] }));
  expect(met).toBe(true);
  expect(rejection[0].frequency).toBeCloseTo(10.4e9, -6);
});

test.each([
  [{ order: 4, zeros: [10] }, 'zeros[0]: found 10 GHz; expected a frequency outside the passband'],
  [{ order: 1, zeros: [9, 11] }, 'zeros: found 2; expected at most 1'],
  [{ rejection: BANDS, zeros: [11], maximumZeros: 1 }, 'maximumZeros: asks for zeros to be placed'],
  [{ order: 4, maximumZeros: 1 }, 'maximumZeros: needs a rejection'],
  [{ rejection: [{ start: 11, stop: 10.5, attenuation: 40 }] }, 'rejection[0].stop: found 10.5 GHz'],
  [{ rejection: [{ start: 11, attenuation: 40 }] }, 'rejection[0].stop: missing'],
])('%j is refused', (keys, message) => {
  expect(() => read(keys)).toThrow(message);
});
