import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { checkDesign, getParameter, outline, portSections, sectionRoles, SIDES } from '@castellan/core';
import { parseDesign, serializeDesign } from '@castellan/io';
import { inRoot } from '@castellan/testing';
import { withMediumRenamed } from '../../renderer/editor/mediumEdits';
import { runEnds, withPortsChanged } from '../../renderer/editor/portEdits';
import * as sections from '../../renderer/editor/sectionEdits';
import { sectionFacing, withoutWindow, withRunAdded, withWindowAdded } from '../../renderer/editor/walls';
import { currentDesign, load, PLAIN_GUIDE, undo } from '../../renderer/state/document';
import { edit } from '../../renderer/state/editing';
import { placeName } from '../../renderer/ui/format';
import { drawnOf } from '../../renderer/viewer/parts';
import { pickInPlan } from '../../renderer/viewer/picking';

const FOLDED = parseDesign(
  JSON.stringify({
    ...JSON.parse(readFileSync(inRoot('packages/core/test/fixtures/plans-folded.json'), 'utf8')),
    variables: [{ parameter: 'sections.c2.length', linked: ['sections[6].width'], min: 17, max: 19 }],
    tolerances: ['sections[5].from.offset', 'windows[0].width', 'sections.c4.length'].map((parameter) => ({
      parameter,
      plusMinus: 0.01,
    })),
  }),
);
const LISTED = withPortsChanged(FOLDED, (ports) => ports);
const middleOf = (side) => ({ side, offset: 0 });
const goalValues = (design) =>
  [
    design.variables[0].parameter,
    ...design.variables[0].linked,
    ...design.tolerances.map((t) => t.parameter),
  ].map((path) => getParameter(design, path));

