import {
  checkDesign,
  cx,
  fieldMap,
  guideDispersion,
  simulate,
  SPEED_OF_LIGHT,
  sParameter,
  unloadedQ,
} from '@castellan/core';
import { describe, expect, test } from 'vitest';
import { Field } from '../../src/solver/field/field';
import { Ladder } from '../../src/solver/ladder';
import { describedFrom, randomPlan, unmerged } from './random-plans';
import { design, distance, kindsOf, magnitude, section, WR90 } from './support';

const from = (name, side, offset) => ({ from: { section: name, side, offset } });
const seeds = (count, first = 1) => Array.from({ length: count }, (_, i) => first + i);

/** The largest entry of S·Sᴴ − 1. */
function unitarityError({ ports, frequencies, ...network }) {
  const all = seeds(ports);
  let most = 0;
  for (const point of frequencies.keys()) {
    const s = (i, j) => sParameter({ ports, ...network }, point, i, j);
    for (const i of all) {
      for (const j of all) {
        const terms = all.map((k) => cx.mul(s(i, k), cx.complex(s(j, k).re, -s(j, k).im)));
        most = Math.max(most, cx.abs(terms.reduce(cx.add, cx.complex(i === j ? -1 : 0))));
      }
    }
  }
  return most;
}

describe('random plans', () => {
  // 178 hid an edge behind an aperture without one, and 221 has a post in a closed stub.
  const plans = [...seeds(30), 178, 221].map((seed) => randomPlan(seed));

  test('have windows, junctions and one to four ports among them', () => {
    expect(plans.filter(({ windows }) => windows.length > 0).length).toBeGreaterThan(5);
    expect(new Set(plans.map(({ ports }) => ports.length))).toEqual(new Set([1, 2, 3, 4]));
  });

  test.each([...plans.keys()])('plan %i is lossless, and the same however it is described', (i) => {
    const plan = plans[i];
    const result = simulate(plan);
    expect(result.converged).toBe(true);
    expect(unitarityError(result)).toBeLessThan(1e-9);
    for (const same of [
      describedFrom(plan, plan.ports.length - 1),
      describedFrom(plan, 0, true),
      unmerged(plan),
    ])
      expect(distance(simulate(same).s, result.s)).toBeLessThan(2e-4);
  });

  test.each(seeds(6))(
    'plan %i is symmetric: the field that either port makes at the other is S21',
    (seed) => {
      const plan = randomPlan(seed + 40);
      const model = new Ladder(plan, Float64Array.of(11e9), 1e-4).model(2);
      const [last, { s }] = [plan.ports.length - 1, simulate(plan, { frequencies: [11e9] })];
      const waveAt = (driven, port) => {
        const field = new Field(model, 11e9, driven, 1);
        // TE10's share of the field across the port.
        const lead = model.layout.structure.blocks[model.layout.structure.ports[port]];
        const steps = seeds(39).map((i) => (i / 40 - 0.5) * lead.width);
        const [zs, xs] = lead.heading[1] === 'z' ? [[0], steps] : [steps, [0]];
        const values = field
          .grid(
            zs.map((z) => z + lead.origin.z),
            xs.map((x) => x + lead.origin.x),
          )
          .flat();
        return values
          .map((value, i) => cx.scale(value, Math.sin((Math.PI * (i + 1)) / 40) / 20))
          .reduce(cx.add);
      };
      const incident = cx.div(waveAt(0, 0), cx.complex(1 + s[0], s[1]));
      const expected = cx.complex(s[2 * last] + Number(last === 0), s[2 * last + 1]);
      for (const wave of [waveAt(0, last), waveAt(last, 0)])
        expect(cx.abs(cx.sub(cx.div(wave, incident), expected))).toBeLessThan(2e-3);
    },
  );

  test.each(seeds(8))('milled plan %i is the same turned and mirrored', (seed) => {
    const plan = randomPlan(seed, { cornerRadius: 0.4, wallConductivity: 5.8e7 });
    const { s } = simulate(plan);
    expect(distance(simulate(describedFrom(plan, plan.ports.length - 1, true)).s, s)).toBeLessThan(2e-4);
  });
});

