/** The sample plans that the solver is checked on, with sweeps fine enough to tune and fit by. */
import { readFileSync } from 'node:fs';
import { convertDesign, toSI, type Design, type MaskLimit } from '@castellan/core';
import { inRoot } from '../setup/workspace.mjs';

export const SAMPLE_PLANS = ['bend', 'coupler', 'diplexer', 'folded', 'side-cavity', 'tee'] as const;

export function samplePlan(
  name: (typeof SAMPLE_PLANS)[number],
  start = 9e9,
  stop = 11e9,
  points = 101,
): Design {
  const path = inRoot(`packages/core/test/fixtures/plans-${name}.json`);
  const { format: _, ...content } = JSON.parse(readFileSync(path, 'utf8'));
  return { ...convertDesign(content, toSI), sweep: { start, stop, points } };
}

/** What the sample diplexer is for. As it is untuned, it misses the return loss. */
export const DIPLEXER_MASK: readonly MaskLimit[] = [
  { parameter: 'S11', start: 9.52e9, stop: 9.68e9, max: -15 },
  { parameter: 'S11', start: 10.32e9, stop: 10.48e9, max: -15 },
  { parameter: 'S31', start: 9.52e9, stop: 9.68e9, max: -30 },
  { parameter: 'S21', start: 10.32e9, stop: 10.48e9, max: -30 },
];

/** A lossy cavity behind an iris, closed at its far end. */
export const ONE_PORT: Design = {
  height: 10.16e-3,
  wallConductivity: 1e6,
  sections: [
    { name: 'in', width: 22.86e-3, length: 10e-3 },
    { width: 6e-3, length: 2e-3 },
    { name: 'cavity', width: 22.86e-3, length: 19e-3 },
  ],
  ports: ['in'],
  sweep: { start: 9.8e9, stop: 10.3e9, points: 201 },
};
