import {
  assessDesign,
  checkDesign,
  cx,
  fixedSolver,
  simulate,
  SPEED_OF_LIGHT,
  sParameter,
  withParameter,
} from '@castellan/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Ladder } from '../../src/solver/ladder';
import { design, distance, fiveIris, kindsOf, magnitude, section, WR90 } from './support';

const guide = (length, more) => section(WR90, length, more);
const lowered = (length, height, more) => guide(length, { height, ...more });
const crystal = (rotation, ordinary = 2, extraordinary = 3) => ({
  permittivity: { ordinary, extraordinary },
  rotation,
});
const kindsIn = (structure) => {
  const ladder = new Ladder(structure, Float64Array.from(structure.sweep.frequencies), 1e-4);
  return ladder.model(ladder.firstLevel).plan.depth?.kinds;
};

/** The power that leaves in all the given waves, for one watt into port 1. */
const powerOut = (waves, point = 0) =>
  waves.reduce((sum, { s }) => sum + [0, 1, 4, 5].reduce((part, i) => part + s[8 * point + i] ** 2, 0), 0);

/** S of a slab between two like guides, from the admittances and the slab's phase. */
function slab(outside, inside, phase) {
  const r = (outside - inside) / (outside + inside);
  const turn = cx.polar(1, -phase);
  const loop = cx.sub(cx.complex(1), cx.scale(cx.mul(turn, turn), r * r));
  const s11 = cx.div(cx.scale(cx.sub(cx.complex(1), cx.mul(turn, turn)), r), loop);
  const s21 = cx.div(cx.scale(turn, 1 - r * r), loop);
  return [s11, s21, s21, s11].flatMap(({ re, im }) => [re, im]);
}

const K = (2 * Math.PI * 1e10) / SPEED_OF_LIGHT;
const betaIn = (permittivity) => Math.sqrt(K * K * permittivity - ((1000 * Math.PI) / WR90) ** 2);

describe('random steps in both planes', () => {
  const inner = fc.record({
    width: fc.constantFrom(WR90, WR90, 14, 26),
    height: fc.constantFrom(10.16, 3, 6, 12),
    length: fc.constantFrom(0, 0.5, 4, 15),
    offset: fc.constantFrom(0, 0, 2),
    offsetY: fc.constantFrom(0, 0, -1, 2.08),
    medium: fc.constantFrom(undefined, undefined, 'plain', 'aligned'),
  });
  const media = { plain: { permittivity: 2.2 }, aligned: { permittivity: { x: 1.5, y: 2.5, z: 2 } } };
  const chains = fc
    .sample(fc.array(inner, { minLength: 1, maxLength: 2 }), { seed: 14, numRuns: 14 })
    .map((sections) => design({ media, sections: [guide(3), ...sections, guide(0)], sweep: [10.3] }))
    .filter((chain) => checkDesign(chain).length === 0);
  const solved = (chain) => simulate(chain, { tolerance: 2e-3 });

  test.each([...chains.keys()])('chain %i is lossless, and the same upside down and backwards', (i) => {
    const chain = chains[i];
    const { s, converged } = solved(chain);
    expect(converged).toBe(true);
    expect(powerOut([{ s }])).toBeCloseTo(1, 6);
    const flipped = chain.sections.map((each) => ({ ...each, offsetY: -(each.offsetY ?? 0) })).reverse();
    const back = solved({ ...chain, sections: flipped }).s;
    expect(
      distance(
        [6, 7, 4, 5, 2, 3, 0, 1].map((k) => back[k]),
        s,
      ),
    ).toBeLessThan(1e-5);
  });
});

