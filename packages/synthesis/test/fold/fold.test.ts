import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { evenlySpaced, getParameter, magnitudes, outline, simulate, withParameter } from '@castellan/core';
import { parseDesign } from '@castellan/io';
import { inRoot } from '@castellan/testing';
import { describeFold, foldableCavities, foldSteps, runToEnd, synthesisSteps } from '../../src';
import { foldedLayout } from '../../src/fold/layout';

const example = (name) => parseDesign(readFileSync(inRoot('examples', name), 'utf8'));
const STRAIGHT = example('wr90-filter.json');
const fold = (design, options = {}) => runToEnd(foldSteps(design, options));
const withSection = (design, index, change) => ({
  ...design,
  sections: design.sections.with(index, { ...design.sections[index], ...change }),
});
const synthesised = (change) =>
  runToEnd(
    synthesisSteps({
      guide: { width: 22.86e-3, height: 10.16e-3 },
      passband: { start: 9.9e9, stop: 10.1e9 },
      returnLoss: 22,
      order: 4,
      coupling: { kind: 'iris', thickness: 2e-3 },
      ...change,
    }),
  ).design;

/** The largest difference in |S11| or |S21| over a band. */
function strayOf(a, b, { start, stop }) {
  const [first, second] = [a, b].map((design) =>
    simulate(design, { frequencies: evenlySpaced(start, stop, 151) }),
  );
  return Math.max(
    ...[1, 2].flatMap((row) => {
      const others = magnitudes(second, row, 1);
      return [...magnitudes(first, row, 1)].map((size, i) => Math.abs(size - others[i]));
    }),
  );
}

describe('a folded filter', () => {
  test.each([
    [2, '+x'],
    [4, '+x'],
    [4, '-x'],
    [6, '-x'],
  ])('keeps its passband when folded at section %i towards %s', (cavity, side) => {
    const { design, band, residual, kept, folded } = fold(STRAIGHT, { cavity, side });
    const { ports, spans } = outline(design);
    expect(ports.map(({ facing }) => facing)).toEqual(['-z', '-z']);
    expect(side === '+x' ? spans[10].xMin : -spans[10].xMax).toBeCloseTo(22.86e-3 / 2 + 2e-3, 9);
    expect([kept, folded.mask.verdict]).toEqual([true, 'pass']);
    const stray = strayOf(design, STRAIGHT, band);
    expect(stray).toBeLessThan(0.01);
    expect(stray).toBeLessThan(1.02 * residual);
    expect(strayOf(foldedLayout(STRAIGHT, cavity, side, 10e9), STRAIGHT, band)).toBeGreaterThan(0.1);
  });

  test.each([
    ['in TE102, whose field has a null in the middle', { resonance: 2 }],
    ['of 0.2% bandwidth', { passband: { start: 9.99e9, stop: 10.01e9 } }],
    ['of two poles', { order: 2 }],
  ])('keeps its return loss %s', (_, change) => {
    const { kept, folded } = fold(synthesised(change));
    expect(kept).toBe(true);
    expect(folded.figures.worstReturnLoss).toBeGreaterThan(21);
  });

  test('says so when the fold cannot give the passband back', () => {
    const result = fold(synthesised({ passband: { start: 9.2e9, stop: 10.8e9 } }));
    expect(result.kept).toBe(false);
    expect(describeFold(result).response.join(' ')).toContain('could not restore the passband');
  });

  test('has variables that move the same dimensions, with the room that they had', () => {
    const named = withSection(STRAIGHT, 6, { name: 'third' });
    const tolerances = [{ parameter: 'sections.third.length', plusMinus: 1e-5 }];
    const { design, cavity } = fold({ ...named, tolerances });
    expect(cavity).toBe(4);
    expect(design.sections.flatMap(({ name }) => name ?? [])).toEqual(['c2', 'third']);
    expect(design.tolerances[0].parameter).toBe('sections.third.width');
    expect(design.variables[3].linked).toEqual(['sections[6].width']);
    expect(getParameter(design, 'sections[5].width') - design.variables[4].min).toBeCloseTo(1.057e-3, 9);
  });

  test.each(['+x', '-x'])(
    'has the posts and offsets of the second arm turned through 180° towards %s',
    (side) => {
      const posts = [{ x: 3e-3, z: 5e-3, radius: 2e-4 }];
      const loaded = withSection(withSection(STRAIGHT, 6, { posts, offset: 1e-3 }), 7, { offset: -2e-3 });
      const plan = outline(foldedLayout(loaded, 4, side, 10e9));
      const middle = ({ xMin, xMax }) => (xMin + xMax) / 2;
      expect(plan.spans[6].zMax - plan.posts[0].z).toBeCloseTo(5e-3, 9);
      expect(middle(plan.spans[6]) - plan.posts[0].x).toBeCloseTo(3e-3, 9);
      expect(middle(plan.spans[6]) - middle(plan.spans[7])).toBeCloseTo(-3e-3, 9);
    },
  );
});

test('a fold that cannot be made is refused with the reason', () => {
  expect(foldableCavities(STRAIGHT)).toEqual([2, 4, 6]);
  expect(() => fold(STRAIGHT, { cavity: 3 })).toThrow(/^sections\[3\]: .*not a cavity/);
  expect(() => fold(STRAIGHT, { cavity: 8 })).toThrow(/no cavity follows/);
  expect(() => fold(STRAIGHT, { cavity: 40 })).toThrow(/expected 0 to 10/);
  expect(() => fold(withParameter(STRAIGHT, 'sections[5].length', 0), { cavity: 4 })).toThrow(/no thickness/);
  expect(() => fold(withParameter(STRAIGHT, 'sections[10].width', 28e-3))).toThrow(/when folded .* overlaps/);
  expect(() => fold(example('post-filter.json'))).toThrow(/nowhere to fold/);
  expect(() => fold(foldedLayout(STRAIGHT, 4, '+x', 10e9))).toThrow(/expected a straight filter/);
  const offBand = { ...STRAIGHT, mask: undefined, sweep: { start: 10e9, stop: 11e9, points: 11 } };
  expect(() => fold(offBand)).toThrow(/^sweep: /);
});