describe('a junction at a resonance of its closed cell', () => {
  // A square cell has two modes at each of these but the first.
  const cell = section(30, 30, { name: 'cell', posts: [{ x: 4, z: 11, radius: 0.8 }] });
  const arm = (name) => [section(12, 2), section(WR90, 5, { name })];
  const sections = [
    ...arm('in').reverse(),
    cell,
    ...arm('out'),
    ...arm('side').with(0, section(12, 2, from('cell', '+x', 3))),
  ];
  const resonances = [
    [1, 1],
    [1, 2],
  ].map(([m, n]) => (SPEED_OF_LIGHT / 0.06) * Math.hypot(m, n));

  test.each([[undefined], [1e6], [1e12]])(
    'is smooth there, with a conductivity of %s',
    (wallConductivity) => {
      const plan = design({ sections, ports: ['in', 'out', 'side'], wallConductivity });
      const [knots, offsets] = [
        [-3e-4, -1e-4, 1e-4, 3e-4],
        [-1e-6, -1e-9, 0, 1e-12, 1e-8, 2e-5],
      ];
      for (const resonance of resonances) {
        const all = [...knots, ...offsets].sort((a, b) => a - b);
        const { s } = simulate(plan, { frequencies: all.map((offset) => resonance * (1 + offset)) });
        const at = (offset) => s.subarray(18 * all.indexOf(offset), 18 * (all.indexOf(offset) + 1));
        for (const offset of offsets) {
          const weight = (knot) =>
            knots.reduce(
              (product, other) => (other === knot ? product : (product * (offset - other)) / (knot - other)),
              1,
            );
          const cubic = at(offset).map((_, i) =>
            knots.reduce((sum, knot) => sum + weight(knot) * at(knot)[i], 0),
          );
          expect(distance(at(offset), cubic)).toBeLessThan(1e-5);
        }
      }
    },
  );
});

test('a closed end reflects as a short, at half and quarter wavelengths too', () => {
  const guideWavelengths = [0.25, 0.5, 0.6, 1];
  const frequencies = guideWavelengths.map((count) => SPEED_OF_LIGHT * Math.hypot(count / 0.03, 500 / WR90));
  const result = simulate(design({ sections: [section(WR90, 30, { name: 'stub' })], ports: ['stub'] }), {
    frequencies,
  });
  const expected = guideWavelengths.flatMap((count) => [
    -Math.cos(4 * Math.PI * count),
    Math.sin(4 * Math.PI * count),
  ]);
  expect(distance(result.s, expected)).toBeLessThan(1e-9);
});

test('nine ports on a manifold share the power', () => {
  const arms = seeds(7).map((i) =>
    section(WR90, 6, { name: `arm${i}`, ...from('main', i & 1 ? '+x' : '-x', 26 * (i - 4)) }),
  );
  const sections = [
    section(WR90, 5, { name: 'in' }),
    section(WR90, 200, { name: 'main' }),
    section(WR90, 5, { name: 'out' }),
    ...arms,
  ];
  const ports = sections.flatMap(({ name }) => (name === 'main' ? [] : name));
  const plan = design({ sections, ports, sweep: { start: 9, stop: 11, points: 201 } });
  const result = simulate(plan);
  expect([result.ports, result.converged]).toEqual([9, true]);
  expect(unitarityError(result)).toBeLessThan(1e-5);
  expect(
    distance(simulate(plan, { frequencies: [10.01e9] }).s, result.s.subarray(162 * 101, 162 * 102)),
  ).toBeLessThan(1e-4);
});

test('a thin iris may start a run, and a port may lie on a wall', () => {
  const main = [section(WR90, 40, { name: 'main' }), section(WR90, 0, { name: 'out' })];
  const solved = (iris, port) =>
    simulate(
      design({
        sections: [...main, section(9, iris, from('main', '+x', 2)), section(WR90, port, { name: 'arm' })],
        ports: ['main', 'out', 'arm'],
      }),
    );
  expect(distance(solved(0, 0).s, solved(1e-4, 1e-4).s)).toBeLessThan(3e-4);
  expect(magnitude(solved(0, 0), 0, 3, 1)).toBeGreaterThan(0.1);
});

