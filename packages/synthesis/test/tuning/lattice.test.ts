import { readFileSync } from 'node:fs';
import { getParameter, simulate, withParameter, type Design } from '@castellan/core';
import { parseDesign } from '@castellan/io';
import { inRoot } from '@castellan/testing';
import { expect, test } from 'vitest';
import {
  defaultTolerances,
  defaultVariables,
  estimateYield,
  fitMeasurement,
  maskMargins,
  optimize,
} from '../../src';

const example = parseDesign(readFileSync(inRoot('examples/wire-lattice.json'), 'utf8'));
const path = (key) => `sections[1].lattice.${key}`;
const rejecting = (max): Design => ({
  ...example,
  mask: [{ parameter: 'S21', start: 24e9, stop: 30e9, max }],
});
const marginWith = (design, key, value) => maskMargins(withParameter(design, path(key), value)).margin;

test('the optimiser adds rows until the mask is met, and no more', () => {
  const base = withParameter(rejecting(0), path('rows'), 1);
  const between = (marginWith(base, 'rows', 3) + marginWith(base, 'rows', 4)) / 2;
  const design = {
    ...base,
    mask: rejecting(-between).mask,
    variables: [{ parameter: path('rows'), min: 1, max: 9 }],
  };
  const enough = optimize(design, { margin: 0 });
  expect([enough.met, getParameter(enough.design, path('rows'))]).toEqual([true, 4]);
  // Only five rows fit the section, whatever the bound says.
  expect(getParameter(optimize(design).design, path('rows'))).toBe(5);
});

test('counts stay whole while the radius moves onto a grid', () => {
  const variables = [
    { parameter: path('columns'), min: 1, max: 3 },
    { parameter: path('radius'), min: 50e-6, max: 124e-6 },
  ];
  const { design } = optimize(
    { ...withParameter(rejecting(-60), path('columns'), 1), variables },
    { grid: 10e-6 },
  );
  expect(getParameter(design, path('columns'))).toBe(3);
  expect(getParameter(design, path('radius'))).toBeCloseTo(120e-6, 12);
});

test('ready-made variables and tolerances reach a lattice', () => {
  expect(defaultVariables(example).map(({ parameter }) => parameter)).toEqual(
    expect.arrayContaining([path('radius'), path('spacing')]),
  );
  const tolerances = defaultTolerances(example, { length: 10e-6 });
  // The outermost of five rows is two spacings from the centre.
  expect(tolerances).toContainEqual({ parameter: path('spacing'), plusMinus: 5e-6 });
  expect(tolerances).toContainEqual({ parameter: path('radius'), plusMinus: 10e-6 });
});

test('a common bias thins the wires', () => {
  const touching = rejecting(-maskMargins(rejecting(0)).margin);
  const { sensitivities } = estimateYield(touching, { trials: 2, bias: 10e-6 });
  const thinned = -marginWith(touching, 'radius', 70e-6);
  expect(thinned).toBeGreaterThan(1);
  expect(sensitivities[0].marginLoss).toBeGreaterThan(thinned);
});

test('a fit finds wires that were etched thin', () => {
  const thin = withParameter(example, path('radius'), 72e-6);
  const sections = thin.sections.map((section) => ({ ...section, width: section.width + 16e-6 }));
  const synthetic = simulate({ ...thin, sections, sweep: { start: 30e9, stop: 52e9, points: 111 } });
  const { design, quality } = fitMeasurement(example, synthetic, { vary: ['bias'] });
  expect(quality).toBe('good');
  expect(getParameter(design, path('radius'))).toBeCloseTo(72e-6, 7);
});