describe('the vector cell gives the two-dimensional answers', () => {
  test.each([
    [undefined, 1e-4],
    [5.8e7, 2e-4],
    [1.4e6, 6e-4],
  ])('of an iris filter, with a conductivity of %s', (wallConductivity, limit) => {
    const sections = [
      guide(4),
      section(11, 2, { offset: 1 }),
      guide(16),
      section(11, 1, { medium: 'fill' }),
      guide(4),
    ];
    const flat = design({
      sections,
      wallConductivity,
      media: { fill: { permittivity: 1.5, lossTangent: 1e-3 } },
      sweep: [9, 10.1, 12],
    });
    // A step of a ten-thousandth of a micron changes nothing, but every cell must allow for it.
    const stepped = [1, 3].reduce(
      (changed, i) => withParameter(changed, `sections[${i}].height`, flat.height - 1e-10),
      flat,
    );
    expect(new Set(kindsIn(stepped))).toEqual(new Set(['vector']));
    expect(distance(simulate(stepped).s, simulate(flat).s)).toBeLessThan(limit);
  });

  test.each([[undefined], [5.8e7]])(
    'of an inductive iris on its side, driven in TE01, with a conductivity of %s',
    (wallConductivity) => {
      const upright = design({
        sections: [guide(4), section(9, 2, { offset: 3 }), guide(17), section(12, 1), guide(4)],
        wallConductivity,
      });
      const sections = upright.sections.map(({ width, length, offset }) => ({
        width: upright.height,
        length,
        height: width,
        offsetY: offset,
      }));
      expect(
        distance(simulate({ ...upright, sections }, { mode: 'TE01' }).s, simulate(upright).s),
      ).toBeLessThan(2e-4);
    },
  );

  test('of a capacitive iris, whose guide is a hair narrower', () => {
    const [cosine, vector] = [WR90, WR90 - 1e-5].map((width) =>
      simulate(design({ sections: [guide(3), section(width, 1, { height: 3, offsetY: 1 }), guide(3)] })),
    );
    expect(distance(vector.s, cosine.s)).toBeLessThan(1e-4);
  });
});

test('a thin capacitive iris has the susceptance of its closed form', () => {
  const { s } = simulate(design({ height: 0.5, sections: [guide(0), lowered(0, 0.1), guide(0)] }), {
    tolerance: 1e-6,
  });
  const susceptance =
    (2 * betaIn(1) * 0.0005 * Math.log(1 / Math.sin((Math.PI * 0.1) / (2 * 0.5)))) / Math.PI;
  // S21 = 2 / (2 + jB)
  expect(cx.div(cx.complex(2), cx.complex(s[4], s[5])).im / susceptance).toBeCloseTo(1, 3);
});

test('a closed end behind a step is a short', () => {
  const sections = [guide(3, { name: 'in' }), lowered(40, 4)];
  const [s11, s21, s22] = [
    [1, 1],
    [2, 1],
    [2, 2],
  ].map(([i, j]) => sParameter(simulate(design({ sections })), 0, i, j));
  const expected = cx.sub(s11, cx.div(cx.mul(s21, s21), cx.add(cx.complex(1), s22)));
  expect(distance(simulate(design({ sections, ports: ['in'] })).s, [expected.re, expected.im])).toBeLessThan(
    1e-5,
  );
});

test("the response is smooth at an inner section's cutoffs and resonances", () => {
  const stub = design({ sections: [lowered(3, 4), section(20, 12, { height: 16 }), lowered(3, 4)] });
  for (const [m, n, p] of [
    [1, 0, 0],
    [1, 0, 1],
    [1, 2, 0],
    [1, 2, 1],
  ]) {
    const at = (SPEED_OF_LIGHT / 2) * Math.hypot(m / 0.02, n / 0.016, p / 0.012);
    const { s } = simulate(stub, { frequencies: [at * (1 - 1e-6), at, at * (1 + 1e-6)], tolerance: 1e-2 });
    expect(
      distance(
        s.subarray(8, 16),
        s.subarray(0, 8).map((value, i) => (value + s[16 + i]) / 2),
      ),
    ).toBeLessThan(1e-6);
  }
});

test('a long, low guide loses what its own height says', () => {
  const solved = (height, sections) => simulate(design({ height, sections, wallConductivity: 1e6 }));
  const [short, long] = [200, 400].map((length) =>
    solved(10.16, [lowered(0, 2), lowered(length, 2.0000001), lowered(0, 2)]),
  );
  const expected = solved(2, [guide(200)]);
  expect(
    cx.abs(
      cx.sub(cx.div(sParameter(long, 0, 2, 1), sParameter(short, 0, 2, 1)), sParameter(expected, 0, 2, 1)),
    ),
  ).toBeLessThan(1e-4);
});

