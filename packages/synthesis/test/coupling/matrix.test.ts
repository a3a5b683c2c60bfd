import { cx, evenlySpaced, groupDelay, magnitudes } from '@castellan/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gValues, MATRIX_FORMS, matrixFigures, matrixResponse, synthesizeMatrix } from '../../src';
import { everyZero, fromLowPass, zeroFromLowPass } from '../../src/coupling/band';
import { inForm, zerosOf } from '../../src/coupling/forms';
import { chebyshevPolynomials } from '../../src/coupling/polynomials';

const passband = { start: 9.9e9, stop: 10.1e9 };
const hertz = (omega) => fromLowPass(passband, omega);
const design = ({ zeros = [], ...rest }) =>
  synthesizeMatrix({
    passband,
    returnLoss: 22,
    zeros: zeros.map((zero) => zeroFromLowPass(passband, zero)),
    ...rest,
  });
const coupled = (filter) => matrixFigures(filter).couplings.map(({ name }) => name);

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);
const zero = fc.oneof(
  between(-2, 1).map((power) => 1 + 10 ** power),
  between(-2, 1).map((power) => -1 - 10 ** power),
  fc.record({ re: between(-1.5, 1.5), im: between(0.3, 1.5) }),
);
const filters = (fits) =>
  fc
    .record({
      order: fc.integer({ min: 1, max: 20 }),
      returnLoss: between(5, 40),
      zeros: fc.array(zero, { maxLength: 20, size: 'max' }),
    })
    .map(({ zeros, ...rest }) => ({
      ...rest,
      zeros: zeros.filter((_, k) => fits(rest.order, zeros.slice(0, k + 1))),
    }));
const canonical = (order, zeros) => everyZero(zeros).length <= order;
const cascadable = (order, zeros) => everyZero(zeros).length + zeros.length - 1 <= order;

/** |S11| and |S21| as F/(εR·E) and P/(ε·E). */
function fromRoots(filter, omega) {
  const size = (roots) =>
    roots.reduce((product, root) => product * cx.abs(cx.sub(cx.complex(omega), root)), 1);
  const e = size([...filter.evenPoles, ...filter.oddPoles]);
  const f = size(filter.reflectionZeros.map((root) => cx.complex(root)));
  return [f / (filter.epsilonR * e), size(filter.transmissionZeros) / (filter.epsilon * e)];
}

