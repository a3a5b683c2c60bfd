import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { InputError, loopArea, outline, viaLayout } from '@castellan/core';
import { ensurePackages, python, runProgram } from '@castellan/testing';
import { planPart } from '../../src/fabrication/part';
import { design, LAMINATE, MILLED, run, sample, saved } from './parts';
import { steppedChains, steppedPlans } from './random-parts';
import { close, READ_STEP, stepOf, watertightVolume } from './solid-readers';

beforeAll(() => ensurePackages('python3-gmsh', 'python3-ezdxf', 'poppler-utils'), 600_000);

const guide = { width: 20, length: 5 };
const chain = (...inner) => design({ sections: [guide, ...inner, guide] });
const LOWPASS = chain({ ...guide, length: 2, height: 1 }, { ...guide, length: 3, height: 8, offsetY: 1 });
const IRIS = chain({ width: 12, length: 1, height: 2 });
/** No level runs through its second and fourth sections. */
const STAIRS = [
  { ...guide, offsetY: 3 },
  { ...guide, offsetY: 6 },
  { ...guide, offsetY: 3 },
];
const POST = { ...guide, posts: [{ x: 0, z: 2.5, radius: 1 }] };
const filled = (source) => ({
  ...source,
  media: { fill: { permittivity: 9.8 } },
  sections: source.sections.map((section) => ({ ...section, medium: 'fill' })),
});

const textOf = async (source, format, options?) =>
  new TextDecoder().decode((await run(source, format, options)).files[0].bytes);
