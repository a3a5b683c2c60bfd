import { readFileSync } from 'node:fs';
import { getParameter, simulate, viaLayout, wireLattice } from '@castellan/core';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { designJsonSchema, parseDesign, serializeDesign } from '../../src/design';
import { exportDesign } from '../../src/fabrication';

const FIXTURE = readFileSync(new URL('../fixtures/lattice-and-view.v1.json', import.meta.url), 'utf8');
const design = parseDesign(FIXTURE);

test('the keys are read into SI units, fit the schema, and are saved as they were', () => {
  expect(design.sections[1].lattice).toEqual({ radius: 5.08e-5, spacing: 0.00762, rows: 2, columns: 3 });
  expect(getParameter(design, 'sections[1].lattice.rows')).toBe(2);
  expect(design.specification).toMatchObject({ guide: { width: 0.02286 }, passband: { start: 9.9e9 } });
  expect(design.view.axes).toMatchObject({
    frequency: { min: 9.5e9, max: 11.5e9 },
    delay: { min: 0, max: 2.5 },
  });
  expect(design.view.markers[1]).toEqual({ frequency: 10.5e9, relativeTo: 1 });
  expect(design.view.memories[0].frequencies).toEqual([9e9, 12e9]);
  expect(JSON.parse(serializeDesign(design))).toEqual(JSON.parse(FIXTURE));
  expect(new Ajv().validate(designJsonSchema(), JSON.parse(FIXTURE))).toBe(true);
});

test('an unfinished specification does not keep its design from opening', () => {
  expect(parseDesign(FIXTURE.replace('"stop": 10.1', '"stop": 9')).specification.passband.stop).toBe(9e9);
});

test.each([
  ['"rows": 2', '"rows": 2.5', 'sections[1].lattice.rows: found 2.5; expected a whole number'],
  [
    '"rows": 2',
    '"rows": 5',
    'sections[1].lattice.rows: found 5; at most 4 of these wires, 0.3 in apart, will fit',
  ],
  ['"columns": 3', '"columns": 4', 'sections[1].lattice.columns: found 4; at most 3'],
  [
    '"spacing": 0.3',
    '"spacing": 0.004',
    "lattice.spacing: found 0.004 in; expected more than the wires' diameter",
  ],
  ['0.3, "rows": 2, "columns": 3', '0.01, "rows": 80, "columns": 80', '6,401 posts and wires'],
  [
    '"x": 0.15, "z": 0.1',
    '"x": 0, "z": 0.35',
    'sections[1].lattice: touches or overlaps sections[1].posts[0]',
  ],
  ['"min": 1,', '"min": 1.5,', 'variables[1].min: found 1.5; expected a whole number'],
  ['lattice.radius"', 'lattice.rows"', 'tolerances[0].parameter: found sections[1].lattice.rows, a count'],
  ['"relativeTo": 1', '"relativeTo": 2', "view.markers[1].relativeTo: found 2; expected another marker's"],
  ['"down"', '"dwon"', 'view.markers[2].dwon: unknown key; the nearest is "down"'],
  ['"max": 11500', '"max": 9000', 'view.axes.frequency.max: found 9000 MHz; expected more than min'],
  ['[9000, 12000]', '[9000, 8000]', 'view.memories[0].frequencies[1]: found 8000 MHz'],
  ['[9000, 12000]', '[9000]', 'view.memories[0].s: found 16 numbers; expected 8 for each'],
  ['"returnLoss": 22', '"returnLoss": -22', 'specification.returnLoss: found -22'],
  ['{ "permittivity": 2.2 }', '"cheese"', 'specification.guide.medium: found "cheese"'],
])('%s as %s is refused', (from, to, message) => {
  expect(() => parseDesign(FIXTURE.replace(from, to))).toThrow(message);
});

const { lattice, ...wired } = design.sections[1];
const bare = { ...design, variables: undefined, tolerances: undefined };
const plain = {
  ...bare,
  sections: design.sections.with(1, { ...wired, posts: [...wired.posts, ...wireLattice(wired, lattice)] }),
};

test('a lattice is solved and exported exactly as its posts are', async () => {
  expect(simulate(design).s).toEqual(simulate(plain).s);
  for (const format of ['csv', 'dxf', 'stl']) {
    const [kept, listed] = await Promise.all([bare, plain].map((one) => exportDesign(one, format, {})));
    expect(new TextDecoder().decode(kept.files[0].bytes), format).toBe(
      new TextDecoder().decode(listed.files[0].bytes),
    );
    expect(kept.warnings).toEqual(listed.warnings);
  }
});

test("a tolerance on the lattice's radius is that of each of its holes", async () => {
  const { files } = await exportDesign(design, 'csv', {});
  expect(new TextDecoder().decode(files[0].bytes).match(/^.*\bpost\b.*,0\.00020*\b/gm)).toHaveLength(6);
});

test('via walls keep the wires where they were, and the view and the specification', () => {
  const vias = { diameter: 1e-3, pitch: 2e-3 };
  expect(viaLayout(design, vias)).toEqual(viaLayout(plain, vias));
  expect(viaLayout(design, vias)).toMatchObject({ view: design.view, specification: design.specification });
});
