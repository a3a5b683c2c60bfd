/** Every measurement here is synthetic: a simulated build behind made-up feeds, with seeded noise. */
import {
  getParameter,
  placeMeasurements,
  selectPorts,
  simulate,
  withParameter,
  type Design,
} from '@castellan/core';
import { describe, expect, test } from 'vitest';
import { DIPLEXER_MASK, ONE_PORT, samplePlan } from '../../../../tools/testing/plans';
import { compareMeasurement, fitMeasurement } from '../../src';
import { adaptersAt, adapterTerms } from '../../src/fit/adapters';
import { withBias } from '../../src/fit/bias';
import { dimensionUnknowns } from '../../src/fit/dimensions';
import { fitted, measure, said } from './support';

const diplexer: Design = { ...samplePlan('diplexer', 9.2e9, 10.8e9, 161), mask: DIPLEXER_MASK };
const folded = samplePlan('folded', 9.6e9, 10.5e9, 151);
const FEEDS = { delays: [0.4e-9, 1.1e-9, 0.7e-9], phases: [0.3, 2.5, -2], losses: [0.1, 0.2, 0.05] };

const off = (design: Design, path: string, by: number) =>
  withParameter(design, path, getParameter(design, path) + by);
const between = (network, ...ports) => ({ measurement: selectPorts(network, ports), ports });

describe('comparing', () => {
  const measured = measure(diplexer, { noise: 2e-4 });

  test('gives each channel of a three-port file, with its isolation', () => {
    const { groups, measured: found, simulated, magnitudeErrors } = compareMeasurement(diplexer, measured);
    expect(groups.filter(({ rows }) => !rows.length).map(({ title }) => title)).toEqual([
      'Channel 1 (common) to 2 (low)',
      'Channel 1 (common) to 3 (high)',
    ]);
    found.channels.forEach(({ figures, others }, i) => {
      expect(figures.centre / simulated.channels[i].figures.centre).toBeCloseTo(1, 3);
      expect(Math.abs(others[0].isolation - simulated.channels[i].others[0].isolation)).toBeLessThan(3);
    });
    expect(magnitudeErrors).toHaveLength(9);
  });

  test('gives only what a two-port file holds, and passes no mask on the rest', () => {
    const easy = { ...diplexer, mask: DIPLEXER_MASK.map((limit) => ({ ...limit, max: 1 })) };
    const { measured: found, simulated } = compareMeasurement(
      easy,
      placeMeasurements(easy, [between(measured, 1, 3)]),
    );
    expect(found.channels.map(({ to }) => to)).toEqual([3]);
    expect([simulated.mask.verdict, found.mask.verdict]).toEqual(['pass', 'incomplete']);
    expect(() => compareMeasurement(easy, selectPorts(measured, [1, 3]))).toThrow(
      "say which of the design's",
    );
  });

  test("passes no stop band on points that another port's cutoff has left out", () => {
    const mask = [{ parameter: 'S21', start: 9e9, stop: 11e9, max: 0 }] as const;
    const narrow = { ...withParameter(samplePlan('tee'), 'sections.arm.width', 0.016), mask };
    expect(compareMeasurement(narrow, simulate(narrow)).measured.mask.verdict).toBe('incomplete');
  });
});

describe('fitting', () => {
  test('knows the parts of a plan by their roles and names', () => {
    const labels = (design) =>
      dimensionUnknowns(design)
        .map(({ label }) => label)
        .join(', ');
    expect(labels(folded)).toBe(
      'opening 1 width, cavity "c1" length, opening 2 width, cavity "c2" length, opening 3 width, cavity "c3" width, opening 4 width, cavity "c4" length, opening 5 width, window 1 width',
    );
    expect(labels(samplePlan('side-cavity'))).toBe(
      'section "line" length, opening 1 width, opening 2 width, cavity 1 length',
    );
    expect(labels(samplePlan('tee'))).toBe('');
  });

  test('lossless adapters keep a three-port lossless', () => {
    const network = simulate(samplePlan('tee', 9e9, 11e9, 5));
    const terms = adapterTerms(network.frequencies, [0, 0, 0], 0.03, 'lossless');
    const { s } = adaptersAt(terms, network.frequencies)(
      network,
      terms.map((_, t) => 0.05 * Math.sin(t)),
    );
    expect(Math.abs(s[0] - network.s[0])).toBeGreaterThan(1e-3);
    for (let row = 0; row < s.length; row += 6)
      expect(Math.hypot(...s.subarray(row, row + 6))).toBeCloseTo(1, 6);
  });

  test("finds a folded filter's faulty window and cavity", () => {
    const built = off(off(folded, 'windows[0].width', 150e-6), 'sections.c3.width', 60e-6);
    const result = fitMeasurement(folded, measure(built, { ...FEEDS, noise: 5e-4 }), {
      vary: ['dimensions', 'ports'],
      plusMinus: 2e-6,
    });
    expect(result.quality).toBe('good');
    expect(said(result, 'finding')).toEqual([
      expect.stringMatching(/^Window 1 is 1[456]\d µm too wide/),
      expect.stringMatching(/^Cavity "c3" is [56]\d µm too wide/),
    ]);
  });

  test.each([
    ['one file', (all) => all],
    ['two files', (all) => placeMeasurements(diplexer, [between(all, 1, 2), between(all, 3, 1)])],
  ])("finds a diplexer's bias and each port's feed from %s", (_, arrange) => {
    const data = arrange(measure(withBias(diplexer, 25e-6), FEEDS));
    const result = fitMeasurement(diplexer, data, { vary: ['bias', 'ports'] });
    expect(result.quality).toBe('good');
    expect(fitted(result, 'bias').value / 25e-6).toBeCloseTo(1, 1);
    const delays = result.feeds.filter(({ name }) => name === 'delay');
    expect(delays.map(({ value }) => Number((1e9 * value).toFixed(1)))).toEqual([0.4, 1.1, 0.7]);
    expect(result.adapters.map(({ port }) => port)).toEqual([1, 2, 3]);
  });

  test('blames no cavity of a channel that was not measured', () => {
    const data = placeMeasurements(diplexer, [
      between(measure(off(diplexer, 'sections[15].length', 50e-6), FEEDS), 1, 3),
    ]);
    const result = fitMeasurement(diplexer, data, { vary: ['dimensions', 'ports'], plusMinus: 2e-6 });
    expect(result.quality).toBe('good');
    expect(result.values.filter(({ significant }) => significant).map(({ parameter }) => parameter)).toEqual([
      'sections[15].length',
    ]);
  });

  test('is poor if the channels were swapped', () => {
    const data = selectPorts(measure(diplexer), [1, 3, 2]);
    expect(fitMeasurement(diplexer, data, { vary: ['bias', 'ports'] }).quality).toBe('poor');
  });

  test("finds a one-port's metal", () => {
    const result = fitMeasurement(ONE_PORT, measure({ ...ONE_PORT, wallConductivity: 6e5 }, FEEDS));
    expect(result.quality).toBe('good');
    expect(fitted(result, 'wall conductivity').value / 6e5).toBeCloseTo(1, 1);
  });
});