describe('a tilted crystal', () => {
  const slabOf = (rotation, more) =>
    design({
      media: { fill: crystal(rotation) },
      sections: [guide(0), guide(6, { medium: 'fill' }), guide(0)],
      ...more,
    });

  test.each([
    [{ beta: 0.05 }, 2],
    [{ beta: 89.95 }, 3],
    [{ beta: 90, psi: 0.05 }, 3],
    [{ beta: 90, psi: 89.95 }, 2],
  ])('tends to the closed form at %o', (rotation, permittivity) => {
    const tilted = slabOf(rotation);
    const result = simulate(tilted, { tolerance: 1e-6 });
    expect(result.warnings).toEqual([]);
    expect(
      distance(result.s, slab(betaIn(1), betaIn(permittivity), 0.006 * betaIn(permittivity))),
    ).toBeLessThan(3e-6);
  });

  test('departs from εyy alone as the square of the tilt', () => {
    const departure = (beta) => {
      const permittivity = 2 + Math.sin((beta * Math.PI) / 180) ** 2;
      expect(kindsIn(slabOf({ beta }))).toContain('crystal');
      return distance(
        simulate(slabOf({ beta }), { tolerance: 1e-6 }).s,
        slab(betaIn(1), betaIn(permittivity), 0.006 * betaIn(permittivity)),
      );
    };
    expect(departure(4) / departure(2)).toBeCloseTo(4, 1);
  });

  test('keeps the fast path in a thin guide, with no warning', () => {
    const thin = slabOf({ beta: 1 }, { height: 0.05 });
    expect(new Set(kindsIn(thin))).toEqual(new Set(['flat']));
    expect(simulate(thin).warnings).toEqual([]);
  });

  test('is approximated with a warning round a post, and in a port', () => {
    const media = { fill: crystal({ beta: 45 }) };
    const posts = [{ x: 0, z: 3, radius: 0.5 }];
    for (const sections of [
      [guide(2), guide(6, { medium: 'fill', posts }), guide(2)],
      [guide(2), guide(6, { medium: 'fill' })],
    ])
      expect(kindsOf(simulate(design({ media, sections })))).toEqual(['tilted-axis']);
  });

  test('loses what an aligned one does, as its tilt vanishes', () => {
    const lossy = (beta) =>
      simulate(
        design({
          wallConductivity: 1.4e6,
          media: { fill: { ...crystal({ beta }), lossTangent: 0.01 } },
          sections: [guide(2), section(16, 6, { medium: 'fill', height: 5 }), guide(2)],
        }),
      );
    expect(distance(lossy(0.5).s, lossy(0).s)).toBeLessThan(1.5e-4);
  });
});

