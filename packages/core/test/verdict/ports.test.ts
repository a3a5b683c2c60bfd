import { describe, expect, test } from 'vitest';
import { DIPLEXER_MASK, ONE_PORT, samplePlan } from '../../../../tools/testing/plans';
import {
  assessDesign,
  channelsOf,
  checkMask,
  decibels,
  evenlySpaced,
  examineDesign,
  extendPorts,
  placeMeasurements,
  portPropagation,
  selectPorts,
  simulate,
  sParameter,
  sParameters,
  portsOf,
  withDetail,
  type Design,
} from '../../src';

const diplexer = samplePlan('diplexer');
const dense = (design: Design, { start, stop }) =>
  simulate(design, { frequencies: evenlySpaced(start, stop, 2001) });

describe('a mask on any S-parameter', () => {
  test('is judged at the worst point that a dense sweep finds, from a sweep of two points', () => {
    const band = { start: 9.3e9, stop: 10.7e9 };
    const mask = sParameters(3).map((parameter) => ({ parameter, ...band, max: -1 }));
    const { limits } = assessDesign({ ...diplexer, sweep: { ...band, points: 2 }, mask }).mask;
    const swept = dense(diplexer, band);
    const onData = checkMask(swept, mask).limits;
    limits.forEach(({ limit, worst, verdict }, i) => {
      expect(worst.level).toBeCloseTo(Math.max(...decibels(swept, ...portsOf(limit.parameter))), 1);
      expect(onData[i].verdict).toBe(verdict);
    });
    expect(new Set(limits.map(({ verdict }) => verdict))).toEqual(new Set(['pass', 'fail']));
  });

  test('needs its own ports to carry power, and no others', () => {
    const tee = samplePlan('tee');
    const narrow = { ...tee, sections: tee.sections.with(3, { ...tee.sections[3], width: 0.008 }) };
    const mask = (['S21', 'S31'] as const).map((parameter) => ({
      parameter,
      start: 9e9,
      stop: 11e9,
      min: -60,
    }));
    const { mask: check, channels } = assessDesign({ ...narrow, mask });
    expect(check.limits.map(({ verdict }) => verdict)).toEqual(['pass', 'fail']);
    expect(channels[0].figures.worstInsertionLoss).toBeLessThan(0.1);
    expect(channels[0].others).toEqual([]);
    expect(channels[1].figures.passband).toBeUndefined();
  });

  test('is undecided on data that lack the port, and takes a transmission either way round', () => {
    const network = simulate(samplePlan('tee'));
    const mask = [{ parameter: 'S31', start: 9e9, stop: 11e9, min: -10 }] as const;
    expect(checkMask(selectPorts(network, [1, 2]), mask).limits[0].doubt).toBe('not-measured');
    const coverage = Array(9).fill('none').with(2, 'complex');
    expect(checkMask({ ...network, coverage }, mask).verdict).toBe('pass');
  });
});

describe('channels', () => {
  test("each takes its own band of the common port's limits, and has its isolation", () => {
    const { channels, figures, simulation, response } = examineDesign({ ...diplexer, mask: DIPLEXER_MASK });
    expect(figures).toBe(channels[0].figures);
    expect(withDetail(simulation, response).ports).toBe(3);
    channels.forEach(({ from, to, figures: own, others }, i) => {
      const [band, other] = [DIPLEXER_MASK[i], 3 - i];
      const swept = dense(diplexer, band);
      expect([from, to]).toEqual([1, i + 2]);
      expect(own.maskBands).toMatchObject([{ start: band.start, stop: band.stop }]);
      expect(own.centre).toBeGreaterThan(band.start);
      expect(own.centre).toBeLessThan(band.stop);
      expect(own.worstInsertionLoss).toBeCloseTo(-Math.min(...decibels(swept, to, 1)), 2);
      expect(others[0].rejection).toBeCloseTo(-Math.max(...decibels(swept, other, 1)), 1);
      expect(others[0].isolation).toBeCloseTo(-Math.max(...decibels(swept, 3, 2)), 1);
    });
  });

  test('start from the port that the passbands share', () => {
    const floor = (parameter) => ({ parameter, start: 1, stop: 2, min: -1 });
    expect(channelsOf(3, [floor('S12'), floor('S32')])).toEqual([
      { from: 2, to: 1 },
      { from: 2, to: 3 },
    ]);
    expect(channelsOf(4, [floor('S43')]).at(-1)).toEqual({ from: 3, to: 4 });
  });

  test('a one-port has the band in which it takes power in', () => {
    const { figures, channels } = assessDesign(ONE_PORT);
    const swept = dense(ONE_PORT, figures.passband);
    const levels = decibels(swept, 1, 1);
    expect(channels).toBeUndefined();
    expect(figures.centre / swept.frequencies[levels.indexOf(Math.min(...levels))]).toBeCloseTo(1, 4);
    expect(assessDesign({ ...ONE_PORT, wallConductivity: undefined }).figures.passband).toBeUndefined();
  });
});

describe('synthetic measurements between ports', () => {
  const whole = simulate(diplexer);
  const between = (...ports) => selectPorts(whole, ports);

  test('go to the ports that are named', () => {
    const placed = placeMeasurements(diplexer, [
      { measurement: between(2, 1), ports: ['low', 'common'] },
      { measurement: between(1, 3), ports: [1, '3'] },
    ]);
    const known = placed.coverage.map((each) => each === 'complex');
    expect(known).toEqual([true, true, true, true, true, false, true, false, true]);
    expect(placed.s).toEqual(whole.s.map((part, at) => (known[(at >> 1) % 9] ? part : 0)));
    expect(placed.disagreements).toEqual([]);
  });

  test('are refused or doubted where they do not fit together', () => {
    const place = (...list) =>
      placeMeasurements(
        diplexer,
        list.map(([measurement, ...ports]) => ({ measurement, ports })),
      );
    expect(() => place([between(1, 2), 'common', 'lo'])).toThrow('1 (common), 2 (low) or 3 (high)');
    expect(() => place([between(1, 2), 'low', 2])).toThrow('port 2 (low) twice');
    expect(() => place([between(1, 2), 'low'])).toThrow('found a 2-port');
    const shifted = { ...between(1, 3), frequencies: whole.frequencies.map((hertz) => hertz + 1e6) };
    expect(() => place([between(1, 2), 1, 2], [shifted, 1, 3])).toThrow('expected one sweep');
    expect(place([between(1, 2), 1, 2], [between(3, 1), 1, 3]).disagreements[0]).toContain('differ in |S11|');
  });

  test('each port is extended by its own guide', () => {
    const moved = extendPorts(whole, diplexer, [0, 0, 0.01]);
    const phase = (network) => Math.atan2(sParameter(network, 70, 3, 1).im, sParameter(network, 70, 3, 1).re);
    const lag = 0.01 * portPropagation(diplexer, 3)(whole.frequencies[70]).im;
    expect(Math.cos(phase(whole) - phase(moved) - lag)).toBeCloseTo(1, 10);
    expect(sParameter(moved, 70, 2, 1)).toEqual(sParameter(whole, 70, 2, 1));
  });
});