describe('edits to a plan', () => {
  beforeEach(() => load(LISTED));

  test('a new name reaches runs, windows, ports and paths, and may be any text', () => {
    const names = { 0: 'feed', 2: '<b>1</b>', 4: 'a.b "c"', 8: '7' };
    for (const [index, name] of Object.entries(names))
      expect(edit((design) => sections.withSectionRenamed(design, Number(index), name))).toBeUndefined();
    const design = currentDesign();
    expect([design.ports, design.windows[0].between]).toEqual([
      ['feed', 'out'],
      ['<b>1</b>', '7'],
    ]);
    expect(design.sections[5].from.section).toBe('a.b "c"');
    expect(goalValues(design)).toEqual(goalValues(FOLDED));
    expect(parseDesign(serializeDesign(design))).toEqual(design);
  });

  test('a name goes only if nothing needs it, and a path then counts', () => {
    expect(edit((design) => sections.withSectionRenamed(design, 2, 'c4'))).toBe(
      'Section 9 has that name already',
    );
    expect(edit((design) => sections.withSectionRenamed(design, 8, ' '))).toMatch(/needs a name/);
    edit((design) => sections.withSectionRenamed(withoutWindow(design, 0), 8, ''));
    expect(currentDesign().tolerances.map(({ parameter }) => parameter)).toEqual([
      'sections[5].from.offset',
      'sections[8].length',
    ]);
  });

  test('a run keeps its start and its port as its sections come, move and go', () => {
    const open = withoutWindow(LISTED, 0);
    const longer = sections.withSectionDuplicated(sections.withSectionDuplicated(open, 10), 5);
    expect(portSections(longer)).toEqual([0, 12]);
    expect([...longer.sections.keys()].filter((i) => longer.sections[i].from)).toEqual([5, 8]);
    for (const changed of [sections.withoutSection(open, 7), sections.withSectionMoved(open, 8, 7)]) {
      expect(changed.sections[7]).toMatchObject({ name: 'c4', from: { section: 'c3', side: '+x' } });
      expect(checkDesign(changed)).toEqual([]);
    }
    const mirrored = sections.mirroredAbout(open, 8);
    expect(mirrored.sections.slice(7).map(({ width }) => width)).toEqual([6.578e-3, 22.86e-3, 6.578e-3]);
    expect([portSections(mirrored), checkDesign(mirrored)]).toEqual([[0, 9], []]);
  });

  test("a run's offset is still a goal when another section starts the run", () => {
    const design = sections.withoutSection(LISTED, 5);
    expect(design.tolerances[0].parameter).toBe('sections[5].from.offset');
  });

  test('what would break the plan is refused with the reason', () => {
    expect(edit((design) => sections.withoutSection(design, 4))).toMatch(
      /^Section 5 has the run of section 6/,
    );
    expect(edit((design) => sections.withoutSection(design, 2))).toMatch(/^Window 1 opens into section 3/);
    expect(edit((design) => sections.withSectionMoved(design, 5, 4))).toMatch(/within its own run/);
    expect(edit((design) => withPortsChanged(design, () => []))).toMatch(/at least one port/);
    expect(currentDesign()).toBe(LISTED);
  });

  test('the ports of a plan swap by number, and linked halves leave it alone', () => {
    expect(portSections(sections.withPortsSwapped(FOLDED))).toEqual([10, 0]);
    expect(sections.withSectionValue(FOLDED, 4, ['length'], 18e-3, true).sections[6]).toBe(
      FOLDED.sections[6],
    );
  });

  test('a plain guide becomes a T-junction, and keeps the ports that it had', () => {
    const stub = withRunAdded(PLAIN_GUIDE, 0, middleOf('-x'));
    const tee = withPortsChanged(stub, (ports) => [...ports, 2]);
    expect(checkDesign(tee)).toEqual([]);
    expect(outline(tee).ports.map(({ facing }) => facing)).toEqual(['-z', '+z', '-x']);
    expect(tee.sections[2].width).toBe(22.86e-3);
  });

  test('a window goes to the section that the wall faces, and follows its medium', () => {
    const open = { ...withoutWindow(FOLDED, 0), media: { fill: { permittivity: 2 } } };
    expect(SIDES.map((side) => sectionFacing(open, 2, middleOf(side)))).toEqual([
      8,
      undefined,
      undefined,
      undefined,
    ]);
    expect(sectionFacing(FOLDED, 2, middleOf('+x'))).toBeUndefined();
    // The second arm runs backwards, so its own z is the design's −z.
    const filled = sections.withSectionValue(open, 8, ['medium'], 'fill', false);
    const design = withMediumRenamed(
      withWindowAdded(filled, 8, { side: '+x', offset: 2e-3 }),
      'fill',
      'glass',
    );
    expect(design.windows).toEqual([
      { between: ['c1', 'c4'], width: 2.1e-3, offset: -2e-3, medium: 'glass' },
    ]);
  });

  test('any run of edits leaves a plan that is drawn, saves and reopens, and undoes to the start', () => {
    const operations = [
      sections.withSectionAdded,
      sections.withSectionDuplicated,
      sections.withoutSection,
      sections.mirroredAbout,
      sections.withPortsSwapped,
      (design, i) => sections.withSectionMoved(design, i, i + 1),
      (design, i) => sections.withSectionRenamed(design, i, `n${i % 3}`),
      (design, i) => sections.withSectionValue(design, i, ['length'], 0, false),
      (design, i, side) => withRunAdded(design, i, middleOf(side)),
      (design, i, side) => withWindowAdded(design, i, middleOf(side)),
      (design) => withoutWindow(design, 0),
      (design) => withPortsChanged(design, (ports) => [...ports, runEnds(design).at(-1)]),
    ];
    const step = fc.tuple(fc.constantFrom(...operations), fc.nat(50), fc.constantFrom(...SIDES));
    fc.assert(
      fc.property(
        fc.constantFrom(FOLDED, LISTED),
        fc.array(step, { minLength: 4, maxLength: 12 }),
        (start, steps) => {
          load(start);
          for (const [operation, n, side] of steps) {
            const refusal = edit((design) => operation(design, n % design.sections.length, side));
            expect(refusal ?? '').not.toMatch(/undefined|expected the name|is not a dimension/);
          }
          const design = currentDesign();
          expect(drawnOf(design).planes).toHaveLength(portSections(design).length);
          expect(parseDesign(serializeDesign(design))).toEqual(design);
          steps.forEach(undo);
          expect(currentDesign()).toBe(start);
        },
      ),
      { seed: 3 },
    );
  });
});

test('the parts of a plan have roles and names for the window', () => {
  expect(sectionRoles(FOLDED).join(' ')).toBe(`port ${'iris cavity '.repeat(4)}iris port`);
  expect(['windows[0].width', 'sections[5].from.offset', 'sections.inputArm.length'].map(placeName)).toEqual([
    'Window 1 width',
    'Section 6 run offset',
    'inputArm: length',
  ]);
});

test.each([
  ['inside a cavity', 20, 0, { section: 2 }],
  ['the metal of an iris', 11, 9, { section: 1 }],
  ['the metal of the iris at the fold', 46, 12.43, { section: 5 }],
  ['the housing beyond the turned cavity', 40, 38, { section: 6 }],
  ['a window', 21.5, 12.4, { window: 0 }],
  ['the middle of a wall', 20, -11.5, { section: 2, wall: middleOf('-x') }],
  ['a wall of the second arm', 25.5, 36.2, { section: 8, wall: { side: '-x', offset: -5e-3 } }],
  ['a closed end', 49.3, 0, { section: 4, wall: middleOf('+z') }],
  ['a port, which is no wall', 0.1, 0, { section: 0 }],
  ['the space outside', 70, 0, undefined],
])('a click in the plan finds %s', (_, z, x, expected) =>
  expect(pickInPlan(outline(FOLDED), { z: z / 1e3, x: x / 1e3 }, 0.5e-3)).toEqual(expected),
);