describe('mixed designs', () => {
  const transformer = [lowered(9, 7), lowered(4, 5)];
  const milled = (stretch, more) => {
    const { sections } = fiveIris();
    const inMillimetres = sections.map(({ width, length }) => section(1e3 * width, 1e3 * length));
    return design({
      sections: [...inMillimetres.slice(0, -1), guide(stretch), ...transformer],
      cornerRadius: 1,
      sweep: [9.9, 10.05],
      ...more,
    });
  };
  const through = (a, b) => {
    const [[a11, a21, a22], [b11, b21]] = [a, b].map((network) =>
      [
        [1, 1],
        [2, 1],
        [2, 2],
      ].map(([i, j]) => sParameter(network, 0, i, j)),
    );
    const loop = cx.sub(cx.complex(1), cx.mul(a22, b11));
    return [cx.add(a11, cx.div(cx.mul(cx.mul(a21, a21), b11), loop)), cx.div(cx.mul(a21, b21), loop)].flatMap(
      ({ re, im }) => [re, im],
    );
  };

  test.each([[undefined], [5.8e7]])(
    'a milled filter and a transformer are their cascade, with a conductivity of %s',
    (wallConductivity) => {
      const whole = milled(40, { wallConductivity });
      const [filter, steps] = [
        whole.sections.slice(0, -2),
        [{ ...whole.sections[0], length: 0 }, ...whole.sections.slice(-2)],
      ];
      const result = simulate(whole);
      expect(result.warnings).toEqual([]);
      const expected = through(
        simulate({ ...whole, sections: filter }),
        simulate({ ...whole, sections: steps }),
      );
      expect(
        distance(
          [0, 1, 4, 5].map((i) => result.s[i]),
          expected,
        ),
      ).toBeLessThan(2e-4);
      expect(kindsIn(whole).filter((kind) => kind === 'vector').length).toBeLessThanOrEqual(3);
    },
  );

  test('a stretch that is too short says how long it must be, and that length serves', () => {
    const [{ kind, message }] = simulate(milled(3)).warnings;
    expect(kind).toBe('not-converged');
    const [, needed] = message.match(
      /sections\[10\] is solved only .* is 2 mm long, and must be at least ([\d.]+) mm/,
    );
    expect(simulate(milled(1 + Number(needed))).warnings).toEqual([]);
  });

  test('a verdict that a short stretch could turn is left open', () => {
    const short = milled(3);
    const level = 20 * Math.log10(magnitude(simulate(short), 0, 1, 1));
    const verdictAt = (max) =>
      assessDesign({ ...short, mask: [{ parameter: 'S11', start: 9.9e9, stop: 9.9e9, max }] }).mask.verdict;
    expect([level + 0.002, level + 3].map(verdictAt)).toEqual(['incomplete', 'pass']);
  });

  test('a crystal keeps its axes when its run turns', () => {
    const bend = (rotation, first, second) =>
      design({
        media: { fill: crystal(rotation) },
        sections: [
          ...first,
          guide(WR90, { name: 'corner' }),
          guide(25, { from: { section: 'corner', side: '+x' } }),
          ...second,
        ],
      });
    const slab = [guide(4, { medium: 'fill', height: 7 }), guide(1)];
    const turned = simulate(bend({ beta: 40 }, [guide(0)], slab), { tolerance: 1e-3 });
    // Seen from the other port and mirrored, the design's z is the old −x, and its x the old −z.
    const straight = bend({ beta: 90, psi: 50 }, [...slab.toReversed(), guide(25)], []);
    const back = simulate(
      { ...straight, sections: straight.sections.with(-1, { ...straight.sections.at(-1), length: 0 }) },
      { tolerance: 1e-3 },
    );
    expect(
      distance(
        [6, 7, 4, 5, 2, 3, 0, 1].map((k) => back.s[k]),
        turned.s,
      ),
    ).toBeLessThan(5e-4);
  });

  test('no stretch serves where the mode that it must stop travels', () => {
    const sections = [
      guide(8, { posts: [{ x: 3, z: 3, radius: 1 }] }),
      guide(30),
      lowered(5, 6, { offsetY: 2 }),
    ];
    const { warnings, converged } = simulate(design({ sections, sweep: [17] }));
    expect(converged).toBe(false);
    expect(warnings[0].message).toMatch(/TE[01]1 travels in that guide, so no length of it is enough/);
  });

  test('a junction may have a transformer on each arm', () => {
    const arm = (name, side) => [
      guide(16, { from: { section: 'tee', side } }),
      lowered(9, 7),
      lowered(4, 5, { name }),
    ];
    const tee = design({
      sections: [
        guide(5, { name: 'in' }),
        guide(WR90, { name: 'tee' }),
        ...arm('a', '+x'),
        ...arm('b', '-x'),
      ],
      ports: ['in', 'a', 'b'],
    });
    const result = simulate(tee);
    expect(result.warnings).toEqual([]);
    expect(Math.hypot(...[1, 2, 3].map((port) => magnitude(result, 0, port, 1)))).toBeCloseTo(1, 6);
    expect(cx.abs(cx.sub(sParameter(result, 0, 2, 1), sParameter(result, 0, 3, 1)))).toBeLessThan(1e-8);
  });

  test('a plain filter is solved in two dimensions away from its transformer', () => {
    const kinds = kindsIn(milled(30, { cornerRadius: 0 }));
    expect(kinds).toEqual([...Array(10).fill('flat'), 'vector', 'vector', 'vector']);
  });

  test.each([
    [
      { cornerRadius: 1, sections: [guide(5), section(15, 2, { height: 3 }), guide(5)] },
      'cornerRadius',
      'has a rounded corner right where the height steps',
    ],
    [
      { sections: [guide(5, { septa: [{ x: 0, thickness: 1 }] }), lowered(5, 4)] },
      'sections[0]',
      'has a septum right where the height steps to sections[1]',
    ],
    [
      {
        media: { w: { wires: { radius: 0.05, spacing: 3 } } },
        sections: [guide(5), lowered(5, 4, { medium: 'w' })],
      },
      'sections[1]',
      'homogenised wires or rings',
    ],
    [
      { sections: [guide(30, { name: 'a' }), lowered(5, 4, { from: { section: 'a', side: '+x' } })] },
      'sections[0]',
      'an opening in its side',
    ],
    [
      { sections: [guide(5), lowered(5, 4, { offsetY: 8 })] },
      'sections[1]',
      'does not overlap sections[0], which spans y = 0 mm to 10.16 mm',
    ],
  ])('what cannot be solved is refused with the reason, case %#', (parts, place, words) => {
    expect(checkDesign(design(parts))[0]).toEqual({ place, message: expect.stringContaining(words) });
  });
});

