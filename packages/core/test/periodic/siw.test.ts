import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as core from '../../src';

const { checkDesign, cx, filterFigures, simulate, sParameter, viaLayout, withSolidWalls } = core;
const mm = 1e-3;
const inSubstrate = (sections, sweep) => ({
  height: 0.5 * mm,
  media: { board: { permittivity: 2.2 } },
  sections: sections.map(([width, length, more]) => ({
    width: width * mm,
    length: length * mm,
    medium: 'board',
    ...more,
  })),
  sweep,
});
const GUIDE = inSubstrate([[15, 40]], { frequencies: [8e9, 10e9, 13e9] });
const FILTER = inSubstrate(
  [
    [15, 6],
    [7.3, 1],
    [15, 11.5],
    [4.9, 1],
    [15, 12.6],
    [4.9, 1],
    [15, 11.5],
    [7.3, 1],
    [15, 6],
  ],
  { start: 9.3e9, stop: 10.7e9, points: 141 },
);

describe('equivalent width', () => {
  test('thin wires and touching vias reach their known limits', () => {
    const thin = Math.log(Math.PI * 0.001) / (2 * Math.PI);
    expect(core.viaWallOffset({ diameter: 0.001, pitch: 1 })).toBeCloseTo(thin, 5);
    // A wall of touching cylinders acts from 0.883 radii in front of their centres.
    expect(core.viaWallOffset({ diameter: 0.9999, pitch: 1 })).toBeCloseTo(0.441, 2);
  });

  test('the two directions undo each other', () => {
    const vias = { diameter: 0.6, pitch: 1 };
    expect(core.equivalentWidth(core.viaRowSpacing(15, vias), vias)).toBeCloseTo(15, 12);
  });

  test.each([
    [0.5, 1],
    [0.8, 1],
    [1, 2],
  ])('vias of %f mm at %f mm, solved, have the width to 3 parts in 10,000', (d, p) => {
    const layout = viaLayout(GUIDE, { diameter: d * mm, pitch: p * mm });
    const wider = inSubstrate([[15 * 1.0003, 40]], GUIDE.sweep);
    const [solid, vias, off] = [GUIDE, layout, wider].map((design) => simulate(design));
    const phase = (network, i) =>
      Math.abs(cx.arg(cx.div(sParameter(network, i, 2, 1), sParameter(solid, i, 2, 1))));
    for (const i of [0, 1, 2]) {
      expect(phase(vias, i)).toBeLessThan(phase(off, i));
      expect(cx.abs(sParameter(vias, i, 1, 1))).toBeLessThan(3e-3);
    }
  });

  test('via walls turn back into the guide that they came from, and other posts stay', () => {
    const post = { x: 2 * mm, z: 20 * mm, radius: 0.2 * mm };
    const layout = viaLayout(inSubstrate([[15, 40, { posts: [post] }]], GUIDE.sweep), {
      diameter: 0.5 * mm,
      pitch: mm,
    });
    const { width, posts } = withSolidWalls(layout).sections[1];
    expect(width).toBeCloseTo(15 * mm, 12);
    expect(posts).toEqual([post]);
    expect(() => withSolidWalls(GUIDE)).toThrow(/no section has a row of vias/);
  });
});

describe('via layout', () => {
  const vias = { diameter: 0.8 * mm, pitch: 1.6 * mm };

  test('a filter keeps its band when its irises are matched, and loses it when they are not', () => {
    const solid = filterFigures(simulate(FILTER));
    const [matched, traced] = [solid.centre, undefined].map((frequency) =>
      filterFigures(simulate(viaLayout(FILTER, vias, { frequency }))),
    );
    expect(Math.abs(matched.centre / solid.centre - 1)).toBeLessThan(3e-4);
    expect(Math.abs(matched.bandwidth / solid.bandwidth - 1)).toBeLessThan(0.01);
    expect(Math.abs(traced.centre / solid.centre - 1)).toBeGreaterThan(3e-3);
  });

  test('a layout is not fenced a second time', () => {
    const layout = viaLayout(FILTER, vias);
    expect(viaLayout(layout, { diameter: 0.3 * mm, pitch: 0.5 * mm })).toBe(layout);
  });

  test('what cannot be a board is refused', () => {
    const mixed = { ...FILTER, sections: FILTER.sections.with(2, { width: 15 * mm, length: mm }) };
    expect(() => viaLayout(mixed, vias)).toThrow(/sections\[2\].medium.*one substrate/);
    expect(() => viaLayout(FILTER, { diameter: mm, pitch: mm })).toThrow(/pitch above the diameter/);
    expect(() => viaLayout(FILTER, { diameter: 1e-6, pitch: 2e-6 })).toThrow(/the limit is 5000/);
    expect(() => viaLayout(FILTER, { diameter: mm, pitch: 9 * mm })).toThrow(/makes no wall/);
  });

  test('any chain gives a valid design that keeps its web and has no gap in its walls', () => {
    const section = fc.tuple(
      fc.constantFrom(6, 9, 14.8, 15),
      fc.constantFrom(0, 0.2, 1.7, 4, 11),
      fc.record({ offset: fc.constantFrom(-2 * mm, 0, 0, 1.3 * mm) }),
    );
    const property = fc.property(fc.array(section, { minLength: 1, maxLength: 7 }), (sections) => {
      const layout = viaLayout(inSubstrate(sections, GUIDE.sweep), vias, { web: 0.3 * mm });
      expect(checkDesign(layout)).toEqual([]);
      const { posts, length } = layout.sections[1];
      const apart = (a, b) => Math.hypot(a.x - b.x, a.z - b.z);
      expect(Math.min(...posts.flatMap((a, i) => posts.slice(0, i).map((b) => apart(a, b))))).toBeGreaterThan(
        1.0999 * mm,
      );
      const reached = new Set(posts.filter(({ z }) => z < 1.5 * vias.pitch));
      for (const from of reached)
        for (const to of posts) if (apart(from, to) < 1.7 * vias.pitch) reached.add(to);
      expect(reached.size).toBe(posts.length);
      expect(Math.max(...posts.map(({ z }) => z))).toBeGreaterThan(length - vias.pitch);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});
