import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  assessDesign,
  decibels,
  examineDesign,
  groupDelay,
  judgeDesign,
  maskPoints,
  simulate,
  withDetail,
} from '../../src';
import { between, randomDesigns } from '../solver/random-designs';
import { design, distance, irisFilter, section, WR90 } from '../solver/support';
import { GHZ, limit, sample, swept } from './support';

describe("a design's verdict", () => {
  it('passes a good filter whose band edges lie between the points', () => {
    const { mask } = assessDesign(swept(sample('eight-pole'), 8.2, 12.4, 1001));
    expect(mask).toMatchObject({ verdict: 'pass', margin: expect.closeTo(0.17, 2) });
  });

  it('judges a limit that holds no point, or lies outside the sweep', () => {
    for (const each of [sample('between-points'), swept(sample('between-points'), 11, 12, 11)])
      expect(assessDesign(each).mask).toMatchObject({ verdict: 'fail', margin: expect.closeTo(-20, 3) });
  });

  it('finds a line that is narrower than the step, and gives the plot its points', () => {
    const { mask, simulation, response, figures } = examineDesign(sample('hidden-line'));
    // A symmetric lossless filter passes everything at a lone resonance.
    expect(mask).toMatchObject({ verdict: 'fail', margin: expect.closeTo(-40, 2) });
    expect(figures.spuriousBands).toMatchObject([{ peak: expect.closeTo(24.499 * GHZ, -6) }]);
    const stopBand = limit('S21', 21, 28, { max: 0 });
    const highest = (network) => Math.max(...maskPoints(network, stopBand).map(({ level }) => level));
    expect(highest(simulation)).toBeLessThan(-45);
    const plotted = withDetail(simulation, response);
    expect(highest(plotted)).toBeCloseTo(0, 2);
    expect(plotted.frequencies.every((f, i) => !(f <= plotted.frequencies[i - 1]))).toBe(true);
  });

  it.each([1e-3, 1e-5, 3e-7])('finds the notch of a mode that an offset of %f mm alone excites', (offset) => {
    // TE201 is trapped in the wide section, and S shows it over a width that falls with the square of the offset.
    const trap = design({
      sections: [section(WR90, 10), section(34, 30, { offset: 10 * offset }), section(WR90, 10)],
    });
    const mask = [limit('S21', 9.1, 10.3, { min: -10 })];
    expect(
      judgeDesign({ ...trap, sections: trap.sections.map((s) => ({ ...s, offset: 0 })), mask }).verdict,
    ).toBe('pass');
    expect(judgeDesign({ ...trap, mask }).verdict).toBe('fail');
  });

  it("solves more finely where the margin is within the solver's error", () => {
    const filter = sample('eight-pole');
    const { level } = judgeDesign(filter, 1e-7).limits[0].worst;
    const verdictAt = (by) =>
      judgeDesign({ ...filter, mask: [{ ...filter.mask[0], max: level + by }] }, 1e-2).verdict;
    expect([verdictAt(0.002), verdictAt(-0.002)]).toEqual(['pass', 'fail']);
  });

  it('fails a passband where the ports are cut off, though a plain guide reflects nothing there', () => {
    const guide = design({
      sections: [section(WR90, 1)],
      mask: [{ parameter: 'S11', start: 6, stop: 8, max: -20 }],
    });
    const { mask, figures, warnings } = assessDesign(guide);
    expect([mask.verdict, figures.worstReturnLoss, warnings[0].kind]).toEqual([
      'fail',
      0,
      'port-below-cutoff',
    ]);
  });

  it('leaves a limit that cannot be solved undecided, and judges the others', () => {
    const filter = sample('eight-pole');
    const { mask, warnings } = assessDesign({
      ...filter,
      mask: [...filter.mask, limit('S21', 11, 1000, { max: -20 })],
    });
    expect(mask).toMatchObject({
      verdict: 'incomplete',
      limits: [{ verdict: 'pass' }, { doubt: 'not-solved' }],
    });
    expect(warnings[0].message).toMatch(/too large to solve at 1000 GHz/);
  });

  it('is never kinder than a fine sweep, nor harsher than its own worst point', () => {
    const mask = [
      limit('S11', 11.5, 14.5, { max: 3 }),
      limit('S21', 11.5, 14.5, { max: 3 }),
      limit('S21', 12, 13, { min: -3 }),
    ];
    const property = fc.property(randomDesigns({ obstacles: true }), (random) => {
      const fine = simulate(swept(random, 11.5, 14.5, 1501));
      for (const { limit: each, worst } of judgeDesign({ ...random, mask }).limits) {
        if (worst.level < -40) continue;
        const least = Math.min(...maskPoints(fine, each).map(({ margin }) => margin));
        const [there] = maskPoints(simulate(random, { frequencies: [worst.frequency] }), each);
        expect(worst.margin).toBeLessThan(least + 0.02);
        expect(Math.abs(there.margin - worst.margin)).toBeLessThan(0.1);
      }
    });
    fc.assert(property, { seed: 11, numRuns: 12 });
  });
});

