import {
  assessDesign,
  checkDesign,
  getParameter,
  structureOf,
  withParameter,
  type Design,
} from '@castellan/core';
import { describe, expect, test } from 'vitest';
import { drawsOf } from '../../../../tools/testing/builds';
import { DIPLEXER_MASK, ONE_PORT, SAMPLE_PLANS, samplePlan } from '../../../../tools/testing/plans';
import {
  defaultMask,
  defaultTolerances,
  defaultVariables,
  estimateYield,
  optimize,
  resynthesize,
} from '../../src';
import { withBias } from '../../src/fit/bias';
import { spaceOf } from '../../src/optimize/space';
import { strayer } from '../../src/yield/stray';

const MM = 1e-3;
const [folded, diplexer, tee] = [
  samplePlan('folded', 9.6e9, 10.5e9),
  samplePlan('diplexer'),
  samplePlan('tee'),
];
const set = (design: Design, values: Record<string, number>): Design =>
  Object.entries(values).reduce((next, [path, value]) => withParameter(next, path, value * MM), design);

/** The samples, and some with walls that are flush on one side only. */
const PLANS: Record<string, Design> = {
  ...Object.fromEntries(SAMPLE_PLANS.map((name) => [name, samplePlan(name)])),
  'one-port': ONE_PORT,
  'arm at the start of its side': set(tee, { 'sections.arm.width': 18, 'sections.arm.from.offset': -2.43 }),
  'one-sided fold': set(folded, { 'sections[5].from.offset': 5.85, 'sections.c3.offset': 5.85 }),
  'window at the end of its wall': set(folded, { 'windows[0].offset': (16.915 - 3.5) / 2 }),
  'window as long as its wall': set(folded, { 'windows[0].offset': 0, 'windows[0].width': 16.915 }),
  'run out of the start': {
    ...tee,
    ports: ['back', 'right'],
    sections: [
      ...tee.sections,
      {
        name: 'back',
        from: { section: 'left', side: '-z', offset: 2 * MM },
        width: 18.86 * MM,
        length: 5 * MM,
      },
    ],
  },
};

/** Which pairs of walls lie in one plane where two blocks meet. */
const flushWalls = (design: Design): string => {
  const { blocks, openings } = structureOf(design);
  return openings
    .map(({ axis, blocks: [a, b] }) =>
      (axis === 'z' ? ['xMin', 'xMax'] : ['zMin', 'zMax']).map((wall) => blocks[a][wall] === blocks[b][wall]),
    )
    .join(' ');
};

describe.each(Object.entries(PLANS))('%s', (name, design) => {
  test('can be built however its default tolerances stray, and its flush walls stay flush', () => {
    const tolerances = defaultTolerances(design, { length: 0.05 * MM });
    const [strayed, draw] = [strayer(design, tolerances), drawsOf(1)];
    for (let trial = 0; trial < 30; trial++) {
      const built = strayed(tolerances.map(({ plusMinus }) => draw(-plusMinus, plusMinus)));
      expect(checkDesign(built)).toEqual([]);
      // A window is flush with the shorter of two cavities, which need not stay level with the other.
      if (!name.startsWith('window')) expect(flushWalls(built)).toBe(flushWalls(design));
    }
  });

  test.each([0.04 * MM, -0.04 * MM])('has every wall moved back by a bias of %f, and no port', (bias) => {
    const biased = withBias(design, bias);
    expect(checkDesign(biased)).toEqual([]);
    const [before, after] = [design, biased].map(structureOf);
    const leads = before.ports.map((lead) =>
      ['z', 'x'].map((axis) => after.blocks[lead].origin[axis] - before.blocks[lead].origin[axis]),
    );
    for (const moved of leads) moved.forEach((by, axis) => expect(by).toBeCloseTo(leads[0][axis], 12));
    before.blocks.forEach((block, i) => {
      const [axis, datum] = block.heading[1] === 'z' ? ['x', leads[0][1]] : ['z', leads[0][0]];
      expect(after.blocks[i][`${axis}Min`] - datum).toBeCloseTo(block[`${axis}Min`] - bias, 12);
      expect(after.blocks[i][`${axis}Max`] - datum).toBeCloseTo(block[`${axis}Max`] + bias, 12);
    });
  });

  test('has default variables that can each be moved both ways', () => {
    const variables = defaultVariables(design);
    if (!variables.length) return expect(design.sections.some(({ name }) => name === 'tee')).toBe(true);
    const { start, designAt } = spaceOf({ ...design, variables });
    for (const i of start.keys())
      for (const step of [-0.1 * MM, 0.1 * MM])
        expect(checkDesign(designAt(start.with(i, start[i] + step)))).toEqual([]);
  });
});

