import { expect, it } from 'vitest';
import {
  decibels,
  evenlySpaced,
  joinShares,
  simulate,
  SPEED_OF_LIGHT,
  splitSweep,
  spuriousBands,
} from '@castellan/core';
import { design, distance, fixture, section, WR90 } from '../solver/support';

const lowPass = fixture('heights-corrugated');
const lossesOf = (candidate, mode, frequencies) =>
  decibels(simulate(candidate, { mode, frequencies }), 2, 1).map((level) => -level);

it('lists the modes that travel, lowest first, and passes each from its cutoff in a plain guide', () => {
  const { passages } = spuriousBands(design({ sections: [section(WR90, 20)], sweep: [8, 17] }));
  expect(passages.map(({ mode }) => mode)).toEqual(['TE20', 'TE01', 'TE11', 'TM11']);
  const cutoffs = [
    [2, 0],
    [0, 1],
    [1, 1],
    [1, 1],
  ].map(([m, n]) => (SPEED_OF_LIGHT / 2) * Math.hypot(m / 0.02286, n / 0.01016));
  passages.forEach(({ bands }, i) => {
    expect(bands).toMatchObject([{ stop: 17e9, openBelow: true, openAbove: true }]);
    expect(bands[0].start / cutoffs[i]).toBeCloseTo(1, 3);
  });
});

it('finds TE20 where a filter of one width has the guide wavelength of its TE10 band', () => {
  const band = { start: 8e9, stop: 23e9 };
  const [te10, te20] = spuriousBands(lowPass, { modes: ['TE10', 'te20'], band }).passages.map(
    ({ bands }) => bands[0].stop,
  );
  expect(te20 / Math.hypot(te10, (Math.sqrt(3) * SPEED_OF_LIGHT) / (2 * 0.01905))).toBeCloseTo(1, 5);
});

it('finds a band that a sweep of a thousand points steps over, with its edges at the level', () => {
  const band = { start: 17.7e9, stop: 22e9 };
  const [{ bands }] = spuriousBands(lowPass, { modes: ['TM11'], band, attenuation: 10 }).passages;
  const [{ start, stop, least }] = bands;
  expect(stop - start).toBeLessThan(5e5);
  const sweep = evenlySpaced(band.start, band.stop, 1001);
  expect(sweep.some((frequency) => frequency >= start && frequency <= stop)).toBe(false);
  const [low, top, high] = lossesOf(lowPass, 'TM11', [start, least.frequency, stop]);
  expect(top).toBeLessThan(10);
  expect(Math.abs(low - 10) + Math.abs(high - 10)).toBeLessThan(3);
});

it('tells of a mode that is stopped, and yet gets through as another', () => {
  const [{ bands, conversions }] = spuriousBands(lowPass, {
    modes: ['TE11'],
    band: { start: 17e9, stop: 20e9 },
  }).passages;
  expect(bands).toEqual([]);
  expect(conversions.map(({ mode }) => mode)).toEqual(['TM11']);
  const [{ frequency, attenuation }] = conversions;
  const [{ s }] = simulate(lowPass, {
    mode: 'TE11',
    otherModes: ['TM11'],
    frequencies: [frequency],
  }).otherModes;
  expect(-20 * Math.log10(Math.hypot(s[4], s[5]))).toBeCloseTo(attenuation, 0);
});

it('says nothing of a mode where one port cuts it off', () => {
  const [passage] = spuriousBands(fixture('vector-transformer'), {
    modes: ['TE20'],
    band: { start: 10e9, stop: 18e9 },
  }).passages;
  expect(passage).toMatchObject({ travels: [], bands: [] });
  expect(passage.least).toBeUndefined();
});

it('reports a mode that is refused, and goes on with the others', () => {
  const post = design({
    sections: [section(WR90, 20, { posts: [{ x: 0, z: 10, radius: 0.1 }] })],
    sweep: [12, 16],
  });
  const [te20, te01] = spuriousBands(post).passages;
  expect(te20.bands).toHaveLength(1);
  expect(te01.refusal).toMatchObject({ place: 'sections[0]', message: expect.stringContaining('TE01') });
});

it('names what is wrong with a request', () => {
  expect(() => spuriousBands(lowPass, { modes: ['TM10'] })).toThrow(/^modes\[0\]: found "TM10"/);
  expect(() => spuriousBands(lowPass, { band: { start: 2e10, stop: 1e10 } })).toThrow(
    /^band: found 20 GHz to 10 GHz/,
  );
  expect(() => spuriousBands(lowPass, { attenuation: -20 })).toThrow(/^attenuation/);
});

it('solves another mode in shares as it does whole', () => {
  const sections = Array.from({ length: 41 }, (_, i) =>
    section(i % 2 ? 22 : WR90, 25, { offset: i % 2 ? 0.2 : 0 }),
  );
  const long = design({ sections, sweep: { start: 12, stop: 16.5, points: 200 } });
  const shares = splitSweep(long, 'TE20');
  expect(shares.length).toBeGreaterThan(1);
  const joined = joinShares(
    long,
    shares.map((share) => simulate(long, share)),
  );
  const whole = simulate(long, { mode: 'TE20' });
  expect(joined.mode).toBe('TE20');
  expect(distance(joined.s, whole.s)).toBeLessThan(2e-4);
  expect(joined.warnings).toEqual(whole.warnings);
});
