import { checkDesign, decibels, getParameter, simulate, withParameter, type Design } from '@castellan/core';
import { describe, expect, it } from 'vitest';
import {
  defaultMask,
  defaultVariables,
  maskMargins,
  optimizationSteps,
  optimize,
  resynthesize,
  synthesize,
} from '../../src';
import { rippleOf } from '../../../../tools/testing/ripple';
import { CERAMIC, FOUR_POLES, POSTS, SEPTA, WR90 } from '../filter/specifications';

const skirts = [9.6e9, 10.5e9].map((frequency) => ({ frequency, attenuation: 40 }));
const tuned = synthesize({ ...FOUR_POLES, rejection: skirts }).design;
const moved = (design: Design, changes: Record<string, number>): Design =>
  Object.entries(changes).reduce(
    (d, [path, by]) => withParameter(d, path, getParameter(d, path) + by),
    design,
  );
const detuned = (design: Design, share: number): Design =>
  design.variables.reduce(
    (d, { parameter, linked = [] }, i) =>
      moved(
        d,
        Object.fromEntries(
          [parameter, ...linked].map((path) => [path, share * Math.cos(2 * i) * getParameter(d, path)]),
        ),
      ),
    design,
  );

describe('the optimiser', () => {
  it('reaches one optimum from near and from far, with its limits balanced and its symmetry kept', () => {
    const [near, far] = [0.002, 0.05].map((share) => optimize(detuned(tuned, share)));
    expect(far.startMargin).toBeLessThan(-21);
    expect(near.margin).toBeGreaterThan(3);
    expect(far.margin).toBeCloseTo(near.margin, 1);
    expect(Math.abs(far.limits[0].margin - far.limits[2].margin)).toBeLessThan(0.1);
    expect(far.design.sections).toEqual(far.design.sections.toReversed());
    expect(rippleOf(far.design, FOUR_POLES.passband).worst).toBeCloseTo(22 + far.limits[0].margin, 1);
  });

  it.each([
    ['posts', POSTS],
    ['septa', SEPTA],
  ])('restores a filter of %s, and does not widen it when the mask has no stop band', (_, specification) => {
    const { design } = synthesize(specification);
    const result = optimize(detuned(design, 0.003));
    expect(result.startMargin).toBeLessThan(-3);
    expect(result.met).toBe(true);
    const skirt = (d) =>
      decibels(simulate(d, { frequencies: [1.03 * specification.passband.stop] }), 2, 1)[0];
    expect(Math.abs(skirt(result.design) - skirt(design))).toBeLessThan(4);
  });

  it('keeps within bounds, and names those that hold it back', () => {
    const variables = tuned.variables.with(0, { ...tuned.variables[0], min: 9e-3, max: 9.5e-3 });
    const { design, met, atBounds } = optimize({ ...tuned, variables });
    expect(design.sections[9].width).toBe(9.5e-3);
    expect([met, atBounds]).toEqual([false, expect.arrayContaining(['sections[1].width'])]);
  });

  it.each([
    ['a full mask', tuned, 20e-6],
    ['a mask that it only just met', synthesize(FOUR_POLES).design, 10e-6],
  ])('rounds to a grid and recovers %s', (_, design, grid) => {
    const result = optimize(design, { grid });
    for (const { parameter } of design.variables) {
      const lines = getParameter(result.design, parameter) / grid;
      expect(lines).toBeCloseTo(Math.round(lines), 9);
    }
    expect(rippleOf(result.design, FOUR_POLES.passband).worst).toBeGreaterThan(22);
    expect(result.met).toBe(true);
  });

  it('holds a valid design that beats the start whenever it is cancelled', () => {
    const start = detuned(tuned, 0.01);
    const steps = optimizationSteps(start);
    const [, , , , fifth] = steps;
    expect(checkDesign(fifth.design)).toEqual([]);
    expect(maskMargins(fifth.design).margin).toBeGreaterThan(maskMargins(start).margin);
  });

  it('says what is missing', () => {
    expect(() => optimize({ ...tuned, mask: [] })).toThrow(/mask: missing/);
    expect(() => optimize({ ...tuned, variables: undefined })).toThrow(/variables: missing/);
    expect(() => optimize(tuned, { grid: 0.1 })).toThrow(/no multiple of 100 mm/);
  });
});

it('finds a resonance in a stop band that is far narrower than the step of a sweep', () => {
  const { design } = synthesize({
    ...CERAMIC,
    order: 1,
    returnLoss: 10,
    passband: { start: 32.499e9, stop: 32.501e9 },
  });
  const { limits } = maskMargins({
    ...design,
    mask: [{ parameter: 'S21', start: 21e9, stop: 28e9, max: -40 }],
  });
  expect(limits[0].margin).toBeCloseTo(-40, 1);
});

