import { beforeAll, describe, expect, test } from 'vitest';
import { ensurePackages, python, runProgram } from '@castellan/testing';
import { drawingOf } from '../../src/fabrication/drawing/drawing';
import { planPart } from '../../src/fabrication/part';
import { CERAMIC, design, fold, host, irisFilter, LAMINATE, MILLED, run, samplePlan, saved } from './parts';
import { openPlans } from './random-parts';
import { exportDesign } from '@castellan/io';

beforeAll(() => ensurePackages('poppler-utils', 'python3-ezdxf'), 600_000);

const NAME = 'Ω φίλτρο фильтр 滤波器 フィルタ 필터 <b>&"';
const pdfText = (path) => runProgram('pdftotext', ['-raw', path, '-']).stdout.replace(/\s+/g, ' ');

const READ_SVG = `import json, sys, xml.etree.ElementTree as xml
root = xml.parse(sys.argv[1]).getroot()
print(json.dumps(dict(root.attrib, tags=sorted({e.tag.split('}')[1] for e in root.iter()}),
    text=[e.text for e in root.iter() if e.tag.endswith('}text')], paths=[e.get('d') for e in root.iter() if e.get('stroke')])))`;

describe('PDF, read by Poppler', () => {
  test('has the dimensions, tolerances and title block, in embedded fonts', async () => {
    const { path, warnings } = await saved({ ...MILLED, name: NAME }, 'pdf', {
      number: 'C-7',
      date: '2030-01-02',
    });
    const text = pdfText(path);
    for (const words of [
      'S2 8.000 ±0.005',
      '4× R1.000',
      'H1 17.000 -3.000 1.500 ±0.004',
      'T1 27.000 4.000 0.500 2.000',
      'C-7',
      '2030-01-02',
      NAME,
    ])
      expect(text).toContain(words);
    const fonts = runProgram('pdffonts', [path]).stdout.trim().split('\n').slice(2);
    expect(fonts).toEqual(new Array(3).fill(expect.stringMatching(/yes yes yes/)));
    expect(runProgram('pdfinfo', [path]).stdout).toMatch(/Page size:.*A3/);
    expect(warnings).toEqual([]);
  });

  test.each([
    [{ permittivity: { ordinary: 67.1, extraordinary: 63 } }, 'Optic axis: X (along the guide)'],
    [
      { permittivity: { ordinary: 67.1, extraordinary: 63 }, rotation: { beta: 90 } },
      'Optic axis: Z (through the height)',
    ],
    [
      { permittivity: { ordinary: 67.1, extraordinary: 63 }, rotation: { beta: 90, psi: 90 } },
      'Optic axis: Y (across the width)',
    ],
    [
      { permittivity: { x: 60, y: 61, z: 62 }, rotation: { psi: 90 } },
      'εr 60 on Z (through the height), 62 on X',
    ],
  ])('states the axes of a crystal, case %#', async (fill, words) => {
    expect(pdfText((await saved({ ...CERAMIC, media: { fill } }, 'pdf')).path)).toContain(words);
  });

  test('a plan has its names, windows and ports, and every wall from the datum', async () => {
    const text = pdfText((await saved(samplePlan('folded-milled'), 'pdf')).path);
    for (const words of [
      'S7 c3 guide Y 22.860 18.300 40.065 24.860',
      'W1 S3, S9 Y 2.000 3.500 21.457 12.430',
      'Port 2 S11 -X 22.860 0.000 24.860',
      'PORT 2',
      '20× R1.500',
      ...['S2 10.624', 'S4 6.578', 'S6 6.600', 'S8 6.578', 'S10 10.624', 'W1 3.500'],
      ...['11.430', '13.430', '36.290', '28.915', '30.915', '49.215'],
    ])
      expect(text).toContain(words);
  });

  test('a plan that is turned on the sheet keeps the signs of its figures', async () => {
    const { marks } = (await drawingOf(planPart(samplePlan('diplexer'), 'svg', {}), host)).sheets[0];
    const at = (figure) => marks.find(({ text }) => text === figure).at;
    expect(at('-92.107')[0]).toBeLessThan(at('92.905')[0]);
    expect(at('10.000')[1]).toBeLessThan(at('37.860')[1]);
  });

  test('a long hole table goes on further sheets, whole', async () => {
    const posts = Array.from({ length: 600 }, (_, i) => ({
      x: (i % 10) - 4.5,
      z: 1 + Math.floor(i / 10),
      radius: 0.05,
    }));
    const text = pdfText((await saved(design({ sections: [{ width: 20, length: 62, posts }] }), 'pdf')).path);
    expect(text.match(/H\d+ [\d.]+ -?[\d.]+ 0\.100/g)).toHaveLength(600);
    expect(text).toContain('3 of 3');
  });
});

