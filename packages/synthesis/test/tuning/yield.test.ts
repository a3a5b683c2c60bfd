import { readFileSync } from 'node:fs';
import { assessDesign, convertDesign, findRoot, toSI, withParameter, type Design } from '@castellan/core';
import { describe, expect, it } from 'vitest';
import {
  defaultTolerances,
  defaultVariables,
  estimateYield,
  maskMargins,
  optimize,
  planYield,
  summarizeYield,
  synthesize,
  trialRunner,
  wilsonInterval,
} from '../../src';
import { withBias } from '../../src/fit/bias';
import { strayer } from '../../src/yield/stray';
import { deviation } from '../../src/yield/trials';
import { CERAMIC, FOUR_POLES, POSTS } from '../filter/specifications';

const { design } = synthesize(FOUR_POLES);
const ONE_SIDED = convertDesign(
  JSON.parse(readFileSync(new URL('one-sided.json', import.meta.url), 'utf8')),
  toSI,
);
const within = (d: Design, options): Design => ({ ...d, tolerances: defaultTolerances(d, options) });

describe('yield', () => {
  it('is the share of one tolerance that lies between the two points of failure', () => {
    const [parameter, plusMinus] = ['sections[4].length', 30e-6];
    const marginAt = (by) =>
      maskMargins(withParameter(design, parameter, design.sections[4].length + by)).margin + 3;
    const [low, high] = [-plusMinus, plusMinus].map((end) => findRoot(marginAt, 0, end, 1e-8));
    const result = estimateYield(
      { ...design, tolerances: [{ parameter, plusMinus }] },
      { trials: 600, relax: 3 },
    );
    expect(result.interval[0]).toBeLessThan((high - low) / (2 * plusMinus));
    expect(result.interval[1]).toBeGreaterThan((high - low) / (2 * plusMinus));
    expect(result.nominalMargin).toBeCloseTo(marginAt(0), 1);
    expect(result.sensitivities[0].marginLoss).toBeCloseTo(
      marginAt(0) - Math.min(marginAt(-plusMinus), marginAt(plusMinus)),
      1,
    );
  });

  it('depends on the seed, and not on how the trials are shared out', () => {
    const summary = (seed, cuts) => {
      const plan = planYield(within(design, { length: 10e-6 }), { trials: 30, seed });
      return summarizeYield(
        plan,
        cuts.map(([from, to]) => trialRunner(plan)(from, to)),
      );
    };
    expect(
      summary(5, [
        [19, 30],
        [0, 7],
        [7, 19],
      ]),
    ).toEqual(summary(5, [[0, 30]]));
    expect(summary(6, [[0, 30]]).margins).not.toEqual(summary(5, [[0, 30]]).margins);
  });

  it('has an envelope around the nominal response, and ranks the middle cavities first', () => {
    const { envelope, sensitivities } = estimateYield(within(design, { length: 10e-6 }), { trials: 25 });
    const { min, nominal, max } = envelope.s21;
    expect([min[0] < nominal[0], nominal[0] < max[0], max[0] - min[0] < 1]).toEqual([true, true, true]);
    expect(sensitivities.slice(0, 2).map(({ parameter }) => parameter)).toEqual([
      'sections[4].length',
      'sections[6].length',
    ]);
  });

  it('varies the permittivity that the field sees, to which it is sensitive, and the other, to which it is not', () => {
    const { sensitivities } = estimateYield(within(synthesize(CERAMIC).design, { permittivity: 0.005 }), {
      trials: 1,
    });
    expect(sensitivities).toEqual([
      {
        parameter: 'media.fill.permittivity.extraordinary',
        plusMinus: 0.315,
        marginLoss: expect.toSatisfy((loss) => loss > 3),
      },
      { parameter: 'media.fill.permittivity.ordinary', plusMinus: 0.3355, marginLoss: expect.closeTo(0, 6) },
    ]);
  });

  it("moves a post filter's whole channel as one width", () => {
    const posts = synthesize(POSTS).design;
    const { sensitivities } = estimateYield(within(posts, { length: 10e-6 }), { trials: 1 });
    const widths = sensitivities.filter(({ parameter }) => parameter.endsWith('width'));
    const marginAt = (by) =>
      maskMargins({ ...posts, sections: posts.sections.map((s) => ({ ...s, width: s.width + by })) }).margin;
    expect(sensitivities).toHaveLength(13);
    expect(widths).toHaveLength(1);
    expect(widths[0].marginLoss).toBeCloseTo(marginAt(0) - Math.min(marginAt(10e-6), marginAt(-10e-6)), 1);
  });

  it('counts a build that cannot exist as failed', () => {
    const result = estimateYield(
      { ...design, tolerances: [{ parameter: 'sections[1].length', plusMinus: 4e-3 }] },
      { trials: 40, relax: 30 },
    );
    expect(result.impossible).toBeGreaterThan(3);
    expect(result.passed).toBe(40 - result.impossible);
  });

  it('moves each opening sideways too, unless it is flush with a wall', () => {
    const offsetsOf = (d) =>
      defaultTolerances(d, { length: 1e-5 }).flatMap(
        ({ parameter }) => parameter.match(/\d+(?=\]\.offset)/) ?? [],
      );
    expect(offsetsOf(design)).toEqual(['1', '3', '5', '7', '9']);
    expect(offsetsOf(ONE_SIDED)).toEqual([]);
  });

  it('adds a bias that is common to all dimensions', () => {
    const marginAt = (bias) => maskMargins(withBias(design, bias)).margin + 3;
    const [low, high] = [-8e-6, 8e-6].map((end) => findRoot(marginAt, 0, end, 1e-9));
    const { interval, sensitivities } = estimateYield(design, { trials: 200, relax: 3, bias: 8e-6 });
    expect((high - low) / 16e-6).toSatisfy(
      (share) => interval[0] < share && share < interval[1] && share < 0.9,
    );
    expect(sensitivities).toMatchObject([{ parameter: 'bias', plusMinus: 8e-6 }]);
    expect(() => estimateYield(design, { bias: NaN })).toThrow(/^bias: found NaN/);
  });

  it('follows a narrow line as it moves from build to build', () => {
    const shifted = withParameter(design, 'sections[3].offset', 20e-6);
    const mask = [{ parameter: 'S21', start: 15.2e9, stop: 15.45e9, max: 0 }];
    const quiet = assessDesign({ ...design, mask }).mask.limits[0].worst.level;
    const tolerances = [{ parameter: 'sections[4].length', plusMinus: 10e-6 }];
    const strayed = { ...shifted, tolerances, mask: [{ ...mask[0], max: quiet + 0.5 }] };
    const plan = planYield(strayed, { trials: 6 });
    const expected = Array.from(
      { length: 6 },
      (_, trial) => maskMargins(strayer(strayed, tolerances)([deviation(tolerances[0], 1, trial, 0)])).margin,
    );
    expect(Math.max(...expected)).toBeLessThan(0);
    expect([...trialRunner(plan)(0, 6).margins]).toEqual(expected.map((margin) => expect.closeTo(margin, 1)));
  });

  it('says what is missing', () => {
    expect(() => estimateYield(design)).toThrow(/tolerances: missing/);
    expect(() => estimateYield(design, { trials: 0.5 })).toThrow(/trials/);
  });
});

