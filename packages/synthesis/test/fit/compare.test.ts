import { assessDesign, simulate, unitsOf } from '@castellan/core';
import { describe, expect, it } from 'vitest';
import { compareMeasurement, comparisonTable } from '../../src/fit';
import { ceramic, COVERAGE, measure, WR90 } from './support';

const masked = { ...WR90, mask: [{ parameter: 'S11', start: 9.9e9, stop: 10.1e9, max: -20 }] as const };
/** A filter that is 0.2% larger has the same response at frequencies 0.2% lower. */
const larger = (sweep) => ({
  ...WR90,
  sweep,
  sections: WR90.sections.map(({ width, length }) => ({ width: 1.002 * width, length: 1.002 * length })),
});
const differences = ({ figures }) =>
  Object.fromEntries(figures.map(({ name, difference }) => [name, difference]));

describe('comparing', () => {
  it.each(['full', 'scalar'])('finds a shift and a loss in noisy %s data on another grid', (kind) => {
    const data = measure(larger({ start: 9.7e9, stop: 11.3e9, points: 1601 }), {
      coverage: COVERAGE[kind],
      losses: [0.2, 0.3],
    });
    const comparison = compareMeasurement(masked, data);
    const { centre, bandwidth, matchedStop, insertionLoss } = differences(comparison);
    expect(Math.abs(centre + 19.96e6)).toBeLessThan(0.2e6);
    expect(Math.abs(bandwidth + 0.54e6)).toBeLessThan(0.4e6);
    expect(Math.abs(matchedStop + 20e6)).toBeLessThan(1e6);
    expect(insertionLoss).toBeCloseTo(0.5, 1);
    // Inside its own skirts the shifted filter is as good as ever, and over the mask's passband it is not.
    expect(Math.abs(differences(compareMeasurement(WR90, data)).worstReturnLoss - 0.4)).toBeLessThan(0.3);
    const truth = assessDesign({ ...larger(WR90.sweep), mask: masked.mask }).figures.worstReturnLoss;
    expect(truth).toBeLessThan(9);
    expect(Math.abs(comparison.measured.figures.worstReturnLoss - 0.4 - truth)).toBeLessThan(0.3);
    expect([comparison.simulated.mask!.verdict, comparison.measured.mask!.verdict]).toEqual(['pass', 'fail']);
    expect(comparison.simulated.network.frequencies).toEqual(data.frequencies);
  });

  it('pairs the intended band where the measurement holds several', () => {
    const data = measure(
      {
        ...ceramic({ permittivity: 67.1, lossTangent: 0.001 }),
        sweep: { start: 15e9, stop: 46e9, points: 3101 },
      },
      { noise: 1e-4 },
    );
    const comparison = compareMeasurement(ceramic({ permittivity: 63 }), data);
    expect(comparison.measured.figures.centre! / comparison.simulated.figures.centre!).toBeCloseTo(
      Math.sqrt(63 / 67.1),
      3,
    );
    expect(comparison.notes[0]).toMatch(/below the ports' cutoff are left out/);
  });

  it('leaves out what half a passband cannot give, and says why', () => {
    const comparison = compareMeasurement(
      masked,
      measure({ ...WR90, sweep: { start: 9.6e9, stop: 10e9, points: 201 } }, { noise: 0 }),
    );
    expect(comparisonTable(comparison, unitsOf(WR90))).toContainEqual([
      '  Centre',
      expect.stringMatching(/^10\.00\d* GHz$/),
      '-',
      '-',
    ]);
    expect(differences(comparison)).toMatchObject({ matchedStop: undefined, worstReturnLoss: undefined });
    expect(comparison.notes.join()).toMatch(/does not span the simulated passband.*Measured: .*upper end/);
    expect(comparison.measured.mask!.verdict).toBe('incomplete');
  });

  it("judges the design itself, however few the measurement's points", () => {
    const coarse = measure({ ...WR90, sweep: { start: 8.2e9, stop: 12.4e9, points: 41 } }, { noise: 0 });
    const { simulated, measured, groups } = compareMeasurement(masked, coarse);
    expect(simulated.mask).toEqual(assessDesign(masked).mask);
    expect([simulated.mask.verdict, measured.mask.limits[0].doubt]).toEqual(['pass', 'too-coarse']);
    expect(groups[0].title).toBe('Over 9.9 GHz to 10.1 GHz');
    expect(groups[0].rows[0].simulated).toBeCloseTo(20 + simulated.mask.margin, 9);
  });

  it('passes a stop band that starts below cutoff, if the data do too', () => {
    const mask = [{ parameter: 'S21', start: 6e9, stop: 9.6e9, max: -40 }];
    const verdictFrom = (start) =>
      compareMeasurement({ ...WR90, mask }, simulate({ ...WR90, sweep: { start, stop: 11e9, points: 801 } }))
        .measured.mask;
    expect(verdictFrom(6e9)).toMatchObject({ verdict: 'pass', limits: [{ limit: mask[0] }] });
    expect(verdictFrom(7e9).verdict).toBe('incomplete');
  });

  it('takes a one-port as S11, and refuses a larger network', () => {
    const { frequencies, s } = measure(WR90, { noise: 0 });
    const comparison = compareMeasurement(WR90, { ports: 1, frequencies, s: s.filter((_, i) => i % 8 < 2) });
    expect(differences(comparison)).toMatchObject({
      centre: expect.closeTo(0, -5),
      insertionLoss: undefined,
    });
    expect(() =>
      compareMeasurement(WR90, { ports: 3, frequencies, s: new Float64Array(18 * frequencies.length) }),
    ).toThrow(/choose the two/);
  });
});
