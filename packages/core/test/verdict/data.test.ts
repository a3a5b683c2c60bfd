import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assessDesign, checkMask, figureGroups, filterFigures, simulate } from '../../src';
import { between } from '../solver/random-designs';
import { limit, sample, swept } from './support';

const magnitudesOnly = (network) => ({
  ...network,
  coverage: Array(4).fill('magnitude'),
  s: network.s.map((value, i) => (i % 2 ? 0 : Math.hypot(value, network.s[i + 1]))),
});

function noisy(network, size) {
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { ...network, s: network.s.map((value) => value + size * normal()) };
}

describe('data that cannot be solved again', () => {
  it.each(['hidden-line', 'between-points'])('are too coarse to decide %s', (name) => {
    const filter = sample(name);
    const network = simulate(filter);
    for (const data of [network, magnitudesOnly(network)])
      expect(checkMask(data, filter.mask)).toMatchObject({
        verdict: 'incomplete',
        limits: [{ doubt: 'too-coarse' }],
      });
  });

  it('give the true verdict or none, at any step', () => {
    const filter = sample('eight-pole');
    const { level } = assessDesign(filter).mask.limits[0].worst;
    const seen = new Set();
    const property = fc.property(
      between(8.2, 9.8),
      fc.noBias(fc.integer({ min: 2, max: 2500 })),
      (start, points) => {
        const network = simulate(swept(filter, start, 10.6, points));
        for (const data of [network, magnitudesOnly(network)]) {
          for (const by of [-1, -0.1, 0.1, 1]) {
            const { verdict } = checkMask(data, [{ ...filter.mask[0], max: level + by }]);
            expect(verdict).not.toBe(by > 0 ? 'fail' : 'pass');
            seen.add(verdict);
          }
        }
      },
    );
    fc.assert(property, { seed: 5, numRuns: 25 });
    expect(seen.size).toBe(3);
  });

  it("pass a stop band that lies on an analyser's noise floor, and not a gap in the sweep", () => {
    const mask = [limit('S21', 10.4, 11, { max: -60 })];
    const filter = sample('eight-pole');
    const data = noisy(simulate(swept(filter, 9, 11, 3201)), 3e-5);
    expect([data, magnitudesOnly(data)].map((each) => checkMask(each, mask).verdict)).toEqual([
      'pass',
      'pass',
    ]);
    const frequencies = data.frequencies.filter((f) => f < 10.5e9 || f > 10.9e9);
    expect(checkMask(noisy(simulate(filter, { frequencies }), 3e-5), mask).verdict).toBe('incomplete');
  });

  it("give the design's figures over the mask's passband, or say that they are rough or missing", () => {
    const filter = sample('detuned-return-loss');
    const figuresAt = (...sweep) => filterFigures(simulate(swept(filter, ...sweep)), { mask: filter.mask });
    const [truth] = assessDesign(filter).figures.maskBands;
    expect(figuresAt(9.5, 10.5, 338).maskBands).toEqual([
      {
        ...truth,
        worstReturnLoss: expect.closeTo(truth.worstReturnLoss, 2),
        worstInsertionLoss: expect.closeTo(truth.worstInsertionLoss, 2),
        ripple: expect.closeTo(truth.ripple, 2),
        groupDelayVariation: expect.closeTo(truth.groupDelayVariation, 9.5),
      },
    ]);
    expect(figuresAt(8, 12, 41).maskBands[0].rough).toBe(true);
    const half = figuresAt(9.95, 10.5, 201);
    expect([half.worstReturnLoss, half.notes.at(-1).kind]).toEqual([undefined, 'off-sweep']);
  });
});

it('labels each figure with the frequencies that it holds over', () => {
  const format = {
    frequency: String,
    width: String,
    band: ({ start, stop }) => `${start / 1e9}-${stop / 1e9}`,
  };
  const groupsOf = (filter) => figureGroups(assessDesign(filter).figures, format);
  const filter = sample('detuned-return-loss');
  expect(groupsOf(filter)[0]).toMatchObject({
    subject: '9.9-10.1',
    rows: { 0: ['Worst return loss', '5.45 dB'] },
  });
  expect(groupsOf({ ...filter, mask: undefined }).map(({ title }) => title)).toEqual([
    'Response',
    'Inside the skirts',
  ]);
});
