import {
  checkDesign,
  checkMask,
  decibels,
  fromSI,
  simulate,
  unitsOf,
  type Specification,
} from '@castellan/core';
import { describe, expect, it } from 'vitest';
import { describeSynthesis, synthesisSteps, synthesize } from '../../src';
import { randomSpecification } from '../../../../tools/testing/random-specification';
import { rippleOf } from '../../../../tools/testing/ripple';
import { band, CERAMIC, FOUR_POLES, POSTS, SEPTA, WR28, WR90 } from './specifications';

const changed = (changes: Partial<Specification>): Specification => ({ ...FOUR_POLES, ...changes });

function expectEqualRipple(specification: Specification) {
  const result = synthesize(specification);
  const { worst, bestPeak, zeros } = rippleOf(result.design, specification.passband, 1601);
  expect(result.problems).toEqual([]);
  expect(worst).toBeGreaterThanOrEqual(specification.returnLoss);
  expect(bestPeak).toBeLessThan(specification.returnLoss + 0.2);
  expect(zeros).toBe(result.order);
  expect(result.returnLoss.reached).toBeCloseTo(worst, 1);
  return result;
}

describe('synthesis ends equal-ripple', () => {
  it.each<[string, Specification]>([
    ['with posts', POSTS],
    ['with septa', SEPTA],
    ['in ceramic and TE102', CERAMIC],
    ['with one cavity', changed({ order: 1 })],
    ['with twenty', changed({ order: 20, passband: band(9.8, 10.2) })],
    ['in TE103', changed({ resonance: 3 })],
    ['with knife edges', changed({ coupling: { kind: 'iris', thickness: 0 } })],
    ['with milled corners', changed({ cornerRadius: 3e-3 })],
    [
      'over 30%',
      changed({ passband: band(8.5, 11.5), order: 9, coupling: { kind: 'iris', thickness: 1e-3 } }),
    ],
    ['just above cutoff', changed({ passband: band(6.8, 6.9) })],
    ['at 45 dB', changed({ returnLoss: 45 })],
    [
      'over 0.1%, where near fields detune the end cavities',
      changed({ passband: band(11.495, 11.505), order: 14 }),
    ],
    [
      'with twelve posts, where errors of rounding add up at the band edge',
      { ...POSTS, passband: band(11.31, 12.16), order: 11 },
    ],
    [
      'in a wire medium',
      changed({ guide: { ...WR90, medium: { wires: { radius: 2e-5, spacing: 15e-3 } } } }),
    ],
    [
      'above split rings',
      changed({ guide: { ...WR90, medium: { splitRings: { resonance: 5e9, plasma: 5.5e9 } } } }),
    ],
  ])('%s', (_, specification) => void expectEqualRipple(specification));

  it.each(Array.from({ length: 30 }, (_, i) => i))('on random specification %i', (index) => {
    expectEqualRipple(randomSpecification(1, index));
  });

  it('with the dimensions that an independent solver gave', () => {
    const { sections } = expectEqualRipple(FOUR_POLES).design;
    const found = [1, 3, 5].map((i) => sections[i].width).concat([2, 4].map((i) => sections[i].length));
    [10.621, 6.576, 6.057, 16.917, 18.567].forEach((mm, i) =>
      expect(Math.abs(1e3 * found[i] - mm)).toBeLessThan(0.004),
    );
  });
});

describe('the design', () => {
  it("is in the specification's units, in round numbers, and passes the mask that it carries", () => {
    const { design } = synthesize({ ...POSTS, units: { length: 'in', frequency: 'MHz' } });
    expect(checkDesign(design)).toEqual([]);
    for (const { length } of design.sections)
      expect(String(fromSI(length, 'length', unitsOf(design)))).toMatch(/^0\.\d{1,8}$/);
    expect(checkMask(simulate(design), design.mask).verdict).toBe('pass');
    expect(design.variables).toHaveLength(6);
  });

  it('is there, and valid, at every step', () => {
    const steps = [...synthesisSteps(CERAMIC)];
    expect(steps.length).toBeGreaterThan(1);
    for (const { design } of steps) expect(checkDesign(design)).toEqual([]);
    expect(steps.at(-1).returnLoss).toBeGreaterThan(steps[0].returnLoss);
  });
});

describe('loss', () => {
  const copper = (changes) => changed({ wallConductivity: 5.8e7, ...changes });

  it.each([
    ['a little', copper({})],
    [
      'more',
      copper({
        guide: WR28,
        passband: band(27.5, 28.35),
        order: 12,
        coupling: { kind: 'iris', thickness: 0.8e-3 },
      }),
    ],
  ])('of %s metal leaves the return loss met with that metal and with a perfect one', (_, specification) => {
    const { design, met } = synthesize(specification);
    const perfect = rippleOf({ ...design, wallConductivity: undefined }, specification.passband);
    expect(met).toBe(true);
    expect(rippleOf(design, specification.passband).worst).toBeGreaterThanOrEqual(22);
    expect(Math.abs(perfect.worst - 22.1)).toBeLessThan(0.1);
    expect(perfect.zeros).toBe(specification.order);
  });

  it('that moves the band by several ripples is made up for', () => {
    const specification = copper({ passband: band(9.99, 10.01), order: 8, wallConductivity: 1.5e7 });
    expect(rippleOf(synthesize(specification).design, specification.passband).worst).toBeGreaterThanOrEqual(
      22,
    );
  });

  it("in the fill is counted, and gives the insertion loss of Cohn's formula", () => {
    const guide = { width: 15e-3, height: 7e-3, medium: { permittivity: 2.1, lossTangent: 5e-4 } };
    const { design, insertionLoss } = synthesize(changed({ guide, order: 5 }));
    expect(Math.abs(rippleOf(design, FOUR_POLES.passband).worst - 22.1)).toBeLessThan(0.1);
    // 4.343·Σg·tanδ/FBW, where the g-values for 21.4 dB sum to 6.37.
    expect(insertionLoss.centre / ((4.343 * 6.37 * 5e-4) / 0.02)).toBeCloseTo(1, 1);
  });
});

