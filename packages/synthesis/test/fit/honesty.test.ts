import { getParameter, InputError, simulate, withParameter, type Design } from '@castellan/core';
import { describe, expect, it } from 'vitest';
import {
  astray,
  behind,
  drawsOf,
  randomAdapter,
  randomTrial,
  recorded,
  scoreOf,
} from '../../../../tools/testing/builds';
import { fitMeasurement, fitSteps, fittedChanges, fitTable, openChanges, withChanges } from '../../src/fit';
import { withBias } from '../../src/fit/bias';
import { maskMargins } from '../../src/goals';
import { resynthesize } from '../../src/optimize';
import { ceramic, COVERAGE, fitted, measure, MM, said, WR90 } from './support';

const UM = 1e-6;
const SIZES = { vary: ['dimensions', 'ports'] } as const;
const MASKED: Design = { ...WR90, mask: [{ parameter: 'S11', start: 9.9e9, stop: 10.1e9, max: -20 }] };

const moved = (design, path, by) => withParameter(design, path, getParameter(design, path) + by);
const everyOther = (first, key, by): Design => ({
  ...WR90,
  sections: WR90.sections.map((section, i) =>
    i % 2 === first ? { ...section, [key]: section[key] + by } : section,
  ),
});

function throughAdapters(built, change = {}, seed = 1) {
  const draw = drawsOf(seed);
  const adapters = [1, 2].map(() => ({ ...randomAdapter(built, draw), ...change }));
  return recorded(behind(built, adapters), 1e-3, COVERAGE.full, draw);
}

describe('adapters', () => {
  it.each([
    [40, 5],
    [30, 0],
    [30, 45],
    [35, 300],
  ])('of %i dB at %i mm do not spoil a perfect part', (returnLoss, distance) => {
    const result = fitMeasurement(
      WR90,
      throughAdapters(WR90, { returnLoss, distance: distance * MM }),
      SIZES,
    );
    expect([result.quality, ...said(result, 'finding')]).toEqual([
      'good',
      expect.stringMatching(/^No single/),
    ]);
    for (const { value, start } of result.values) expect(Math.abs(value - start!)).toBeLessThan(8 * UM);
    for (const { reflection } of result.adapters)
      expect(Math.abs(20 * Math.log10(reflection) + returnLoss)).toBeLessThan(2);
  });

  it('hide an error next to a port, unless they are known to be good', () => {
    const data = measure(moved(WR90, 'sections[2].length', 40 * UM), { noise: 1e-3 });
    const usual = fitMeasurement(WR90, data, SIZES);
    expect(fitted(usual, 'cavity 1').significant).toBe(false);
    expect(said(usual, 'ambiguous').join()).toMatch(/put down to the adapter at port 1/);
    const calibrated = fitMeasurement(WR90, data, { ...SIZES, adapterReturnLoss: 55 });
    expect(said(calibrated, 'finding')).toEqual([expect.stringMatching(/^Cavity 1 is (39|40).* too long/)]);
  });

  it('far worse than expected keep a fit from being good', () => {
    const result = fitMeasurement(WR90, throughAdapters(WR90, { returnLoss: 20 }), { vary: ['ports'] });
    expect(result.quality).toBe('fair');
    expect(said(result, 'limit').join()).toMatch(
      /would need a return loss of 20 dB, where 30 dB is expected/,
    );
  });
});