const rowsOf = async (source, options?) =>
  Papa.parse(await textOf(source, 'csv', options), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;
const drawnText = async (source, options?) =>
  runProgram('pdftotext', ['-raw', (await saved(source, 'pdf', options)).path, '-']).stdout.replace(
    /\s+/g,
    ' ',
  );

describe('the split', () => {
  test.each([
    ['one width', LOWPASS, 'E', 0],
    ['both planes', IRIS, 'H', 2],
    ['flush ceilings', chain({ width: 12, length: 1, height: 2, offsetY: 1 }), 'H', 4],
    ['flush floors', chain({ width: 12, length: 1, height: 2, offsetY: -1 }), 'H', 0],
    ['a post', chain(POST, { ...guide, height: 2 }), 'H', 2],
    ['stairs of two widths', chain(...STAIRS.with(1, { ...STAIRS[1], width: 10, offset: 2 })), 'E', 2],
  ])('of a part with %s', (_, source, plane, at) => {
    expect(planPart(source, 'pdf', {}).split).toEqual({ plane, at: expect.closeTo(at / 1e3, 12) });
  });

  test('is refused by name where there is none, but the body can be printed', async () => {
    const source = chain(POST, ...STAIRS);
    const reason = /floor of S4, at Z 6.000 mm, is above the ceiling of S1.*a post in S2 is in the way/;
    await expect(run(source, 'pdf')).rejects.toThrow(reason);
    await expect(run(source, 'step', { part: 'lid' })).rejects.toThrow(reason);
    const { files, warnings, preview } = await run(source, 'stl', {
      part: 'body',
      wall: 3e-3,
      preview: true,
    });
    expect(watertightVolume(files[0].bytes)).toBeCloseTo(30 * 26 * 16 - 4 * (600 - Math.PI), 0);
    expect([warnings, preview]).toEqual([[expect.stringMatching(reason)], undefined]);
  });

  test('makes two mirrored halves of a guide of one width', async () => {
    const half = (15 * 26 * 14 - 20 * 66) / 2;
    expect(await stepOf(LOWPASS, { part: 'base', wall: 3e-3 })).toMatchObject({
      volumes: close([half]),
      box: close([0, -13, -4, 15, 0, 10]),
    });
    expect((await stepOf(LOWPASS, { part: 'lid', wall: 3e-3 })).box).toEqual(close([0, 0, -4, 15, 13, 10]));
  });
});

test('a side wall is one face, however many heights it spans', async () => {
  // Two side walls, two ports, a floor and a ceiling for each section, and a face above and below each step.
  expect((await textOf(LOWPASS, 'step')).match(/ADVANCED_FACE/g)).toHaveLength(2 + 2 + 8 + 6);
});

test('the table gives heights, levels and depths, with allowances and tolerances', async () => {
  const source = { ...IRIS, tolerances: [{ parameter: 'sections[1].height', plusMinus: 4e-6 }] };
  const row = (rows, tag) => rows.find(({ Tag }) => Tag === tag);
  const finished = await rowsOf(source);
  expect(row(finished, 'S2')).toMatchObject({
    Height: 2,
    'Z start': 1,
    'Z end': 3,
    'Depth in lid': 1,
    'Height tolerance': 0.004,
  });
  expect(row(finished, 'S1/S2')).toMatchObject({ Height: 2, Width: 12 });
  expect(row(await rowsOf(LOWPASS, { plating: 1e-5 }), 'S2')).toMatchObject({
    Height: 1.02,
    Length: 1.98,
    'Z start': 1.5,
  });
  expect(row(await rowsOf(filled(IRIS), { thicknessShrinkage: 20 }), 'S2')).toMatchObject({
    Height: 2.5,
    'Z start': 1.25,
  });
});

test('the DXF has the side profile, and a layer for each floor and ceiling', async () => {
  const areas = python(
    `import ezdxf, json, sys; from ezdxf.math import area
found = {}
for line in ezdxf.readfile(sys.argv[1]).modelspace().query('LWPOLYLINE'):
    found[line.dxf.layer] = found.get(line.dxf.layer, 0) + area(line.vertices())
print(json.dumps(found))`,
    (await saved(IRIS, 'dxf')).path,
  );
  const expected = { OUTLINE: 212, SIDE: 42, 'FLOOR_Z0.000': 200, 'FLOOR_Z1.000': 12, 'CEILING_Z3.000': 12 };
  for (const [layer, area] of Object.entries(expected)) expect(areas[layer], layer).toBeCloseTo(area, 6);
});

test('the drawing states the split, the heights, and the corners that a cutter rounds', async () => {
  const text = await drawnText(LOWPASS);
  for (const words of [
    'Split in the E-plane, at Y = 0.000 mm',
    'side profile, 10.000 deep',
    'S2 1.000',
    'S3 8.000',
    'inside corners of the side profile at the steps of S1, S3.',
  ])
    expect(text).toContain(words);
  expect(await drawnText(IRIS)).toContain('SPLIT 2.000');
  expect(await drawnText(filled(IRIS))).toContain('stepped in thickness');
});

test('a cutter is checked against the side profile', async () => {
  const { warnings } = await run(LOWPASS, 'csv', { cutter: 2e-3, web: 2.5e-3 });
  expect(warnings).toEqual([
    expect.stringMatching(/height of S2 is 1.000 mm, under the 2.000 mm cutter/),
    expect.stringMatching(/thickness of iris S2 is 2.000 mm/),
    expect.stringMatching(/radius of 1.000 mm in the inside corners of the side profile/),
  ]);
});

test.each([
  [chain({ ...guide, length: 0, height: 2 }), 'step', {}, /sections\[1\].length: an infinitely thin iris/],
  [filled(IRIS), 'gerber', {}, /sections\[1\]: its floor or ceiling steps.*a board has one thickness/],
  [filled(IRIS), 'dxf', { feed: 'microstrip' }, /a microstrip feed needs a flat substrate/],
  [LOWPASS, 'stl', { plating: 1.1e-3 }, /plating: leaves nothing of sections\[1\]/],
])('refuses with the reason, case %#', async (source, format, options, message) => {
  const error = await run(source, format, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('sections that share a height of their own are a part of one height', async () => {
  const restated = (source) => ({
    ...source,
    height: 7e-3,
    sections: source.sections.map((section) => ({ ...section, height: source.height, offsetY: 1e-3 })),
  });
  for (const format of ['csv', 'dxf', 'svg', 'stl'])
    expect(await textOf(restated(MILLED), format)).toBe(await textOf(MILLED, format));
  const vias = { diameter: 0.6e-3, pitch: 1.1e-3 };
  expect(viaLayout(restated(LAMINATE), vias)).toEqual(viaLayout(LAMINATE, vias));
});

test('each fill is a solid of its own height', async () => {
  expect((await stepOf(sample('vector-window'))).volumes).toEqual(close([1161.288, 685.8, 1161.288]));
});

/** In mm³. */
function finishedVolume(source) {
  const { spans, windows, posts } = outline(source);
  const tall = ({ rise }) => rise[1] - rise[0];
  const pockets = [...spans, ...windows].flatMap((span) =>
    span.loops.map((loop) => loopArea(loop) * tall(span)),
  );
  const pins = posts.map(({ radius, section }) => -Math.PI * radius ** 2 * tall(spans[section]));
  return 1e9 * [...pockets, ...pins].reduce((a, b) => a + b);
}

/** The union of a chain's sections, each grown on every side but the ports, counted cell by cell. */
function platedVolume(source, plating) {
  const { spans, bounds } = outline(source);
  const boxes = spans.map(({ zMin, zMax, xMin, xMax, rise }) => [
    [Math.max(zMin - plating, 0), Math.min(zMax + plating, bounds.zMax)],
    [xMin - plating, xMax + plating],
    [rise[0] - plating, rise[1] + plating],
  ]);
  const within = (inside, axis) => {
    if (!inside.length || axis === 3) return Math.sign(inside.length);
    const stops = inside.flatMap((box) => box[axis]).sort((a, b) => a - b);
    const slice = (low, high) => inside.filter((box) => box[axis][0] <= low && box[axis][1] >= high);
    return stops
      .slice(1)
      .reduce((sum, high, i) => sum + (high - stops[i]) * within(slice(stops[i], high), axis + 1), 0);
  };
  return 1e9 * within(boxes, 0);
}

describe.each([
  ['chains', () => steppedChains(24, design({ sections: [guide] }))],
  ['plans', () => steppedPlans(8)],
])('random stepped %s', (kind, sources) => {
  test('give closed solids of the right volume, with and without plating', async () => {
    const [paths, volumes] = [[], []];
    for (const [i, source] of sources().entries()) {
      const plating = i % 3 ? 0 : 5e-5;
      const volumeOf = async (part) => {
        const options = { part, plating, process: 'milled' };
        volumes.push(watertightVolume((await run(source, 'stl', options)).files[0].bytes));
        paths.push((await saved(source, 'step', options)).path);
        return volumes.at(-1);
      };
      const [cavity, body] = [await volumeOf('cavity'), await volumeOf('body')];
      if (!plating) expect(cavity / finishedVolume(source)).toBeCloseTo(1, 4);
      else if (kind === 'chains') expect(cavity / platedVolume(source, plating)).toBeCloseTo(1, 5);
      const { blank, rise, floor, split } = planPart(source, 'step', { plating, process: 'milled' });
      const block = 1e9 * loopArea(blank[0].boundary) * (rise[1] - rise[0] + 2 * floor);
      expect((cavity + body) / block).toBeCloseTo(1, 5);
      if (split) expect(((await volumeOf('base')) + (await volumeOf('lid'))) / body).toBeCloseTo(1, 5);
    }
    expect(paths.length).toBeGreaterThan(24);
    python(READ_STEP, ...paths).forEach((found, i) => {
      expect(found.open).toBe(0);
      expect(found.volumes.reduce((a, b) => a + b) / volumes[i]).toBeCloseTo(1, 4);
    });
  });

  test('have drawings and outlines whose every number is one', async () => {
    for (const source of sources().slice(0, 8))
      for (const format of planPart(source, 'dxf', {}).split ? ['svg', 'dxf'] : ['dxf'])
        expect((await textOf(source, format)).replace(/base64,[^"')]+/g, '')).not.toMatch(
          /NaN|Infinity|undefined/,
        );
  });
});
