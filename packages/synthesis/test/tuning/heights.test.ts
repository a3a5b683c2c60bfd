/** Every measurement here is synthetic: a simulated build with seeded noise. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  checkDesign,
  getParameter,
  hasHeightSteps,
  isHeightStep,
  sectionRoles,
  structureOf,
  withParameter,
  type Design,
} from '@castellan/core';
import { inRoot } from '@castellan/testing';
import { design } from '../../../core/test/solver/support';
import { samplePlan } from '../../../../tools/testing/plans';
import { defaultTolerances, defaultVariables, fitMeasurement, optimize, resynthesize } from '../../src';
import { withBias } from '../../src/fit/bias';
import { fittedChanges } from '../../src/fit/changes';
import { dimensionUnknowns } from '../../src/fit/dimensions';
import { cavityToFold } from '../../src/fold/layout';
import { spaceOf } from '../../src/optimize/space';
import { planYield } from '../../src/yield/plan';
import { strayer } from '../../src/yield/stray';
import { measure, MM, said, WR90 } from '../fit/support';

const example = (name): Design => {
  const { height, sections } = JSON.parse(readFileSync(inRoot(`examples/${name}.json`), 'utf8'));
  return design({ height, sections, sweep: [11] });
};
const guide = { width: 19.05, length: 6 };
const rib = (height) => ({ ...guide, length: 2, height });
const LOWPASS: Design = {
  ...design({
    height: 9.525,
    sections: [
      guide,
      rib(5.5),
      { ...guide, length: 4.5 },
      rib(3.4),
      { ...guide, length: 4.5 },
      rib(5.5),
      guide,
    ],
    sweep: [11],
  }),
  sweep: { start: 9e9, stop: 15e9, points: 121 },
};
const stub = (height) => ({ ...guide, length: 1.2, height, offsetY: (height - 2) / 2 });
const STUBS = design({ height: 2, sections: [guide, stub(8), guide, stub(7), guide], sweep: [11] });

const off = (source: Design, path: string, by: number) =>
  withParameter(source, path, getParameter(source, path) + by);
const paths = (list) =>
  list
    .map(({ parameter, linked = [] }) => [parameter, ...linked].join('=').replace(/sections/g, ''))
    .join(' ');
const floors = (source) => structureOf(source).blocks.map(({ rise }) => rise[0]);
const stepsOf = (source) => {
  const structure = structureOf(source);
  return structure.openings.map((opening) => isHeightStep(structure, opening));
};
const strayedOnce = (source, tolerances, seed) =>
  strayer(
    source,
    tolerances,
  )(
    fc
      .sample(fc.integer({ min: -1000, max: 1000 }), { seed, numRuns: tolerances.length })
      .map((n) => n * 1e-8),
  );

describe('ready-made sets', () => {
  test.each([
    ['a low-pass', LOWPASS, '[1].height=[5].height [2].length=[4].length [3].height'],
    ['stubs', STUBS, '[1].height [1].length [2].length [3].height [3].length'],
    ['a resonant iris', example('resonant-iris'), '[1].width [1].height'],
    ['a transformer', example('transformer-wr90-wr75'), '[1].width [1].height [1].length'],
  ])('vary the heights of %s', (_, source, expected) => {
    const variables = defaultVariables(source);
    expect(paths(variables)).toBe(expected);
    expect(checkDesign({ ...source, variables })).toEqual([]);
  });

  test('take a height that is stated for the same as one that is left out', () => {
    const stated = withParameter(WR90, 'sections[2].height', WR90.height);
    expect(defaultVariables(stated)).toEqual(defaultVariables(WR90));
    expect(defaultTolerances(stated, { length: 1e-5 })).toEqual(defaultTolerances(WR90, { length: 1e-5 }));
  });

  test('put a tolerance on each depth, and on the place of an opening only if it is off centre', () => {
    const tolerances = (source) => paths(defaultTolerances(source, { length: 1e-5 }));
    expect(tolerances(example('resonant-iris'))).toBe('[1].width [1].height [1].length');
    expect(tolerances(off(LOWPASS, 'sections[3].offsetY', MM))).toContain(
      '[2].height [2].length [3].height [3].offsetY',
    );
    expect(tolerances(STUBS)).not.toContain('offsetY');
  });

  test('know a rib for an iris, and do not fold at one', () => {
    expect(sectionRoles(LOWPASS).join(' ')).toBe('port iris cavity iris cavity iris port');
    expect(() => cavityToFold(LOWPASS, 2)).toThrow('the floor or ceiling steps at sections[3]');
  });
});

describe('straying', () => {
  const folded = samplePlan('folded');
  const { name, ...last } = folded.sections.at(-1)!;
  const tail = [
    { width: last.width, length: 2 * MM, height: 4 * MM },
    { ...last, name },
  ];
  const mixed = { ...folded, sections: [...folded.sections.slice(0, -1), last, ...tail] };

  test.each([
    ['a low-pass', LOWPASS],
    ['stubs', STUBS],
    ['a folded filter with a rib', mixed],
    ['a filter of one height', WR90],
  ])('adds no step in height to %s, and keeps it valid', (_, source) => {
    const { tolerances } = planYield(
      {
        ...source,
        tolerances: defaultTolerances(source, { length: 1e-5 }),
        mask: [{ parameter: 'S11', start: 10e9, stop: 10e9, max: 0 }],
      },
      { bias: 1e-5 },
    );
    for (let seed = 1; seed <= 10; seed++) {
      const build = strayedOnce(source, tolerances, seed);
      expect([checkDesign(build), stepsOf(build)]).toEqual([[], stepsOf(source)]);
      if (source === LOWPASS || source === STUBS)
        expect(new Set(build.sections.map(({ width, offset }) => `${width} ${offset}`)).size).toBe(1);
      if (source === STUBS) expect(new Set(floors(build)).size).toBe(1);
    }
  });

  test('keeps every shared floor and ceiling of a random chain shared, and its ready-made sets valid', () => {
    const section = fc.record({
      width: fc.constantFrom(12, 20, 20, 20),
      length: fc.constantFrom(2, 7),
      height: fc.constantFrom(undefined, 2, 4, 6),
      offsetY: fc.constantFrom(0, 0, -1, 1, 2),
    });
    const chains = fc
      .array(section, { minLength: 3, maxLength: 8 })
      .map((sections) => design({ height: 4, sections }))
      .filter((source) => !checkDesign(source).length);
    const shared = (source) =>
      structureOf(source)
        .blocks.slice(0, source.sections.length)
        .flatMap(({ rise }, i, blocks) => rise.map((at, end) => at === blocks[i - 1]?.rise[end]));
    fc.sample(chains, { seed: 3, numRuns: 100 }).forEach((source, seed) => {
      const tolerances = defaultTolerances(source, { length: 1e-5 });
      expect(checkDesign({ ...source, tolerances, variables: defaultVariables(source) })).toEqual([]);
      const build = strayedOnce(source, tolerances, seed);
      expect([checkDesign(build), shared(build)]).toEqual([[], shared(source)]);
    });
  });

  test("moves a stated height with the design's, where they are one cut", () => {
    const stated = withParameter(WR90, 'sections[2].height', WR90.height);
    const tolerances = ['height', 'sections[4].height'].map((parameter) => ({ parameter, plusMinus: 1 }));
    const build = strayer(stated, tolerances)([1e-5, 2e-5]);
    expect(hasHeightSteps(structureOf(build))).toBe(false);
    expect(getParameter(build, 'sections[7].height')).toBeCloseTo(WR90.height + 3e-5, 12);
  });

  test('a bias deepens every section and thins every rib', () => {
    const { height, sections } = withBias(LOWPASS, 0.01 * MM);
    expect(
      [height, sections[1].height, sections[1].length, sections[2].length].map((size) => size / MM),
    ).toEqual([9.545, 5.52, 1.98, 4.52].map((size) => expect.closeTo(size, 9)));
    expect(fittedChanges(LOWPASS, withBias(LOWPASS, 0.01 * MM)).map(({ path }) => path)).not.toContain(
      'sections[2].height',
    );
    expect(withBias(WR90, 0.01 * MM).height).toBe(WR90.height);
  });
});

describe('optimising', () => {
  test('a stub grows at its free end, unless its offsetY is a variable too', () => {
    const height = { parameter: 'sections[1].height', min: 0, max: 1 };
    expect(new Set(floors(spaceOf({ ...STUBS, variables: [height] }).designAt([9 * MM])))).toEqual(
      new Set([0]),
    );
    const variables = [height, { ...height, parameter: 'sections[1].offsetY' }];
    expect(floors(spaceOf({ ...STUBS, variables }).designAt([9 * MM, 3 * MM]))[1]).toBeCloseTo(-0.5 * MM, 12);
  });

  test('matches a low-pass by its ready-made variables', () => {
    const mask = [{ parameter: 'S11', start: 10.7e9, stop: 11.7e9, max: -25 }] as const;
    const result = optimize({ ...LOWPASS, mask, variables: defaultVariables(LOWPASS) }, { margin: 0 });
    expect([result.startMargin < 0, result.met]).toEqual([true, true]);
    expect(result.design.sections[5].height).toBe(result.design.sections[1].height);
  });
});

describe('fitting', () => {
  test('knows the parts by their roles', () => {
    const labels = (source) =>
      dimensionUnknowns(source)
        .map(({ label }) => label)
        .join(', ');
    expect(labels(LOWPASS)).toBe(
      'opening 1 height, cavity 1 length, opening 2 height, cavity 2 length, opening 3 height',
    );
    expect(labels(STUBS)).toBe('stub 1 height, stub 1 length, cavity 1 length, stub 2 height, stub 2 length');
    expect(labels(example('resonant-iris'))).toBe('opening 1 width, opening 1 height');
  });

  test('finds a gap that is too tall, and corrects the next drawing', () => {
    const built = off(LOWPASS, 'sections[3].height', 0.15 * MM);
    const fit = fitMeasurement(LOWPASS, measure(built, { noise: 2e-4 }), { vary: ['dimensions'] });
    expect(said(fit, 'finding')).toEqual([expect.stringMatching(/^Opening 2 is 1[456]\d µm too tall\.$/)]);
    const mask = [{ parameter: 'S11', start: 10.7e9, stop: 11.7e9, max: -3 }] as const;
    const next = resynthesize({ ...LOWPASS, mask }, fit.design).design;
    expect(next.sections[3].height / MM).toBeCloseTo(3.25, 1);
  });

  test('finds a bias', () => {
    const fit = fitMeasurement(LOWPASS, measure(withBias(LOWPASS, 0.03 * MM), { noise: 2e-4 }), {
      vary: ['bias'],
    });
    expect(said(fit, 'finding')).toEqual([expect.stringMatching(/^Every wall lies (29|30)(\.\d)? µm back/)]);
  });
});