describe('uncertainties', () => {
  it('cover builds with every size astray, and still show an inner cavity', () => {
    const trials = [1, 2, 3, 4, 5].map((seed) => {
      const faults = { 'sections[4].length': 30 * UM };
      const { built, measured } = randomTrial(WR90, seed, { plusMinus: 15 * UM, faults });
      const result = fitMeasurement(WR90, measured, SIZES);
      expect([result.quality, fitted(result, 'cavity 2').significant]).toEqual(['good', true]);
      return scoreOf(result, built);
    });
    const errors = trials.flatMap(({ errors }) => errors);
    expect(errors.filter((error) => Math.abs(error) <= 3).length).toBeGreaterThan(0.95 * errors.length);
    // Nor are they needlessly wide.
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeGreaterThan(0.4);
    expect(trials.flatMap(({ falseCauses }) => falseCauses)).toEqual([]);
  });

  it("follow the design's tolerances, or the option, or the stated default", () => {
    const data = measure(WR90);
    const tolerances = [{ parameter: 'sections[5].length', plusMinus: 60 * UM }];
    const [usual, own, given] = [
      fitMeasurement(WR90, data, SIZES),
      fitMeasurement({ ...WR90, tolerances }, data, SIZES),
      fitMeasurement({ ...WR90, tolerances }, data, { ...SIZES, plusMinus: 5 * UM }),
    ];
    const [a, b, c] = [usual, own, given].map((result) => fitted(result, 'opening 3').uncertainty);
    expect([b / a, c / a]).toEqual([expect.closeTo(4, 0), expect.closeTo(1 / 3, 1)]);
    expect(fitted(usual, 'opening 3').standsFor).toEqual(['iris thickness']);
    expect(fitted(usual, 'cavity 2').standsFor[0]).toBe('guide width');
    expect(fitTable(usual)[5][2]).toMatch(/mm †$/);
    expect(usual.assumptions.join()).toMatch(/equivalent value.*±15 µm on each size.*30 dB/);
    expect(own.assumptions.join()).toMatch(/the design's tolerances/);
  });

  it('of a permittivity cover a part that is too large all over', () => {
    const drawn = ceramic({ permittivity: 65 });
    const sections = drawn.sections.map((s) => ({ ...s, width: 1.003 * s.width, length: 1.003 * s.length }));
    const [result] = fitMeasurement(drawn, measure({ ...drawn, sections }), {
      vary: ['permittivity'],
    }).values;
    expect(result.value - 65).toBeGreaterThan(20 * result.precision);
    expect([result.significant, result.standsFor.length > 0]).toEqual([false, true]);
  });

  it('place no error from magnitudes alone', () => {
    const cavities = { ...WR90, sections: [0, 1, 2, 3, 8, 9, 10].map((i) => WR90.sections[i]) };
    const built = moved(cavities, 'sections[2].length', 80 * UM);
    const result = fitMeasurement(cavities, measure(built, { coverage: COVERAGE.scalar }), {
      vary: ['dimensions'],
    });
    expect(Math.max(...scoreOf(result, built).errors.map(Math.abs))).toBeLessThan(3);
    expect(result.values.filter(({ significant }) => significant)).toEqual([]);
  });
});

describe('a common cause', () => {
  it.each([
    [/the guide is 1[45].* µm too wide throughout/, everyOther(0, 'width', 15 * UM)],
    [/every iris is (19|2[01]).* µm too thin/, everyOther(1, 'length', -20 * UM)],
    [/every wall lies (9|10).* µm back/, withBias(WR90, 10 * UM)],
  ])('is named first, and alone: %s', (cause, built) => {
    const findings = said(fitMeasurement(WR90, throughAdapters(built), SIZES), 'finding');
    expect(findings).toEqual([expect.stringMatching(/^One cause explains the data as well/)]);
    expect(findings[0]).toMatch(cause);
  });

  it('is seen through slight errors of each size', () => {
    const built = astray(everyOther(0, 'width', 100 * UM), 2 * UM, drawsOf(1));
    expect(said(fitMeasurement(WR90, throughAdapters(built), SIZES), 'finding')[0]).toMatch(
      /^One cause .* the guide is (9[5-9]|10[0-5]).* µm too wide/,
    );
  });
});

describe('with no causes given', () => {
  const copper = { ...WR90, wallConductivity: 3e7 };
  it.each([
    ['ports', WR90, WR90],
    ['wallConductivity,ports', WR90, copper],
    ['bias,ports', WR90, withBias(WR90, 60 * UM)],
    ['wallConductivity,dimensions,ports', WR90, moved(copper, 'sections[6].length', 40 * UM)],
    [
      'permittivity,lossTangent,ports',
      ceramic({ permittivity: 63 }),
      ceramic({ permittivity: 66, lossTangent: 1e-3 }),
    ],
  ])('a fit varies %s where the data call for that', (causes, drawn, built) => {
    const { varied, quality } = fitMeasurement(drawn, throughAdapters(built));
    expect([varied.join(), quality]).toEqual([causes, 'good']);
  });
});

describe('a model that does not describe the data', () => {
  it('keeps its values plausible, and gives up soon', () => {
    const drawn = { ...ceramic({ permittivity: 65 }), cornerRadius: 0.05 * MM };
    const steps = fitSteps(drawn, throughAdapters(drawn, { returnLoss: 0 }), {
      vary: ['permittivity', 'ports'],
    });
    let [count, step] = [0, steps.next()];
    for (; !step.done; count++) step = steps.next();
    // A scan of every permittivity alone takes over 200 steps.
    expect(count).toBeLessThan(80);
    expect(said(step.value, 'poor')[0]).toMatch(/^The model does not describe the data/);
    expect(Math.abs(step.value.values[0].value / 65 - 1)).toBeLessThan(0.1);
  });

  it.each([0, 1e-3])('is not matched to bare noise of %f by feeds that lose everything', (noise) => {
    const data = measure(WR90, { losses: [1e4, 1e4], noise });
    expect(fitMeasurement(WR90, data, { vary: ['ports'] }).quality).toBe('poor');
  });

  it('is not made to by remaking every cavity', () => {
    const drawn = { ...WR90, sections: [0, 1, 2, 3, 8, 9, 10].map((i) => WR90.sections[i]) };
    const sections = drawn.sections.map((section, i) =>
      i % 2 ? { ...section, width: section.width + 1.3 * MM } : section,
    );
    const result = fitMeasurement(drawn, measure({ ...drawn, sections }), { vary: ['dimensions'] });
    expect([result.quality, ...said(result, 'finding')]).toEqual(['poor']);
  });
});

describe('the next build', () => {
  const built = moved(MASKED, 'sections[4].length', 60 * UM);

  it('is not corrected from a poor or a stopped fit, until a good one replaces it', () => {
    const poor = fitMeasurement({ ...MASKED, description: 'Mine.' }, measure(built), { vary: ['bias'] });
    expect(poor.design.description).toMatch(/^From a poor fit.* Mine\.$/);
    expect(() => resynthesize(MASKED, poor.design)).toThrow(/comes from a poor fit/);
    const [first] = fitSteps(MASKED, measure(built), SIZES);
    expect(() => resynthesize(MASKED, first.design)).toThrow(/was stopped/);
    expect(
      fitMeasurement({ ...MASKED, description: poor.design.description }, measure(built), {
        vary: ['dimensions'],
      }).design.description,
    ).toBe('Mine.');
  });

  it('comes with a warning after a fair fit', () => {
    const fair = fitMeasurement(MASKED, measure({ ...built, wallConductivity: 2e7 }), {
      vary: ['dimensions'],
    });
    expect(fair.quality).toBe('fair');
    expect(resynthesize(MASKED, fair.design).warnings[0]).toMatch(/true margin may be several dB less/);
  });

  it.each([1, 2, 3])('has about the promised margin after a good fit, with seed %i', (seed) => {
    const trial = randomTrial(MASKED, seed, {
      plusMinus: 15 * UM,
      faults: { 'sections[4].length': 60 * UM },
    });
    const { design, margin, assured, warnings } = resynthesize(
      MASKED,
      fitMeasurement(MASKED, trial.measured, SIZES).design,
    );
    const next = fittedChanges(MASKED, trial.built).reduce(
      (each, { path, value, drawn }) => moved(each, path, value - drawn!),
      design,
    );
    expect(maskMargins(trial.built).margin).toBeLessThan(margin - 3);
    expect(Math.abs(maskMargins(next).margin - margin)).toBeLessThan(1.5);
    expect([assured, warnings[0]]).toEqual([false, expect.stringMatching(/may be as low as -/)]);
  });

  it('is assured where the adapters are known to be good', () => {
    const fit = fitMeasurement(MASKED, measure(built, { noise: 1e-3 }), { ...SIZES, adapterReturnLoss: 50 });
    expect(resynthesize(MASKED, fit.design)).toMatchObject({ assured: true, warnings: [] });
  });

  it('keeps a one-sided iris on its wall, as the fit does', () => {
    const onWall = (width) => ({ width, length: 2 * MM, offset: (22.86 * MM - width) / 2 });
    const cavity = (width): Design => ({
      ...WR90,
      sweep: { start: 8e9, stop: 11e9, points: 201 },
      mask: [{ parameter: 'S11', start: 9.55e9, stop: 9.65e9, max: -6 }],
      sections: [WR90.sections[0], onWall(width), WR90.sections[2], onWall(13 * MM), WR90.sections[0]],
    });
    const result = fitMeasurement(cavity(13 * MM), measure(cavity(13.1 * MM), { noise: 1e-4 }), {
      vary: ['dimensions'],
    });
    const next = resynthesize(cavity(13 * MM), result.design).design;
    expect([result.design, next].map(({ sections }) => sections[1].width / MM)).toEqual([
      expect.closeTo(13.1, 2),
      expect.closeTo(12.9, 2),
    ]);
    for (const { sections } of [result.design, next])
      expect(sections[1].offset! + sections[1].width / 2).toBeCloseTo(11.43 * MM, 9);
  });
});

it('applies the fitted values to an edited design, and undoes no edit', () => {
  const built = {
    ...moved(moved(WR90, 'sections[4].length', 40 * UM), 'sections[7].width', UM),
    wallConductivity: 2e7,
  };
  const edited = { ...moved(WR90, 'sections[7].width', MM), height: 9 * MM };
  expect(withChanges(edited, openChanges(edited, fittedChanges(WR90, built)))).toEqual({
    ...moved(edited, 'sections[4].length', 40 * UM),
    wallConductivity: 2e7,
  });
});

describe('what is not a number', () => {
  const data = simulate(WR90);
  it.each([
    ['measurement.s[803]', { s: data.s.with(803, NaN) }, {}],
    ['measurement.s[0]', { s: data.s.with(0, Infinity) }, {}],
    ['measurement.frequencies[5]', { frequencies: data.frequencies.with(5, NaN) }, {}],
    ['holds 1e+200', { s: data.s.with(9, 1e200) }, {}],
    ['band', {}, { band: { start: NaN, stop: 1e10 } }],
    ['band', {}, { band: { start: 9e9, stop: NaN } }],
    ['portExtension', {}, { portExtension: [0, NaN] }],
    ['tolerance', {}, { tolerance: NaN }],
    ['plusMinus', {}, { plusMinus: NaN }],
    ['adapterReturnLoss', {}, { adapterReturnLoss: Infinity }],
    ['vary', {}, { vary: 'bias' }],
  ])('is refused: %s', (place, spoilt, options) => {
    const fit = () => fitMeasurement(WR90, { ...data, ...spoilt }, { vary: ['bias'], ...options });
    expect(fit).toThrow(InputError);
    expect(fit).toThrow(place);
  });
});
