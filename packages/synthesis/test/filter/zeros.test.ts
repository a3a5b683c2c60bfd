import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  checkDesign,
  decibels,
  getParameter,
  InputError,
  judgeDesign,
  simulate,
  structureOf,
  type Design,
  type Specification,
} from '@castellan/core';
import { parseDesign, serializeDesign } from '@castellan/io';
import { randomSpecificationWithZeros } from '../../../../tools/testing/random-specification';
import { hasNotchAt, rippleOf } from '../../../../tools/testing/ripple';
import { describeSynthesis, synthesisSteps, synthesize, type SynthesisResult } from '../../src';
import { chebyshevPolynomials } from '../../src/coupling/polynomials';
import { arrangementsOf, leastOrderFor } from '../../src/filter/zeros/arrangement';
import { FOUR_POLES } from './specifications';

const [MM, GHZ] = [1e-3, 1e9];

const withZeros = (zeros: number[], changes: Partial<Specification> = {}): Specification => ({
  ...FOUR_POLES,
  zeros: zeros.map((zero) => zero * GHZ),
  ...changes,
});

const sectionOf = ({ sections }: Design, name: string) => sections.find((section) => section.name === name)!;

function expectMet(specification: Specification): SynthesisResult {
  const result = synthesize(specification);
  const { design, order, problems, zeros } = result;
  expect(problems).toEqual([]);
  expect(checkDesign(design)).toEqual([]);
  const ripple = rippleOf(design, specification.passband);
  expect(ripple.zeros).toBe(order);
  expect(ripple.worst).toBeGreaterThanOrEqual(specification.returnLoss);
  expect(ripple.worst).toBeLessThan(specification.returnLoss + 0.2);
  if (!specification.wallConductivity) expect(ripple.bestPeak - ripple.worst).toBeLessThan(0.1);
  for (const { asked } of zeros!) expect(hasNotchAt(design, specification.passband, asked)).toBe(true);
  return result;
}

describe.each(['side-cavities', 'folded'] as const)('%s', (layout) => {
  test.each<[string, number[], Partial<Specification>]>([
    ['a zero above', [10.22], {}],
    ['a zero below', [9.78], {}],
    ['a zero on each side', [9.8, 10.22], { order: 5 }],
    ['two zeros above', [10.16, 10.28], { order: 5 }],
    ['two zeros in order 3', [9.78, 10.22], { order: 3 }],
    ['TE102 cavities', [9.8], { order: 3, resonance: 2 }],
    ['septa', [10.2], { coupling: { kind: 'septum', thickness: 0.2 * MM } }],
    ['posts', [10.2], { order: 3, coupling: { kind: 'post' } }],
    ['milled corners and copper', [9.8], { order: 3, cornerRadius: 1.5 * MM, wallConductivity: 5.8e7 }],
  ])('have equal ripple with %s', (_, zeros, changes) => {
    const result = expectMet(withZeros(zeros, { ...changes, layout }));
    expect(result.layout).toBe(layout);
    expect(result.design.windows?.length ?? 0).toBe(layout === 'folded' ? zeros.length : 0);
  });

  test('come with names, a variable for each chosen size, a mask that passes, and the specification', () => {
    const specification = withZeros([10.22], { layout });
    const { design } = synthesize(specification);
    expect(design.ports).toEqual(['input', 'output']);
    for (const name of ['cavity1', 'cavity2', 'cavity3', 'cavity4'])
      expect(sectionOf(design, name)).toBeDefined();
    expect(design.variables).toHaveLength(2 * 4 + 2);
    for (const { parameter, min, max } of design.variables!) {
      expect(getParameter(design, parameter)).toBeGreaterThan(min);
      expect(getParameter(design, parameter)).toBeLessThan(max);
    }
    expect(judgeDesign(design).limits.map(({ verdict }) => verdict)).toEqual(['pass']);
    expect(parseDesign(serializeDesign(design)).specification).toMatchObject({
      layout,
      zeros: [10.22 * GHZ],
    });
  });
});

test('corners so large that they detune the filter are allowed for', () => {
  expectMet(withZeros([10.18], { order: 3, cornerRadius: 4 * MM, layout: 'side-cavities' }));
});

test.each([0, 1, 2, 3])('random specification %i is met', (index) => {
  expectMet({ ...randomSpecificationWithZeros(5, index), cornerRadius: undefined });
});

test('every order that is high enough has an arrangement, with each zero made once and no triplets overlapping', () => {
  const omegas = fc.array(fc.double({ min: 1.05, max: 9, noNaN: true }), { minLength: 1, maxLength: 6 });
  const layouts = fc.constantFrom(undefined, 'folded' as const, 'side-cavities' as const);
  const property = fc.property(omegas, fc.nat(8), layouts, (zeros, spare, layout) => {
    const order = leastOrderFor(zeros.length, layout) + spare;
    const arrangements = arrangementsOf(order, zeros, layout);
    expect(arrangements.length).toBeGreaterThan(0);
    for (const { inLine, sides, turns } of arrangements) {
      expect(inLine + sides.flat().length).toBe(order);
      expect([...sides.flat(), ...turns.map(({ zero }) => zero)].sort()).toEqual([...zeros.keys()]);
      turns.forEach(({ first }, k) =>
        expect(first + 2).toBeLessThanOrEqual(turns[k + 1]?.first ?? inLine + 1),
      );
    }
  });
  fc.assert(property, { seed: 16 });
});

