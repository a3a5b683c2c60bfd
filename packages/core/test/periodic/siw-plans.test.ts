import { describe, expect, test } from 'vitest';
import * as core from '../../src';
import { randomPlan } from '../solver/random-plans';

const { checkDesign, cx, filterFigures, loopsOf, outline, pointAlong, simulate, sParameter, viaLayout } =
  core;
const mm = 1e-3;
const VIAS = { diameter: 0.8 * mm, pitch: 1.6 * mm };

/** Lengths are in millimetres. */
const onBoard = ({ sections, windows = [], ports }, sweep) => {
  const scaled = (items) =>
    JSON.parse(JSON.stringify(items), (_, value) => (typeof value === 'number' ? value * mm : value)).map(
      (item) => ({ ...item, medium: 'board' }),
    );
  return {
    height: 0.5 * mm,
    media: { board: { permittivity: 2.2 } },
    sections: scaled(sections),
    windows: scaled(windows),
    ports,
    sweep,
  };
};
const guide = (length, name?) => ({ name, width: 15, length });
const iris = (width) => ({ width, length: 1 });
const FOLDED = onBoard(
  {
    sections: [
      ...[guide(6), iris(7.3), guide(11.5, 'c1'), iris(4.9), guide(12.6, 'c2')],
      { from: { section: 'c2', side: '+x' }, ...iris(4.9) },
      { name: 'c3', width: 12.6, length: 15 },
      { from: { section: 'c3', side: '+x' }, ...iris(4.9) },
      ...[guide(11.5, 'c4'), iris(7.3), guide(6)],
    ],
    windows: [{ between: ['c1', 'c4'], width: 2.5 }],
  },
  { start: 9.3e9, stop: 10.7e9, points: 141 },
);
const TEE = onBoard(
  {
    sections: [
      guide(6, 'left'),
      guide(15, 'tee'),
      guide(6, 'right'),
      { ...guide(1, 'arm'), from: { section: 'tee', side: '-x' } },
    ],
    ports: ['arm', 'left', 'right'],
  },
  { frequencies: [9e9, 11e9] },
);

describe('a plan with via walls', () => {
  test.each([
    ['with its window', FOLDED],
    ['with a closed shared wall', { ...FOLDED, windows: [] }],
  ])('a folded filter keeps its band %s', (_, design) => {
    const solid = filterFigures(simulate(design, { tolerance: 1e-3 }));
    const layout = viaLayout(design, VIAS, { frequency: solid.centre });
    const matched = filterFigures(simulate(layout, { tolerance: 1e-2 }));
    expect(Math.abs(matched.centre / solid.centre - 1)).toBeLessThan(1e-3);
    expect(Math.abs(matched.bandwidth / solid.bandwidth - 1)).toBeLessThan(0.03);
  });

  test('a junction divides as the solid one does, with its ports in their order', () => {
    const [solid, vias] = [TEE, viaLayout(TEE, VIAS)].map((design) => simulate(design, { tolerance: 1e-3 }));
    for (const i of [0, 1])
      for (const row of [1, 2, 3])
        for (const column of [1, 2, 3]) {
          const [a, b] = [solid, vias].map((network) => cx.abs(sParameter(network, i, row, column)));
          expect(Math.abs(a - b)).toBeLessThan(0.03);
        }
  });

  test('is not fenced a second time, and says why it cannot be made solid', () => {
    for (const design of [TEE, FOLDED]) {
      const layout = viaLayout(design, VIAS);
      expect(viaLayout(layout, VIAS)).toBe(layout);
      expect(() => core.withSolidWalls(layout)).toThrow(/not two straight walls|no section has a row/);
    }
  });

  test('a window of another medium is refused', () => {
    const windows = [{ ...FOLDED.windows[0], medium: undefined }];
    expect(() => viaLayout({ ...FOLDED, windows }, VIAS)).toThrow(/windows\[0\].medium.*one substrate/);
  });

  test('any plan gives a valid design that keeps its web and has no gap in its walls', () => {
    const apart = (a, b) => Math.hypot(a.x - b.x, a.z - b.z);
    let made = 0;
    for (let seed = 1; seed <= 60; seed++) {
      const random = randomPlan(seed);
      const design = {
        ...random,
        sections: random.sections.map((section) => ({ ...section, medium: undefined })),
      };
      const plan = outline(design);
      if (plan.ports.some((port) => core.portAccess(plan, port, 0).blockedBy !== undefined)) {
        expect(() => viaLayout(design, VIAS)).toThrow(/is enclosed/);
        continue;
      }
      const layout = viaLayout(design, VIAS, { web: 0.3 * mm });
      expect(checkDesign(layout)).toEqual([]);
      const board = outline(layout);
      expect(board.ports.map(({ facing }) => facing)).toEqual(plan.ports.map(({ facing }) => facing));
      // The layout's z starts at the board's edge. Port 1 faces that way, and may have been carried on to it.
      const [own] = plan.posts;
      const front = Math.min(
        0,
        ...[...plan.spans, ...plan.windows].map(({ zMin }, i) =>
          isOpenBackwards(plan, i) ? zMin : zMin - 2 * VIAS.pitch,
        ),
      );
      const holes = board.posts.map((hole) => ({ ...hole, z: hole.z + front }));
      if (own) expect(Math.min(...holes.map((hole) => apart(hole, own)))).toBeLessThan(1e-9);
      const vias = holes.filter(({ radius }) => radius === VIAS.diameter / 2);
      expect(Math.min(...vias.flatMap((a, i) => vias.slice(0, i).map((b) => apart(a, b))))).toBeGreaterThan(
        1.0999 * mm,
      );
      const walls = loopsOf(plan.regions)
        .flat()
        .filter(({ port }) => !port);
      const points = walls.flatMap((edge) => Array.from({ length: 41 }, (_, i) => pointAlong(edge, i / 40)));
      const widest = Math.max(
        ...points.map((point) => Math.min(...holes.map((hole) => apart(hole, point) - hole.radius))),
      );
      expect(widest, `seed ${seed}`).toBeLessThan(0.75 * VIAS.pitch);
      made++;
    }
    expect(made).toBeGreaterThan(40);
  });
});

const isOpenBackwards = ({ ports }, index) =>
  ports.some(({ section, facing }) => section === index && facing === '-z');