it("verdict, margin and figures do not change with the sweep's span or step", () => {
  const astray = (values) => fc.tuple(...values.map((value) => between(value - 0.04, value + 0.04)));
  const filters = fc
    .tuple(
      astray([10.621, 6.576, 6.057, 6.576, 10.621]),
      astray([16.917, 18.567, 18.567, 16.917]),
      fc.boolean(),
    )
    .map(([openings, cavities, lossy]) => ({
      ...irisFilter(openings, cavities, lossy ? { wallConductivity: 5.8e7 } : {}),
      mask: [limit('S11', 9.9, 10.1, { max: -14 }), limit('S21', 10.5, 11, { max: -40 })],
    }));
  const spans = fc.tuple(between(6, 9.99), between(10.01, 13));
  const counts = fc.integer({ min: 2, max: 700 });
  const property = fc.property(
    filters,
    spans,
    spans,
    counts,
    counts,
    (filter, span, otherSpan, points, otherPoints) => {
      const first = examineDesign(swept(filter, ...span, points));
      const stepped = examineDesign(swept(filter, ...span, otherPoints));
      const spanned = assessDesign(swept(filter, ...otherSpan, otherPoints));
      expect([stepped.mask, stepped.figures]).toEqual([first.mask, first.figures]);
      expect([spanned.mask, spanned.figures.maskBands]).toEqual([first.mask, first.figures.maskBands]);
      for (const key of ['centre', 'bandwidth'])
        expect(Math.abs(spanned.figures[key] - first.figures[key])).toBeLessThan(3e4);
      expect(spanned.figures.insertionLoss).toBeCloseTo(first.figures.insertionLoss, 3);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 12 });
});

describe("a design's figures", () => {
  it("lead with the worst over the mask's passband", () => {
    const detuned = sample('detuned-return-loss');
    const { figures } = assessDesign(detuned);
    // Finite elements give S11 = −0.39419 + 0.36031j and S21 = 0.36129 − 0.71003j at the lower edge.
    expect(figures).toMatchObject({
      worstReturnLoss: expect.closeTo(5.448, 2),
      worstInsertionLoss: expect.closeTo(1.975, 2),
    });
    const fine = simulate(swept(detuned, 9.9, 10.1, 4001));
    const [levels, delays] = [decibels(fine, 2, 1), groupDelay(fine, 2, 1)];
    expect(figures.ripple).toBeCloseTo(Math.max(...levels) - Math.min(...levels), 3);
    expect(
      figures.maskBands[0].groupDelayVariation / (Math.max(...delays) - Math.min(...delays)),
    ).toBeCloseTo(1, 2);
  });

  it('describe a notch as a notch, even in a sweep that starts below cutoff', () => {
    for (const start of [8.2, 5]) {
      const { shape, stopBands, spuriousBands, notes } = assessDesign(
        swept(sample('notch'), start, 12.4, 5),
      ).figures;
      expect([shape, spuriousBands, notes]).toEqual(['band-stop', [], []]);
      expect(stopBands).toMatchObject([
        { notch: expect.closeTo(10.692 * GHZ, -6), attenuation: expect.closeTo(54, 0) },
      ]);
    }
  });

  it.each([
    ['line', [section(WR90, 50)], 8, 12],
    ['high-pass', [section(WR90, 50)], 5, 12],
    ['high-pass', [section(WR90, 10), section(15, 30), section(WR90, 10)], 8, 12],
    ['low-pass', [section(WR90, 10), section(34, 20, { offset: 5.57 }), section(WR90, 10)], 8.2, 10.69],
    [undefined, [section(WR90, 50)], 3, 5],
  ])('call a %s what it is', (shape, sections, start, stop) => {
    expect(assessDesign(swept(design({ sections }), start, stop, 3)).figures.shape).toBe(shape);
  });

  it("give a guide's cutoff", () => {
    const { passband } = assessDesign(swept(design({ sections: [section(WR90, 50)] }), 5, 12, 3)).figures;
    expect(passband.start / 6.5571e9).toBeCloseTo(1, 3);
  });
});

it.each([
  [1, 20001],
  [3, 9001],
])('the error estimate covers a spurious resonance, with offsets × %f', (scale, points) => {
  const spike = sample('spike');
  const sections = spike.sections.map((s) => ({ ...s, offset: scale * (s.offset ?? 0) }));
  const filter = { ...spike, sections, sweep: { ...spike.sweep, points } };
  const { s, errorEstimate } = simulate(filter);
  expect(distance(s, simulate(filter, { tolerance: 1e-6 }).s)).toBeLessThan(errorEstimate);
});