describe('an iris that is flush with one wall', () => {
  const walls = (d, side) => d.sections.map(({ offset = 0, width }) => offset + (side * width) / 2);

  it('has the yield of builds that stay flush', () => {
    const mask = [{ ...ONE_SIDED.mask[0], max: -17.3 }];
    const { interval } = estimateYield({ ...ONE_SIDED, mask }, { trials: 300 });
    expect(0.65).toSatisfy((share) => interval[0] < share && share < interval[1]);
  });

  it('stays flush whichever widths stray, also where irises alternate', () => {
    const flip = (section, i) => (i % 4 === 3 ? { ...section, offset: -section.offset } : section);
    const alternating = { ...ONE_SIDED, sections: ONE_SIDED.sections.map(flip) };
    for (const nominal of [ONE_SIDED, alternating]) {
      const tolerances = defaultTolerances(nominal, { length: 2e-5 });
      const built = strayer(nominal, tolerances)(tolerances.map((each, i) => deviation(each, 1, 0, i)));
      for (let i = 1; i < 10; i += 2) {
        const wall = walls(built, Math.sign(nominal.sections[i].offset));
        expect(built.sections[i].width).not.toBe(nominal.sections[i].width);
        expect([wall[i - 1], wall[i + 1]]).toEqual([
          expect.closeTo(wall[i], 12),
          expect.closeTo(wall[i], 12),
        ]);
      }
    }
  });

  it('stays flush under the optimiser', () => {
    const start = { ...ONE_SIDED, mask: [{ ...ONE_SIDED.mask[0], max: -24 }] };
    const { design: tuned, met } = optimize({ ...start, variables: defaultVariables(start) });
    expect(met).toBe(true);
    expect(Math.abs(tuned.sections[1].width - start.sections[1].width)).toBeGreaterThan(1e-5);
    expect(walls(tuned, -1)).toEqual(tuned.sections.map(() => expect.closeTo(-11.43e-3, 12)));
  });
});

it("gives Wilson's interval", () => {
  expect(wilsonInterval(81, 263)).toEqual([expect.closeTo(0.2553, 4), expect.closeTo(0.3662, 4)]);
  expect(wilsonInterval(20, 20)).toEqual([expect.closeTo(0.8389, 4), 1]);
});

it.each([
  ['uniform', 1 / Math.sqrt(3)],
  ['normal', 1 / 3],
] as const)('draws %s deviations that are centred and independent', (distribution, spread) => {
  const draw = (trial, index) => deviation({ parameter: '', plusMinus: 1, distribution }, 1, trial, index);
  const mean = (f) => Array.from({ length: 20_000 }, (_, trial) => f(trial)).reduce((a, b) => a + b) / 20_000;
  expect(Math.abs(mean((t) => draw(t, 0)))).toBeLessThan(0.015);
  expect(Math.sqrt(mean((t) => draw(t, 0) ** 2))).toBeCloseTo(spread, 2);
  expect(Math.abs(mean((t) => draw(t, 0) * draw(t, 1)))).toBeLessThan(0.01);
  expect(Math.abs(mean((t) => draw(t, 1) * draw(t + 1, 0)))).toBeLessThan(0.01);
});
