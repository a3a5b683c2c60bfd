import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Section } from '../../src/design/design';
import { loopArea, loopsOf, pointAlong } from '../../src/geometry';
import { metalRegions, openArea, outline } from '../../src/structure';

const plan = (sections: Section[], cornerRadius?: number) =>
  outline({ height: 1, sections, cornerRadius, sweep: { frequencies: [1] } });
const FILLET = 1 - Math.PI / 4;
const guide = { width: 10, length: 5 };

function expectClosed(loops) {
  for (const loop of loops)
    loop.forEach((edge, i) => {
      expect(edge.from).toEqual(loop.at(i - 1).to);
      expect(edge.from).not.toEqual(edge.to);
      expect(pointAlong(edge, 1).z).toBeCloseTo(edge.to.z, 7);
      expect(pointAlong(edge, 1).x).toBeCloseTo(edge.to.x, 7);
    });
}

describe('outline', () => {
  test('walls that are flush on paper become one edge', () => {
    const { regions } = plan([
      { width: 10.7e-3, length: 1e-3 },
      { width: 9.7e-3, length: 1e-3, offset: -0.5e-3 },
    ]);
    expect(regions[0].boundary).toHaveLength(6);
    expect(regions[0].boundary.flatMap((edge) => edge.port ?? []).sort()).toEqual([1, 2]);
  });

  test('partly overlapping sections get a fillet on each side of the junction', () => {
    const result = plan([guide, { ...guide, offset: 3 }], 1);
    const centres = result.regions[0].boundary.flatMap((edge) => edge.arc?.centre ?? []);
    expect(centres).toEqual([
      { z: 4, x: -4 },
      { z: 6, x: 7 },
    ]);
    expect(openArea(result)).toBeCloseTo(100 - 2 * FILLET, 12);
  });

  test('fillets that fit exactly leave no empty edges', () => {
    const iris = { width: 0.1, length: 0.1 };
    const result = plan([{ width: 0.7, length: 0.3 }, iris, { width: 0.7, length: 0.6 }, iris], 0.3);
    expectClosed(loopsOf(result.regions));
    expect(result.regions[0].boundary).toHaveLength(12);
    expect(openArea(result)).toBeCloseTo(0.65 - 6 * FILLET * 0.09, 12);
  });

  test('a thin iris is a pair of sheets, which start where its fillets end', () => {
    const sections = [guide, { width: 4, length: 0 }, guide];
    expect(plan(sections).regions[0].boundary).toHaveLength(4);
    expect(plan(sections, 1).sheets).toEqual([
      { section: 1, zMin: 5, zMax: 5, xMin: -4, xMax: -2 },
      { section: 1, zMin: 5, zMax: 5, xMin: 2, xMax: 4 },
    ]);
  });

  test('an end section of no length only narrows its port', () => {
    const port = plan([{ width: 4, length: 0 }, guide]).regions[0].boundary.find((edge) => edge.port === 1);
    expect(port).toMatchObject({ from: { z: 0, x: 2 }, to: { z: 0, x: -2 } });
    expect(
      plan([
        { width: 4, length: 0 },
        { width: 5, length: 0 },
      ]).regions,
    ).toEqual([]);
  });

  test('a free septum is an island, and one that meets an iris is part of the wall', () => {
    const split = { ...guide, septa: [{ x: 3, thickness: 1 }] };
    expect(plan([guide, split, split, guide]).regions[0].islands.map(loopArea)).toEqual([-10]);
    expect(plan([guide, split, { width: 2, length: 1 }]).regions[0].islands).toEqual([]);
  });

  test('posts are placed from their section', () => {
    const { posts } = plan([guide, { ...guide, offset: 1, posts: [{ x: 2, z: 1, radius: 0.5 }] }]);
    expect(posts).toEqual([{ section: 1, index: 0, path: 'sections[1].posts[0]', x: 3, z: 6, radius: 0.5 }]);
  });

  test('any chain closes, and open area and metal add up to the block', () => {
    const section = fc.record({
      width: fc.constantFrom(0.6, 1.2, 1.8),
      length: fc.constantFrom(0, 0.2, 0.3, 1),
      offset: fc.constantFrom(-0.1, 0, 0.2),
      septa: fc.subarray([-0.1, 0, 0.1]).map((xs) => xs.map((x) => ({ x, thickness: 0.1 }))),
    });
    const property = fc.property(fc.array(section, { minLength: 1 }), fc.boolean(), (sections, milled) => {
      const result = plan(sections, milled ? 0.1 : 0);
      const metal = loopsOf(metalRegions(result, 1));
      const channels = result.spans.flatMap((span) => span.loops);
      expectClosed([...loopsOf(result.regions), ...metal, ...channels]);
      const area = (loops) => loops.reduce((sum, loop) => sum + loopArea(loop), 0);
      const sharp = sections.reduce((sum, s) => sum + (s.width - 0.1 * s.septa.length) * s.length, 0);
      const fillets = channels.flat().filter((edge) => edge.arc).length;
      expect(openArea(result)).toBeCloseTo(sharp - fillets * FILLET * 0.01, 9);
      expect(area(channels)).toBeCloseTo(openArea(result), 9);
      const { zMax, xMin, xMax } = result.bounds;
      expect(area(metal) + openArea(result)).toBeCloseTo(zMax * (xMax - xMin + 2), 9);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