test('a narrow filter has the stop band of its generalised Chebyshev prototype', () => {
  const [centre, half] = [10 * GHZ, 0.01 * GHZ];
  const passband = { start: centre - half, stop: centre + half };
  const { design } = synthesize({ ...FOUR_POLES, passband, zeros: [centre + 2 * half] });
  const { characteristic, rippleFactor } = chebyshevPolynomials(4, FOUR_POLES.returnLoss, [2]);
  const omegas = [-3, -1.5, 1.5, 3];
  const levels = decibels(
    simulate(design, { frequencies: omegas.map((omega) => centre + omega * half) }),
    2,
    1,
  );
  omegas.forEach((omega, i) =>
    expect(-levels[i]).toBeCloseTo(20 * Math.log10(Math.hypot(1, rippleFactor * characteristic(omega))), 0),
  );
});

test('a near zero gets a side cavity, and a far one a fold whose ports end on one face', () => {
  expect(synthesize(withZeros([10.15])).layout).toBe('side-cavities');
  const { layout, design } = expectMet(withZeros([9.2]));
  expect(layout).toBe('folded');
  const { blocks, ports } = structureOf(design);
  expect(blocks[ports[0]].zMin).toBeCloseTo(blocks[ports[1]].zMin, 6);
});

test('the report says where the zero landed, and a lobe beyond it is no spurious band', () => {
  const result = synthesize(withZeros([10.13], { order: 3 }));
  expect(Math.abs(result.zeros![0].landed! - 10.13 * GHZ)).toBeLessThan(0.001 * GHZ);
  expect(result.spurious.above!.start).toBeGreaterThan(12 * GHZ);
  expect(describeSynthesis(result).join('\n')).toMatch(
    /^Order: 3, with side cavities\n.*\nZero at 10.13 GHz: landed at 10\.1[23]/,
  );
});

test('each step of progress holds a design that can be kept', () => {
  const steps = [...synthesisSteps(withZeros([9.78], { layout: 'folded' }))];
  expect(steps.length).toBeGreaterThan(3);
  for (const { design } of steps) expect(checkDesign(design)).toEqual([]);
  expect(steps[0].stage).toBe('Tuning order 4, folded');
  expect(steps[0].returnLoss).toBeLessThan(steps.at(-1)!.returnLoss);
});

describe('from a rejection', () => {
  const rejection = [{ frequency: 10.2 * GHZ, stop: 10.6 * GHZ, attenuation: 35 }];
  const open = { ...FOUR_POLES, order: undefined, rejection };

  test('a placed zero saves resonators, and one resonator fewer misses and says so', () => {
    const { order, zeros, rejection: reached } = expectMet({ ...open, maximumZeros: 1 });
    expect(zeros).toHaveLength(1);
    expect(reached[0].reached).toBeGreaterThanOrEqual(35);
    expect(order).toBeLessThan(synthesize(open).order);
    const smaller = synthesize({ ...open, order: order - 1, maximumZeros: 1 });
    expect(smaller.met).toBe(false);
    expect(smaller.problems.map(({ place }) => place)).toEqual(['rejection[0]', 'order']);
  });

  test('given zeros get the least order', () => {
    const zeros = [10.22 * GHZ];
    const { order } = expectMet({ ...open, zeros });
    expect(synthesize({ ...open, zeros, order: order - 1 }).met).toBe(false);
  });

  test('no zero is used where none saves a resonator', () => {
    const easy = [{ frequency: 11 * GHZ, attenuation: 10 }];
    expect(synthesize({ ...open, rejection: easy, maximumZeros: 2 })).toMatchObject({ met: true, order: 2 });
  });
});

test.each<[Specification, RegExp]>([
  [withZeros([9.7, 10.3], { order: 2 }), /^order: .*at least 3 resonators/],
  [
    withZeros([9.7, 10.2, 10.3], { layout: 'folded' }),
    /^order: .*at least 5 resonators in a folded filter.*leave "layout" out/,
  ],
  [withZeros([13.5]), /^zeros\[0\]: .*TE20/],
  [withZeros([6]), /^zeros\[0\]: .*below the guide's cutoff/],
  [
    withZeros([9.2], { layout: 'side-cavities' }),
    /with side cavities, the opening .* Move the zero nearer[^]*layout: leave it out/,
  ],
  [
    withZeros([10.4], { layout: 'folded', order: 3, minimumFeature: 9 * MM }),
    /minimumFeature: folded, the window .* under the minimum/,
  ],
  [
    withZeros([10.2], { layout: 'zigzag' as 'folded' }),
    /^layout: found "zigzag"; expected "side-cavities" or "folded"/,
  ],
])('what cannot be built gets its reason: %#', (specification, reason) => {
  const failing = (): unknown => synthesize(specification);
  expect(failing).toThrow(
    expect.objectContaining({ constructor: InputError, message: expect.stringMatching(reason) }),
  );
});
