import { readdirSync, readFileSync } from 'node:fs';
import { assessDesign, checkMask, cx, permittivityTensor, simulate, sParameter } from '@castellan/core';
import { parseDesign, parseSpecification, serializeDesign } from '@castellan/io';
import { synthesize } from '@castellan/synthesis';
import { inRoot } from '@castellan/testing';
import { expect, test } from 'vitest';

const textOf = (name) => readFileSync(inRoot('examples', name), 'utf8');
const names = readdirSync(inRoot('examples'), { recursive: true }).filter((name) => name.endsWith('.json'));
const isSpecification = (name) => textOf(name).includes('"castellan-spec/');

test.each(names.filter((name) => !isSpecification(name)))(
  '%s converges, is passive, and saves as it was typed',
  (name) => {
    const design = parseDesign(textOf(name));
    const result = simulate(design);
    const { ports, frequencies, converged, warnings } = result;
    expect(converged).toBe(true);
    const closed = warnings.filter(({ kind }) => kind === 'port-below-cutoff').map(({ band }) => band);
    const gaining = frequencies.filter((frequency, i) => {
      const power = Math.hypot(
        ...Array.from({ length: ports }, (_, row) => cx.abs(sParameter(result, i, row + 1, 1))),
      );
      return !(power < 1 + 1e-4) && !closed.some(([low, high]) => low <= frequency && frequency <= high);
    });
    expect([...gaining]).toEqual([]);
    expect(JSON.parse(serializeDesign(design))).toEqual(JSON.parse(textOf(name)));
  },
);

test.each(names.filter(isSpecification))('%s synthesises to a design that converges', (name) => {
  const { design } = synthesize(parseSpecification(textOf(name)));
  expect(simulate(design).converged).toBe(true);
});

test.each([
  ['wr90-filter.json', 'pass'],
  ['wr90-untuned.json', 'fail'],
  ...['t-junction', 'bend', 'side-cavity', 'folded-filter'].map((name) => [`${name}.json`, 'pass']),
  ...['corrugated-low-pass', 'transformer-wr90-wr75', 'resonant-iris'].map((name) => [
    `${name}.json`,
    'pass',
  ]),
])('the verdict on the mask of %s is %s', (name, verdict) => {
  const design = parseDesign(textOf(name));
  expect(checkMask(simulate(design), design.mask).verdict).toBe(verdict);
  expect(assessDesign(design).mask.verdict).toBe(verdict);
});

test('the sapphire slab keeps the answer of εyy alone beside its own', () => {
  const design = parseDesign(textOf('sapphire-r-cut.json'));
  const [{ frequencies, s }] = design.view.memories;
  const media = { sapphire: { permittivity: permittivityTensor(design.media.sapphire)[1][1] } };
  const gap = (structure) =>
    Math.max(...simulate(structure, { frequencies }).s.map((value, i) => Math.abs(value - s[i])));
  expect(gap({ ...design, media })).toBeLessThan(1e-4);
  expect(gap(design)).toBeGreaterThan(0.1);
});

test('the format fixture still solves', () => {
  const design = parseDesign(readFileSync(inRoot('packages/io/test/fixtures/every-feature.v1.json'), 'utf8'));
  expect(simulate(design, { tolerance: 1e-3 }).converged).toBe(true);
});