test('higher port modes carry the power that TE10 lacks, with signs in their own sections', () => {
  const sections = [
    section(WR90, 5, { name: 'in' }),
    section(WR90, WR90, { name: 'bend' }),
    section(WR90, 5, { name: 'out', ...from('bend', '+x') }),
  ];
  const plan = design({ sections, windows: [], ports: ['in', 'out'], sweep: [15] });
  const [result, mirrored] = [plan, describedFrom(plan, 0, true)].map((each) =>
    simulate(each, { highestPortMode: 2 }),
  );
  const [{ s }] = result.higherModes;
  expect(kindsOf(result)).toEqual(['higher-mode']);
  expect(Math.hypot(result.s[0], result.s[1], result.s[4], result.s[5], s[0], s[1], s[4], s[5])).toBeCloseTo(
    1,
    9,
  );
  expect(
    distance(
      mirrored.higherModes[0].s,
      s.map((value) => -value),
    ),
  ).toBeLessThan(1e-9);
});

test('rings keep their axis when a run turns', () => {
  const media = { rings: { splitRings: { resonance: 16, plasma: 19 } } };
  const solved = (length, sweep) => {
    const arm = section(20, length, { name: 'arm', medium: 'rings', ...from('main', '+x') });
    return simulate(
      design({ media, sections: [section(WR90, 40, { name: 'main' }), arm], ports: ['main', 'arm'], sweep }),
    );
  };
  const k = (2 * Math.PI * 1e10) / SPEED_OF_LIGHT;
  const permeability = 1 + (19 ** 2 - 16 ** 2) / (16 ** 2 - 10 ** 2);
  const delay = cx.div(...[3, 1].map((length) => sParameter(solved(length, [10]), 0, 2, 1)));
  expect(-cx.arg(delay) / 0.002).toBeCloseTo(Math.sqrt(k * k - (Math.PI / 0.02) ** 2 / permeability), 3);
  // Along z this guide would be cut off up to 7.5 GHz.
  expect(guideDispersion({}, 0.02, [7e9]).beta[0]).toBe(0);
  expect(kindsOf(solved(1, [7]))).toEqual([]);
});

test('a side cavity has the unloaded Q of its closed form', () => {
  const [a, b, length] = [0.02286, 0.01016, 0.02];
  const sections = [section(WR90, 30, { name: 'in' }), section(3, 2, from('in', '+x', 5)), section(WR90, 20)];
  const plan = design({
    sections,
    ports: ['in'],
    wallConductivity: 5.8e7,
    sweep: { start: 9.9, stop: 10, points: 4001 },
  });
  const result = simulate(plan);
  const dip = [...result.frequencies.keys()].reduce((best, i) =>
    magnitude(result, i, 1, 1) < magnitude(result, best, 1, 1) ? i : best,
  );
  const frequency = result.frequencies[dip];
  const [k, resistance] = [
    (2 * Math.PI * frequency) / SPEED_OF_LIGHT,
    Math.sqrt((Math.PI * frequency * 4e-7 * Math.PI) / 5.8e7),
  ];
  const closed =
    ((k * a * length) ** 3 * b * 376.73) /
    (2 *
      Math.PI ** 2 *
      resistance *
      (2 * b * (a ** 3 + length ** 3) + a * length * (a * a + length * length)));
  // Loss lowers the resonance by half its width.
  expect(unloadedQ(plan, frequency * (1 + 0.5 / closed)).total / closed).toBeCloseTo(1, 1);
});

test('the field map covers a whole plan, from any port, and is continuous into a side arm', () => {
  const sections = [
    section(WR90, 40, { name: 'main', posts: [{ x: 3, z: 20, radius: 1 }] }),
    section(WR90, 1, { name: 'out' }),
    section(20, 15, { name: 'arm', ...from('main', '-x', 4) }),
  ];
  const plan = design({ sections, ports: ['main', 'out', 'arm'] });
  const { z, x, peak } = fieldMap(plan, 1e10, { port: 3 });
  expect([z[0], z.at(-1), x[0], x.at(-1)].map((value) => Number((1e3 * value).toFixed(6)))).toEqual([
    0, 41, -26.43, 11.43,
  ]);
  expect(() => fieldMap(plan, 1e10, { port: 4 })).toThrow(
    'port: found 4; expected a whole number from 1 to 3',
  );
  const field = new Field(new Ladder(plan, Float64Array.of(1e10), 1e-5).model(4), 1e10, 2, 1);
  for (const [inside, outside] of field.grid([0.017, 0.024, 0.03], [-0.011429, -0.011431]))
    expect(cx.abs(cx.sub(inside, outside)) / peak.magnitude).toBeLessThan(2e-3);
  for (const [onPost] of field.grid([0.019, 0.021], [0.003], true))
    expect(cx.abs(onPost) / peak.magnitude).toBeLessThan(2e-3);
});