describe('the order', () => {
  it.each([
    [10.4, 40],
    [9.7, 60],
    [13, 75],
    [10.12, 1],
  ])('is the least that rejects %f GHz by %i dB', (gigahertz, attenuation) => {
    const specification = changed({
      order: undefined,
      rejection: [{ frequency: gigahertz * 1e9, attenuation }],
    });
    const { design, order, met } = synthesize(specification);
    expect(met).toBe(true);
    expect(decibels(simulate(design, { frequencies: [gigahertz * 1e9] }), 2, 1)[0]).toBeLessThan(
      -attenuation,
    );
    expect(synthesize({ ...specification, order: order - 1 }).met).toBe(false);
  });

  it('that is given and too low is a miss, with the remedy', () => {
    const result = synthesize(changed({ rejection: [{ frequency: 10.2e9, attenuation: 40 }] }));
    expect(result.met).toBe(false);
    expect(result.problems.map(({ place }) => place)).toEqual(['rejection[0]', 'order']);
    expect(result.problems[1].message).toMatch(/about 7 cavities/);
    expect(describeSynthesis(result).join('\n')).toMatch(/40 dB asked: missed/);
  });

  it('cannot help in a spurious band', () => {
    const { met, problems } = synthesize(
      changed({ order: undefined, rejection: [{ frequency: 16.3e9, attenuation: 60 }] }),
    );
    expect(met).toBe(false);
    expect(problems.at(-1).message).toMatch(/spurious band/);
  });
});

describe('spurious bands', () => {
  it.each([
    ['wide', { ...CERAMIC, returnLoss: 20 }],
    ['narrow', { ...CERAMIC, returnLoss: 20, passband: band(32.45, 32.55) }],
  ])('of a %s filter are where a fine sweep shows them', (_, specification) => {
    const { design, spurious } = synthesize(specification);
    for (const [found, start, stop] of [
      [spurious.below, 21e9, 28e9],
      [spurious.above, 37e9, Math.min(spurious.above.stop + 0.1e9, spurious.searched.stop)],
    ]) {
      const response = simulate({ ...design, sweep: { start, stop, points: 7001 } });
      const levels = decibels(response, 2, 1);
      const passed = response.frequencies.filter((_, i) => levels[i] > -found.attenuation);
      expect(Math.abs(passed[0] - found.start)).toBeLessThan(0.02e9);
      expect(Math.abs(passed.at(-1) - found.stop)).toBeLessThan(0.02e9);
    }
  });
});

describe('what cannot be met gets the reason and what to change', () => {
  it.each<[Specification, RegExp]>([
    [
      changed({ passband: band(6, 6.2) }),
      /passband.start: 6 GHz is below the guide's cutoff, 6.557.*wider guide \(about 36.9 mm\)/,
    ],
    [changed({ passband: band(20, 20.2) }), /TE30.*narrower guide/],
    [{ ...SEPTA, passband: band(29, 35) }, /each port is out of reach.*thinner septum/],
    [{ ...POSTS, passband: band(8, 12), returnLoss: 30 }, /out of reach.*irises/],
    [changed({ passband: band(9, 11), cornerRadius: 6e-3 }), /out of reach.*smaller corner radius/],
    [changed({ passband: band(15, 15.02), cornerRadius: 6e-3 }), /cornerRadius: does not fit in a cavity/],
    [
      changed({ minimumFeature: 6.3e-3 }),
      /cavities 2 and 3 needs an opening of 6.06 mm, under the minimum of 6.3 mm.*thicker/,
    ],
    [
      changed({ passband: band(7.5, 10), resonance: 3 }),
      /no equal-ripple filter.*lower resonance|out of reach/,
    ],
    [
      changed({ rejection: [{ frequency: 10e9, attenuation: 30 }] }),
      /rejection\[0\].frequency.*outside the passband/,
    ],
    [changed({ guide: { ...WR90, medium: { splitRings: { resonance: 9e9, plasma: 10e9 } } } }), /stop band/],
  ])('%#', (specification, reason) => expect(() => synthesize(specification)).toThrow(reason));
});

it.each([
  [6, 20, 0.0037],
  [5, 15, 0.012],
])('finishes a board filter of order %i with its loss in', (order, returnLoss, lossTangent) => {
  const { met, design, insertionLoss } = synthesize({
    guide: { width: 4.32e-3, height: 0.508e-3, medium: { permittivity: 3.66, lossTangent } },
    passband: { start: 27.5e9, stop: 28.35e9 },
    returnLoss,
    order,
    coupling: { kind: 'iris', thickness: 0.3e-3 },
    wallConductivity: 5.8e7,
  });
  const network = simulate(
    { ...design, sweep: { start: 27.5e9, stop: 28.35e9, points: 801 } },
    { tolerance: 1e-6 },
  );
  expect([met, insertionLoss.centre > 4]).toEqual([true, true]);
  expect(-Math.max(...decibels(network, 1, 1))).toSatisfy(
    (worst) => worst >= returnLoss && worst < returnLoss + 0.5,
  );
});