test("a folded filter's defaults are its openings, its cavities' short sides, its window and its runs", () => {
  expect(
    defaultVariables(folded)
      .map(({ parameter }) => parameter.replace('sections', ''))
      .join(' '),
  ).toBe(
    '[1].width [2].length [3].width [4].length [5].width [6].width [7].width [8].length [9].width windows[0].width',
  );
  expect(defaultTolerances(folded, { length: 1e-5 }).map(({ parameter }) => parameter)).toEqual(
    expect.arrayContaining([
      'windows[0].width',
      'windows[0].offset',
      'sections[5].from.offset',
      'sections[6].length',
    ]),
  );
});

test('a path by name and a path by index are one parameter', () => {
  const tolerances = ['sections.arm.width', 'sections[1].length'].map((parameter) => ({
    parameter,
    plusMinus: 1,
  }));
  const built = strayer(tee, tolerances)([0.1 * MM, 0.2 * MM]);
  for (const { parameter } of tolerances) expect(getParameter(built, parameter)).toBeCloseTo(23.16 * MM, 12);
  const variables = ['sections.c1.length', 'sections[2].length'].map((parameter) => ({
    parameter,
    min: 0,
    max: 1,
  }));
  const { start, designAt } = spaceOf({ ...folded, variables });
  expect(getParameter(designAt(start.map((x) => x + MM)), 'sections.c1.length')).toBeCloseTo(18.915 * MM, 12);
});

test('the optimiser moves a window and a run, by name, to meet a mask', () => {
  const tuned = [10.4175, 16.66, 6.0926, 18.4068].reduce(
    (design, size, i) =>
      set(design, {
        [`sections[${i + 1}].${i % 2 ? 'length' : 'width'}`]: size,
        [`sections[${9 - i}].${i === 1 ? 'length' : 'width'}`]: size,
      }),
    set(folded, { 'sections[5].width': 6.1503, 'windows[0].width': 1.75 }),
  );
  const mask = defaultMask(tuned);
  const variables = [
    { parameter: 'windows[0].width', min: 1 * MM, max: 6 * MM },
    { parameter: 'sections[7].from.offset', min: -3 * MM, max: 3 * MM },
    { parameter: 'sections.c3.width', min: 18 * MM, max: 19 * MM },
  ];
  const detuned = set(tuned, {
    'windows[0].width': 3,
    'sections[7].from.offset': 1.5,
    'sections.c3.width': 18.45,
  });
  const { startMargin, met } = optimize({ ...detuned, mask, variables }, { margin: 0 });
  expect(startMargin).toBeLessThan(0);
  expect(met).toBe(true);
});

describe('a diplexer', () => {
  test('gets a default mask for each channel', () => {
    expect(
      defaultMask(diplexer)
        .map(({ parameter }) => parameter)
        .join(),
    ).toMatch(/^S11(,S21)+,S11(,S31)+$/);
  });

  test('is tuned by its default variables, and then has a yield with an envelope for each port', () => {
    const start = { ...diplexer, mask: DIPLEXER_MASK, variables: defaultVariables(diplexer) };
    const { design, startMargin, met } = optimize(start, { margin: 1.5 });
    expect(startMargin).toBeLessThan(0);
    expect(met).toBe(true);
    expect(assessDesign(design).channels.every(({ figures }) => figures.worstReturnLoss > 16)).toBe(true);

    const yieldAt = (length) =>
      estimateYield(
        { ...design, tolerances: defaultTolerances(design, { length }).slice(0, 12) },
        { trials: 20, bias: length },
      );
    const [fine, coarse] = [1e-6, 1e-4].map(yieldAt);
    expect([fine.yield, fine.impossible, coarse.impossible]).toEqual([1, 0, 0]);
    expect(coarse.yield).toBeLessThan(0.5);
    expect(Object.keys(fine.envelope.others)).toEqual(['S31']);

    const { met: isCorrected, design: next } = resynthesize(design, withBias(design, 0.03 * MM), {
      margin: 0,
    });
    expect(isCorrected).toBe(true);
    expect(assessDesign(withBias(next, 0.03 * MM)).mask.verdict).toBe('pass');
  });
});

test('a one-port is optimised and strayed, and is not resynthesised', () => {
  const mask = [{ parameter: 'S11', start: 9.999e9, stop: 10.001e9, max: -12 }] as const;
  const { design, met } = optimize({ ...ONE_PORT, mask, variables: defaultVariables(ONE_PORT) });
  expect(met).toBe(true);
  const { envelope, trials } = estimateYield(
    { ...design, tolerances: defaultTolerances(design, { length: 1e-6 }) },
    { trials: 5 },
  );
  expect([trials, envelope.s21.nominal.length]).toEqual([5, 0]);
  expect(() => resynthesize(design, design)).toThrow('a one-port has no passband');
});