describe('ready-made goals', () => {
  it('leave an unsymmetric design unlinked', () => {
    const variables = defaultVariables(moved(tuned, { 'sections[1].width': 1e-4 }));
    expect(variables.map(({ linked }) => linked)).toEqual(Array(9).fill(undefined));
  });

  it('move mirror-image posts in opposite ways', () => {
    const posts = [10, 25, 41, 56].map((z, i) => ({ x: 0, z: z * 1e-3, radius: i % 3 ? 2.5e-3 : 0.8e-3 }));
    const design: Design = {
      ...tuned,
      sections: [{ width: WR90.width, length: 66e-3, posts }],
      mask: tuned.mask.slice(0, 1),
    };
    const result = optimize({ ...design, variables: defaultVariables(design) });
    const [first, , , last] = result.design.sections[0].posts;
    expect(result.met).toBe(true);
    expect([first.z + last.z, first.radius]).toEqual([expect.closeTo(66e-3, 8), last.radius]);
  });

  it('give an untuned filter a mask that the optimiser can meet', () => {
    const { design } = synthesize(CERAMIC);
    const sections = design.sections.map((section, i) =>
      i % 2 ? { ...section, width: 0.432e-3 } : { ...section, length: 1.28e-3 },
    );
    const untuned = { ...design, sections };
    const result = optimize({ ...untuned, mask: defaultMask(untuned) }, { margin: 0 });
    expect([result.startMargin < -15, result.met]).toEqual([true, true]);
  });

  it('give a mask that the design meets with a little room', () => {
    const mask = defaultMask(tuned);
    expect(mask.map(({ parameter }) => parameter)).toEqual(['S11', 'S21', 'S21']);
    expect([mask[0].start / 1e9, mask[0].stop / 1e9]).toEqual([
      expect.closeTo(9.9, 2),
      expect.closeTo(10.1, 2),
    ]);
    expect(Math.abs(maskMargins({ ...tuned, mask }).margin - 2)).toBeLessThan(0.5);
    expect(() => defaultMask({ ...tuned, sweep: { start: 8e9, stop: 9e9, points: 11 } })).toThrow(
      /no passband/,
    );
  });
});

describe('re-synthesis', () => {
  it('takes a cavity error off the drawing', () => {
    const { design, expected, met, startMargin } = resynthesize(
      tuned,
      moved(tuned, { 'sections[4].length': 20e-6 }),
    );
    expect(startMargin).toBeLessThan(-2);
    expect(met).toBe(true);
    expect(design.sections[4].length - tuned.sections[4].length).toBeCloseTo(-20e-6, 6);
    expect(design.sections[6].length - tuned.sections[6].length).toBeCloseTo(0, 6);
    expect(expected.sections[4].length - design.sections[4].length).toBeCloseTo(20e-6, 9);
  });

  it('carries a band that moved by many bandwidths back, in spite of a bias', () => {
    const specification = { ...CERAMIC, returnLoss: 22, order: 5, passband: { start: 32.4e9, stop: 32.6e9 } };
    const drawn = synthesize(specification).design;
    const build = (design: Design): Design => ({
      ...design,
      media: { fill: { permittivity: 67.1 } },
      sections: design.sections.map((section, i) => ({
        ...section,
        width: section.width + 4e-6,
        length: section.length + (i % 2 ? -4e-6 : 4e-6),
      })),
    });
    const { design, met } = resynthesize(drawn, build(drawn));
    expect(met).toBe(true);
    expect([design.sections[2].width, design.sections[1].length]).toEqual([0.9144e-3, 0.127e-3]);
    const { worst, zeros } = rippleOf(build(design), specification.passband);
    expect([Math.abs(worst - 22.2) < 0.2, zeros]).toEqual([true, 5]);
  });

  it('refuses a fit of another design', () => {
    expect(() => resynthesize(tuned, synthesize(POSTS).design)).toThrow(/other sections/);
  });
});

it('keeps a design that ends up against a wall, when no grid was asked for', () => {
  const guide = { width: 0.02286, length: 0.015 };
  const corner = {
    ...guide,
    name: 'corner',
    length: 0.02286,
    posts: [{ x: -0.005, z: 0.01643, radius: 0.003 }],
  };
  const { design } = optimize(
    {
      height: 0.01016,
      sections: [guide, corner, { ...guide, from: { section: 'corner', side: '+x' } }],
      sweep: { frequencies: [1e10] },
      mask: [{ parameter: 'S11', start: 8.5e9, stop: 11.5e9, max: -22 }],
      variables: [
        { parameter: 'sections[1].posts[0].z', opposed: ['sections[1].posts[0].x'], min: 0.012, max: 0.021 },
        { parameter: 'sections[1].posts[0].radius', min: 0.001, max: 0.005 },
      ],
    },
    { margin: 1 },
  );
  const [{ z, radius }] = design.sections[1].posts;
  expect(checkDesign(design)).toEqual([]);
  expect(z + radius).toBeCloseTo(0.02286, 5);
});
