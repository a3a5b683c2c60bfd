import { readFileSync } from 'node:fs';
import { inRoot } from '@castellan/testing';
import { expect, test } from 'vitest';
import * as api from '../src';

const design = api.parseDesign(readFileSync(inRoot('examples/wr90-filter.json'), 'utf8'));
const network = api.simulate(design);
const spoilt = { ...network, s: network.s.with(84, NaN) };
const tolerances = api.defaultTolerances(design, { length: 1e-5 });

const withSection = (change) => ({
  ...design,
  sections: design.sections.with(1, { ...design.sections[1], ...change }),
});
const BROKEN = [
  ['sweep', { ...design, sweep: undefined }],
  ['sweep.stop', { ...design, sweep: { start: 9e9, points: 3 } }],
  ['height', { ...design, height: undefined }],
  ['sections', { ...design, sections: undefined }],
  ['sections[1].width', withSection({ width: undefined })],
  ['sections[1].posts', withSection({ posts: { x: 0, z: 0, radius: 1e-4 } })],
  ['mask[0]', { ...design, mask: [{ ...design.mask[0], max: NaN }] }],
];

const TAKE_A_DESIGN = {
  simulate: api.simulate,
  assessDesign: api.assessDesign,
  spuriousBands: api.spuriousBands,
  simulateFamily: (each) => api.simulateFamily(each, 'cornerRadius', [0]),
  compareMeasurement: (each) => api.compareMeasurement(each, network),
  fitMeasurement: (each) => api.fitMeasurement(each, network, { vary: ['bias'] }),
  optimize: api.optimize,
  estimateYield: (each) => api.estimateYield({ ...each, tolerances }, { trials: 1 }),

  exportDesign: (each) => api.exportDesign(each, 'csv'),
};

test.each(Object.entries(TAKE_A_DESIGN))('%s names what a design lacks', async (_, call) => {
  for (const [place, broken] of BROKEN)
    await expect(async () => call(broken), place).rejects.toMatchObject({
      name: 'InputError',
      problems: [{ place }],
    });
});

test.each(
  Object.entries({
    checkMask: () => api.checkMask(spoilt, design.mask),
    filterFigures: () => api.filterFigures(spoilt),
    extendPorts: () => api.extendPorts(spoilt, design, [0, 0]),
    cascadeNetworks: () => api.cascadeNetworks(network, spoilt),
    interpolateNetwork: () => api.interpolateNetwork(spoilt, [1e10]),
    compareMeasurement: () => api.compareMeasurement(design, spoilt),
    fitMeasurement: () => api.fitMeasurement(design, spoilt, { vary: ['bias'] }),
  }),
)('%s refuses NaN data', (_, call) => {
  expect(call).toThrow(api.InputError);
  expect(call).toThrow(/found NaN in S21 at/);
});

test.each([
  ['mask[0].max', () => api.checkMask(network, [{ ...design.mask[0], max: NaN }])],
  ['mask[0].start', () => api.filterFigures(network, { mask: [{ ...design.mask[0], start: NaN }] })],
  [
    'mask[0].parameter',
    () => api.assessDesign({ ...design, mask: [{ ...design.mask[0], parameter: 's11' }] }),
  ],
  ['returnLoss', () => api.filterFigures(network, { returnLoss: NaN })],
  ['lengths[1]', () => api.extendPorts(network, design, [0, NaN])],
  ['margin', () => api.optimize(design, { margin: NaN })],
])('a bad %s is refused', (place, call) => {
  expect(call).toThrow(`${place}: found`);
});

test('a misspelt key gives a warning, and the same result', () => {
  const result = api.simulate({ ...withSection({ ofset: 1e-3 }), wallConductivty: 5.8e7 });
  expect(result.s).toEqual(network.s);
  expect(result.warnings).toEqual([
    { kind: 'unknown-key', message: expect.stringMatching(/^wallConductivty is not .* "wallConductivity"/) },
    { kind: 'unknown-key', message: expect.stringMatching(/^sections\[1\]\.ofset is not .* "offset"/) },
  ]);
  expect(network.warnings).toEqual([]);
});