describe('SVG, read as XML', () => {
  test('is drawn at the scale that it states, and names stay text', async () => {
    const found = python(READ_SVG, (await saved({ ...MILLED, name: NAME }, 'svg', { wall: 3e-3 })).path);
    expect(found).toMatchObject({
      width: '420mm',
      viewBox: '0 0 420 297',
      tags: ['defs', 'g', 'path', 'rect', 'svg', 'text', 'title', 'use'],
    });
    expect(found.text).toContain(NAME);
    const scale = Number(/([\d.]+):1 on A3/.exec(found.text.join())[1]);
    const [left, bottom, right, , , top] = found.paths[0].match(/[\d.]+/g).map(Number);
    expect([(right - left) / scale, (bottom - top) / scale]).toEqual([
      expect.closeTo(40, 2),
      expect.closeTo(26, 2),
    ]);
  });

  test('a character that no font has, and a name that does not fit, get warnings', async () => {
    expect((await run({ ...MILLED, name: 'ตัว' }, 'svg')).warnings).toEqual([
      expect.stringContaining('U+0E15, U+0E31, U+0E27'),
    ]);
    expect((await run({ ...MILLED, name: 'W'.repeat(900) }, 'svg')).warnings).toEqual([
      expect.stringContaining('title is too long'),
    ]);
  });

  test('fonts are asked for only when they are used', async () => {
    const asked = [];
    const counting = { loadFont: (name) => (asked.push(name), host.loadFont(name)) };
    await exportDesign(MILLED, 'step', {}, counting);
    expect(asked).toEqual([]);
    expect((await exportDesign(MILLED, 'step', { preview: true }, counting)).preview).toContain('<svg');
    expect(asked).toEqual(['sans']);
  });
});

test.each([
  ['a mixed part', MILLED, { units: 'in', plating: 5e-6 }],
  ['a ceramic with feeds', CERAMIC, { feed: 'microstrip' }],
  ['a board', LAMINATE, { process: 'board' }],
  ['twelve poles', irisFilter(12), {}],
  ['sixty poles', irisFilter(60), {}],
  [
    'a stub',
    design({
      sections: [
        { width: 20, length: 0.1 },
        { width: 19, length: 0.1, offset: 0.3 },
      ],
    }),
    {},
  ],
  [
    'a large guide',
    design({ height: 290, sections: [{ width: 580, length: 900 }], sweep: { frequencies: [0.4] } }),
    {},
  ],
  ...['folded-milled', 'tee', 'diplexer', 'coupler', 'bend', 'side-cavity'].map((name) => [
    name,
    samplePlan(name),
    {},
  ]),
  ['a block that is cut back', fold({ shortfall: 12 }), { units: 'in' }],
  ...[1, 2, 3, 4, 5, 6].map((seed) => [`random plan ${seed}`, openPlans(6)[seed - 1], {}]),
  ['a long wire-thin guide', design({ height: 0.4, sections: [{ width: 0.8, length: 900 }] }), {}],
])('no text collides or leaves the frame on %s', async (_, source, options) => {
  for (const sheet of (await drawingOf(planPart(source, 'svg', options), host)).sheets) {
    const boxes = sheet.marks
      .filter((mark) => 'text' in mark)
      .map(({ text, at: [x, y], size, upright }) => {
        const [long, tall] = [sheet.type.width(text, size), 0.8 * size];
        return upright
          ? { text, x: [x - tall, x], y: [y - long, y] }
          : { text, x: [x, x + long], y: [y - tall, y] };
      });
    const overlap = (a, b) => a[0] < b[1] && b[0] < a[1];
    const collisions = boxes.flatMap((a, i) =>
      boxes.slice(0, i).flatMap((b) => (overlap(a.x, b.x) && overlap(a.y, b.y) ? [[a.text, b.text]] : [])),
    );
    expect(collisions).toEqual([]);
    expect(
      boxes.filter(
        ({ x, y }) => !(x[0] > 10 && y[0] > 10 && x[1] < sheet.width - 10 && y[1] < sheet.height - 10),
      ),
    ).toEqual([]);
  }
});