describe('other modes', () => {
  test('TE20 in a guide is TE10 in one half as wide', () => {
    const steps = (width) =>
      design({
        sections: [section(width, 3), section(width, 4, { height: 3 }), section(width, 3)],
        sweep: [15],
      });
    expect(distance(simulate(steps(WR90), { mode: 'TE20' }).s, simulate(steps(WR90 / 2)).s)).toBeLessThan(
      2e-5,
    );
  });

  test('TE20 passes a thin septum down the middle', () => {
    const split = design({
      sections: [guide(3), guide(10, { septa: [{ x: 0, thickness: 1e-4 }] }), guide(3)],
      sweep: [15],
    });
    expect(magnitude(simulate(split, { mode: 'TE20' }), 0, 2, 1)).toBeCloseTo(1, 5);
  });

  test('TM11 travels at its own speed, and is cut off below it', () => {
    const plain = design({ sections: [guide(10)], sweep: [15, 20] });
    const result = simulate(plain, { mode: 'TM11' });
    const beta = Math.sqrt(4 * K * K - (Math.PI / 0.02286) ** 2 - (Math.PI / 0.01016) ** 2);
    expect(cx.abs(cx.sub(sParameter(result, 1, 2, 1), cx.polar(1, -0.01 * beta)))).toBeLessThan(1e-8);
    expect(result.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('below cutoff for TM11 at 15 GHz'),
    ]);
  });

  test('the power that TE10 lacks leaves in the others, and a warning names them', () => {
    const askew = design({
      sections: [guide(2), section(15, 2, { height: 5, offset: 2, offsetY: 2 }), guide(2)],
      sweep: [17],
    });
    const result = simulate(askew, { tolerance: 1e-2, otherModes: ['TE20', 'TE01', 'TE11', 'TM11'] });
    expect(powerOut([result, ...result.otherModes])).toBeCloseTo(1, 6);
    for (const waves of result.otherModes) expect(powerOut([waves])).toBeGreaterThan(1e-4);
    const stepped = simulate(
      design({ sections: [guide(2), lowered(2, 5, { offsetY: 2 }), guide(2)], sweep: [17] }),
    );
    expect(stepped.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('leaves in TE11 and higher modes'),
    ]);
  });

  test('a mode that does not exist, or that cannot pass a post, is refused', () => {
    expect(() => simulate(fiveIris(), { mode: 'TM10' })).toThrow(
      'mode: found "TM10"; expected a mode of a rectangular guide',
    );
    const post = design({ sections: [guide(10, { posts: [{ x: 0, z: 5, radius: 1 }] })] });
    expect(() => simulate(post, { mode: 'TE01' })).toThrow('sections[0]: has a post');
  });
});

test('a fixed solver is smooth in a height, and follows a variant that steps where its design did not', () => {
  const base = design({ sections: [guide(3), lowered(2, 4), guide(6), guide(2), guide(3)] });
  const solver = fixedSolver(base, [1e10]);
  const at = (path, value) => solver.prepare(withParameter(base, path, value))([1e10]).s;
  const [below, middle, above] = [-1e-7, 0, 1e-7].map((step) => at('sections[1].height', 0.004 + step));
  expect(
    distance(
      middle,
      below.map((value, i) => (value + above[i]) / 2),
    ),
  ).toBeLessThan(1e-9);
  for (const [path, value] of [
    ['sections[3].height', 0.006],
    ['sections[1].offsetY', 0.001],
    ['sections[1].width', 0.02],
  ])
    expect(distance(at(path, value), simulate(withParameter(base, path, value)).s)).toBeLessThan(2e-4);
});