test('the polynomials conserve power, and ripple equally at their extremes', () => {
  const property = fc.property(filters(canonical), ({ order, returnLoss, zeros }) => {
    const filter = chebyshevPolynomials(order, returnLoss, zeros);
    expect(filter.extremes).toHaveLength(order + 1);
    for (const omega of filter.extremes)
      expect(20 * Math.log10(fromRoots(filter, omega)[0])).toBeCloseTo(-returnLoss, 7);
    for (const omega of evenlySpaced(-3, 3, 13))
      expect(Math.hypot(...fromRoots(filter, omega))).toBeCloseTo(1, 9);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each(MATRIX_FORMS)('the %s form has the response of its polynomials', (form) => {
  const isCascade = form === 'triplets' || form === 'quadruplets';
  const omegas = evenlySpaced(-2.5, 2.5, 41);
  const property = fc.property(filters(isCascade ? cascadable : canonical), (asked) => {
    const response = matrixResponse(design({ ...asked, form }), omegas.map(hertz));
    const filter = chebyshevPolynomials(asked.order, asked.returnLoss, asked.zeros);
    const [s11, s21] = [1, 2].map((row) => magnitudes(response, row, 1));
    const errors = omegas.flatMap((omega, i) =>
      fromRoots(filter, omega).map((s, k) => Math.abs(s - [s11, s21][k][i])),
    );
    expect(Math.max(...errors)).toBeLessThan(isCascade ? 1e-5 : 1e-8);
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

test('order 20 with no zeros has the couplings of its g-values', () => {
  const [{ matrix }, g] = [design({ order: 20 }), gValues(20, 22)];
  for (let i = 0; i <= 20; i++) expect(matrix[i][i + 1]).toBeCloseTo(1 / Math.sqrt(g[i] * g[i + 1]), 9);
  expect(coupled(design({ order: 20 }))).toHaveLength(21);
});

test('matches a printed matrix: Cameron, Kudsia and Mansour, Microwave Filters for Communication Systems, 2018, Fig. 8.23b', () => {
  const { matrix } = design({ order: 4, zeros: [1.3217, 1.8082] });
  const printed = [
    [0, 1, 1.0958],
    [1, 1, 0.1549],
    [1, 2, 0.9599],
    [1, 4, 0.3606],
    [2, 2, -0.1439],
    [2, 3, 0.2862],
    [2, 4, 0.7742],
    [3, 3, -0.925],
    [3, 4, 0.5674],
  ];
  for (const [i, j, value] of printed) expect(matrix[i][j]).toBeCloseTo(value, 3);
});

describe('forms', () => {
  const cross = (asked) =>
    matrixFigures(design(asked)).couplings.flatMap(({ name, nodes }) =>
      nodes[1] > nodes[0] + 1 ? name : [],
    );

  test.each([
    [{ order: 6, zeros: [1.3, -1.6] }, ['2–5', '3–5']],
    [{ order: 4, zeros: [-1.5, 1.5] }, ['1–4']],
    [{ order: 6, zeros: [1.3, -1.6], form: 'arrow' }, ['4–L', '5–L']],
    [{ order: 6, zeros: [1.3, -1.6], form: 'triplets' }, ['1–3', '4–6']],
    [{ order: 6, zeros: [1.3, -1.6], form: 'triplets', sections: [0, 5] }, ['S–2', '5–L']],
    [{ order: 8, zeros: [1.3, -1.3, { re: 0, im: 1 }], form: 'quadruplets' }, ['1–4', '5–8']],
    [{ order: 7, zeros: [1.3, -1.6, 2], form: 'quadruplets' }, ['1–4', '2–4', '5–7']],
  ])('%j has just the cross couplings %j', (asked, expected) => {
    expect(cross(asked)).toEqual(expected);
  });

  test('each triplet makes its own zero, with a positive coupling for one above the band', () => {
    const { matrix: m } = design({ order: 7, zeros: [1.3, -1.6, 2], form: 'triplets' });
    const zeroAt = (i) => (m[i][i + 1] * m[i + 1][i + 2]) / m[i][i + 2] - m[i + 1][i + 1];
    [1.3, -1.6, 2].forEach((omega, k) => expect(zeroAt(1 + 2 * k)).toBeCloseTo(omega, 9));
    expect([m[1][3], m[3][5], m[5][7]].map(Math.sign)).toEqual([1, -1, 1]);
  });

  test('any form gives its zeros back, and folds to the same matrix', () => {
    const zeros = [-1.6, { re: 0.2, im: 0.9 }, 1.3];
    const folded = design({ order: 8, zeros }).matrix.flat();
    for (const form of MATRIX_FORMS) {
      const { matrix } = design({ order: 8, zeros, form });
      everyZero(zerosOf(matrix, 4)).forEach((found, k) =>
        expect(cx.abs(cx.sub(found, everyZero(zeros)[k]))).toBeLessThan(1e-9),
      );
      inForm(matrix, zeros)
        .matrix.flat()
        .forEach((value, k) => expect(value).toBeCloseTo(folded[k], 9));
    }
  });
});

test('loss and delay at the centre follow Cohn: 4.343·Σg/(FBW·Q) dB and Σg/Δω', () => {
  const filter = design({ order: 5, returnLoss: 50 });
  const sum = gValues(5, 50)
    .slice(1, -1)
    .reduce((a, b) => a + b);
  const response = matrixResponse({ ...filter, unloadedQ: 5000 }, [hertz(0)]);
  expect((-20 * Math.log10(magnitudes(response, 2, 1)[0])) / ((4.343 * sum) / (0.02 * 5000))).toBeCloseTo(
    1,
    2,
  );
  expect(response.groupDelay[0] / (sum / (2 * Math.PI * 0.2e9))).toBeCloseTo(1, 2);
});

test('the group delay is the slope of the phase, and a complex pair flattens it', () => {
  const delays = (zeros) =>
    matrixResponse({ ...design({ order: 6, zeros }), unloadedQ: 3000 }, evenlySpaced(9.95e9, 10.05e9, 401));
  const flat = delays([{ re: 0, im: 1 }]);
  groupDelay(flat, 2, 1).forEach((delay, i) => expect(delay / flat.groupDelay[i]).toBeCloseTo(1, 2));
  const spread = ({ groupDelay: values }) => Math.max(...values) - Math.min(...values);
  expect(spread(flat)).toBeLessThan(spread(delays([])) / 2);
});

describe('a rejection mask', () => {
  const worst = (filter, { frequency, stop = frequency }) =>
    -20 *
    Math.log10(Math.max(...magnitudes(matrixResponse(filter, evenlySpaced(frequency, stop, 2001)), 2, 1)));

  test('is met, by a filter that no lower order matches', () => {
    const band = fc.record({ edge: between(1.15, 2), reach: between(0, 5), attenuation: between(25, 70) });
    const masks = fc.tuple(fc.option(band), band, fc.integer({ min: 0, max: 3 }));
    const property = fc.property(masks, ([below, above, maximumZeros]) => {
      const rejection = [
        {
          frequency: hertz(above.edge),
          stop: hertz(above.edge + above.reach),
          attenuation: above.attenuation,
        },
        ...(below
          ? [
              {
                frequency: hertz(-below.edge - below.reach),
                stop: hertz(-below.edge),
                attenuation: below.attenuation,
              },
            ]
          : []),
      ];
      const filter = design({ returnLoss: 18, rejection, maximumZeros });
      expect(filter.zeros.length).toBeLessThanOrEqual(maximumZeros);
      rejection.forEach((item, i) => {
        expect(filter.rejection[i].reached).toBeGreaterThanOrEqual(item.attenuation);
        expect(worst(filter, item)).toBeGreaterThan(Math.min(filter.rejection[i].reached, 150) - 0.01);
      });
      expect(design({ returnLoss: 18, rejection, maximumZeros, order: filter.order - 1 }).met).toBe(false);
    });
    fc.assert(property, { seed: 3, numRuns: 15, endOnFailure: true });
  });

  test('has its zeros placed as well as a search of all pairs places them', () => {
    const rejection = [{ frequency: hertz(1.4), stop: hertz(6), attenuation: 200 }];
    const places = evenlySpaced(1.4, 2.4, 26);
    const searched = places.flatMap((a, i) =>
      places
        .slice(i)
        .map((b) => design({ order: 6, zeros: [a + 1e-9, b + 1e-9], rejection }).rejection[0].reached),
    );
    const placed = design({ order: 6, maximumZeros: 2, rejection }).rejection[0].reached;
    expect(placed).toBeGreaterThan(Math.max(...searched) - 0.1);
  });
});

test.each([
  [{ order: 21 }, 'order: found 21'],
  [{ order: 2, zeros: [1.5, { re: 0, im: 1 }] }, 'zeros: found 3; expected at most 2'],
  [{ order: 4, zeros: [0.5] }, 'zeros[0]: found 10.04'],
  [{ order: 4, zeros: [NaN] }, 'zeros[0]: found NaN'],
  [{ order: 4, zeros: [2, 3, 4], form: 'triplets' }, 'form: triplets need at least 5 resonators'],
  [
    { order: 6, zeros: [2, 3], form: 'triplets', sections: [1, 2] },
    'section 2 starts at node 2; expected a node from 3 to 5',
  ],
  [{ order: 4, form: 'wheel' }, 'form: found "wheel"'],
  [{ order: 4, passband: { start: 1e9, stop: 1e9 } }, 'passband: has no width'],
  [{ rejection: [{ frequency: 10.101e9, attenuation: 200 }] }, 'rejection: needs more than 20'],
  [{ rejection: [{ frequency: 9e9, stop: 11e9, attenuation: 20 }] }, 'on one side of the passband'],
])('%j is refused', (asked, message) => {
  expect(() => design(asked)).toThrow(message);
});