describe('a plan that cannot be built names its sections', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((name) => section(20, 20, { name }));
  const beside = [a, section(6, 2, from('a', '+x')), b];
  test.each([
    [{ sections: [a, { ...b, name: 'a' }] }, 'sections[1].name', '"a", which sections[0] has too'],
    [{ sections: [a, { ...b, ...from('aa', '+x') }] }, 'sections[1].from.section', 'the nearest is "a"'],
    [
      { sections: [a, { ...b, ...from('c', '+x') }, c] },
      'sections[1].from.section',
      'listed before this one',
    ],
    [
      { sections: [a, { ...b, ...from('a', 'up') }] },
      'sections[1].from.side',
      'expected "+x", "-x", "+z" or "-z"',
    ],
    [
      { sections: [a, { ...b, ...from('a', '+x', 20) }] },
      'sections[1]',
      'does not overlap sections[0] ("a"), which spans z = 0 mm to 20 mm, so no port reaches',
    ],
    [
      { sections: [a, b, { ...c, ...from('a', '+x', 1) }] },
      'sections[2]',
      '"c" touches sections[1] ("b") at z = 20.5 mm, x = 10 mm',
    ],
    [
      { sections: [...beside, { ...c, ...from('a', '+x', 9), width: 2 }] },
      'sections[3]',
      '"c" overlaps sections[2] ("b")',
    ],
    [
      { sections: [a, { ...b, length: 0 }, { ...c, ...from('b', '+x') }] },
      'sections[2].from.section',
      'which has no length',
    ],
    [
      { sections: [a, b], windows: [{ between: ['a', 'b'], width: 2 }] },
      'windows[0]',
      'sections[0] ("a") and sections[1] ("b") do not face each other',
    ],
    [
      { sections: beside, windows: [{ between: ['a', 'b'], width: 21 }] },
      'windows[0].width',
      'at most 20 mm, the length of the wall between sections[0] ("a") and sections[2] ("b")',
    ],
    [
      { sections: beside, windows: [{ between: ['a', 'b'], width: 4, offset: -9 }] },
      'windows[0].offset',
      'at most 8 mm either way',
    ],
    [
      { sections: beside, windows: [{ between: ['a', 'b'], width: 4, offset: 5 }] },
      'windows[0]',
      'it touches sections[1]',
    ],
    [{ sections: beside, windows: [{ between: ['a', 'a'], width: 4 }] }, 'windows[0].between', '"a" twice'],
    [{ sections: beside, ports: ['a', 'z'] }, 'ports[1]', 'expected the name of a section'],
    [{ sections: beside, ports: ['a', 'a'] }, 'ports[1]', 'which is ports[0] too'],
    [{ sections: beside, ports: [] }, 'ports', 'a list of 1 to 9 names'],
    [
      { sections: [a, b, c], ports: ['a', 'b'] },
      'ports[1]',
      'the far end of sections[1] ("b"), where sections[2] ("c") is joined on',
    ],
    [
      { sections: [a, { ...b, ...from('a', '-z') }] },
      'ports',
      'the start of sections[0] ("a"), where sections[1] ("b") is joined on',
    ],
    [
      { sections: beside, cornerRadius: 8 },
      'cornerRadius',
      'at most 7 mm, the wall from a corner of sections[0] to sections[1]',
    ],
    [
      { sections: [{ ...a, posts: [{ x: 0, z: 19, radius: 1 }] }], ports: ['a'] },
      'sections[0].posts[0]',
      'touches the metal face at the end',
    ],
  ])('case %#', (plan, place, words) => {
    expect(checkDesign(design(plan))).toEqual([{ place, message: expect.stringContaining(words) }]);
  });
});
