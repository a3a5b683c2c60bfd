import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { getParameter, parseQuantity, unitsOf } from '@castellan/core';
import { parseDesign, serializeDesign } from '@castellan/io';
import { withMediumRenamed, withoutMedium } from '../../renderer/editor/mediumEdits';
import * as sections from '../../renderer/editor/sectionEdits';
import {
  beginGesture,
  currentDesign,
  endGesture,
  isDirty,
  load,
  redo,
  undo,
  useDocument,
} from '../../renderer/state/document';
import { edit, setter } from '../../renderer/state/editing';
import { placeName } from '../../renderer/ui/format';
import { editableText } from '../../renderer/ui/quantity';

const DESIGN = parseDesign(
  JSON.stringify({
    format: 'castellan/1',
    height: 10,
    media: { fill: { permittivity: 2 } },
    sections: [
      {
        width: 20,
        length: 10,
        posts: [
          { x: -4, z: 3, radius: 0.5 },
          { x: 4, z: 4, radius: 0.7 },
        ],
      },
      { width: 9, length: 2, medium: 'fill' },
      { width: 21, length: 15 },
      { width: 7, length: 1 },
      { width: 22, length: 11 },
    ],
    sweep: { start: 8, stop: 12, points: 11 },
    variables: [{ parameter: 'sections[1].width', linked: ['sections[3].width'], min: 5, max: 12 }],
    tolerances: [
      { parameter: 'sections[0].posts[1].radius', plusMinus: 0.01 },
      { parameter: 'media.fill.permittivity', plusMinus: 0.1 },
    ],
  }),
);
const widths = (design) => design.sections.map(({ width }) => Math.round(width * 1e3));

describe('typed numbers', () => {
  const units = unitsOf({});
  test.each([
    ['36 mil', 'length', 0.9144e-3],
    ['0,9144', 'length', 0.9144e-3],
    ['.036"', 'length', 0.9144e-3],
    ['−12µm', 'length', -12e-6],
    [' 1E-1 IN ', 'length', 2.54e-3],
    ['950 mhz', 'frequency', 950e6],
    ['32,5', 'frequency', 32.5e9],
    ['90°', 'angle', 90],
    ['5.8e7 S/m', 'conductivity', 5.8e7],
  ])('%s is a %s of %d', (text, quantity, value) =>
    expect(parseQuantity(text, quantity, units)).toEqual({ value }),
  );

  test.each(['', 'mm', '1,234.5', '1 000', '1.2.3', '3 GHz', '1e999', '0x10', 'NaN', '2 constructor', '1/0'])(
    '%j is no length',
    (text) => expect(parseQuantity(text, 'length', units)).toHaveProperty('error'),
  );

  test('what a field shows reads back as its value', () => {
    const length = fc.constantFrom('m', 'mm', 'um', 'in', 'mil');
    fc.assert(
      fc.property(fc.double({ min: 1e-9, max: 10, noNaN: true }), length, (metres, unit) => {
        const shown = { ...units, length: unit };
        expect(
          parseQuantity(editableText(metres, 'length', shown), 'length', shown).value / metres,
        ).toBeCloseTo(1, 5);
      }),
      { seed: 1 },
    );
  });

  test('places are named as the window counts them', () => {
    expect(['sections[3].posts[0].radius', 'media.fill.lossTangent', 'line 12'].map(placeName)).toEqual([
      'Section 4 post 1 radius',
      'fill: loss tangent',
      'Line 12',
    ]);
  });
});

describe('edits', () => {
  beforeEach(() => load(DESIGN));

  test('goals follow their parts as these move, go or are renamed', () => {
    edit((design) => sections.withSectionMoved(design, 0, 2));
    edit((design) => sections.withoutItem(design, 2, 'posts', 0, false));
    edit((design) => withMediumRenamed(design, 'fill', 'my glass'));
    const design = currentDesign();
    expect(
      [design.variables[0], ...design.tolerances].map(({ parameter }) => getParameter(design, parameter)),
    ).toEqual([9e-3, 0.7e-3, 2]);
    edit((next) => withoutMedium(sections.withoutSection(next, 3), 'my glass'));
    expect(currentDesign().variables).toEqual([{ parameter: 'sections[0].width', min: 5e-3, max: 12e-3 }]);
    expect(currentDesign().tolerances).toHaveLength(1);
  });

  test('mirroring and linked halves turn posts end for end', () => {
    const mirrored = sections.mirroredAbout(DESIGN, 2);
    expect(widths(mirrored)).toEqual([20, 9, 21, 9, 20]);
    const moved = sections.withSectionValue(mirrored, 0, ['posts', 0, 'z'], 2e-3, true);
    expect(moved.sections[4].posts.map(({ x, z }) => [x, z])).toEqual([
      [-4e-3, 8e-3],
      [4e-3, 6e-3],
    ]);
  });

  test('a gesture is one step, and a refused value is none', () => {
    beginGesture();
    for (const height of [9e-3, 8e-3, 7e-3]) setter('height')(height);
    expect(useDocument.getState().settled).toBe(DESIGN);
    endGesture();
    expect(setter('height')(-1)).toMatch(/^Height: /);
    undo();
    expect(isDirty(useDocument.getState())).toBe(false);
    redo();
    expect(currentDesign().height).toBe(7e-3);
  });

  test('any run of edits leaves a design that saves and reopens, and undoes to the start', () => {
    const operations = [
      sections.withSectionAdded,
      sections.withSectionDuplicated,
      sections.withoutSection,
      sections.mirroredAbout,
      sections.withPortsSwapped,
      (design, i) => sections.withSectionMoved(design, i, 0),
      (design, i) => sections.withSectionValue(design, i, ['posts'], undefined, true),
    ];
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.constantFrom(...operations), fc.nat(50)), { minLength: 1, maxLength: 8 }),
        (steps) => {
          load(DESIGN);
          for (const [operation, n] of steps) edit((design) => operation(design, n % design.sections.length));
          expect(parseDesign(serializeDesign(currentDesign()))).toEqual(currentDesign());
          steps.forEach(undo);
          expect(currentDesign()).toBe(DESIGN);
        },
      ),
      { seed: 2 },
    );
  });
});
