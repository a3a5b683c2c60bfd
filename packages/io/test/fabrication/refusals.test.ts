import { expect, test } from 'vitest';
import { InputError } from '@castellan/core';
import { CERAMIC, design, MILLED, run } from './parts';

const guide = { width: 20, length: 5 };
const THIN = design({ sections: [guide, { width: 8, length: 0 }, guide] });
const filled = (fill) => design({ media: { fill }, sections: [{ ...guide, medium: 'fill' }] });

test.each([
  [THIN, 'step', {}, /sections\[1\].length: an infinitely thin iris.*give it the thickness/],
  [THIN, 'pdf', {}, /infinitely thin iris/],
  [filled({ wires: { radius: 0.05, spacing: 2 } }), 'dxf', {}, /media.fill.wires: a homogenised.*real wires/],
  [
    filled({ splitRings: { resonance: 13, plasma: 14 } }),
    'gerber',
    {},
    /media.fill.splitRings: a homogenised/,
  ],
  [design({ sections: [{ ...guide, length: 0 }] }), 'dxf', {}, /nothing to make/],
  [MILLED, 'dxf', { plating: 3e-4 }, /plating: leaves nothing of the feature at X \d+/],
  [
    design({
      sections: [
        { width: 10, length: 5 },
        { ...guide, septa: [{ x: 4, thickness: 2 }] },
      ],
    }),
    'stl',
    {},
    /touch only at a corner, at X 5.000, Y 5.000 mm/,
  ],
  [MILLED, 'svg', { feed: 'microstrip' }, /feed: microstrip needs a substrate/],
  [MILLED, 'svg', { process: 'ceramic' }, /process: a ceramic part is one dielectric/],
  [CERAMIC, 'svg', { feed: 'microstrip', impedance: 100 }, /feed: the 100 Ω line would be outside/],
  [CERAMIC, 'gerber', { viaDiameter: 1e-4, viaPitch: 1e-4 }, /viaPitch: must be above/],
  [
    MILLED,
    'csv',
    { shrinkage: 100, wall: NaN, platting: 1 },
    /0 to 50 per cent\n.*above 0\n.*nearest is plating/,
  ],
  [MILLED, 'constructor', {}, /format: must be csv/],
  [{ ...MILLED, height: -1 }, 'csv', {}, /height/],
])('says what is wrong and the way forward, case %#', async (source, format, options, message) => {
  const error = await run(source, format, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test.each([
  [MILLED, { cutter: 2e-3, drill: 1e-3, web: 0.5e-3 }, []],
  [MILLED, { cutter: 3e-3 }, [/radius 1.000 mm, but a 3.000 mm cutter leaves 1.500 mm/]],
  [MILLED, { cutter: 7e-3 }, [/H1 and the wall is 4.250 mm, under the 7.000 mm cutter/, /corners/]],
  [MILLED, { drill: 2e-3, web: 1e-3 }, [/H1 is 1.500 mm/, /Septum T1 is 0.500 mm, under/]],
  [
    CERAMIC,
    { cutter: 0.2e-3, web: 0.4e-3 },
    [/iris S2 is 0.1270 mm.*4 features/, /H1 and the edge is 0.3937 mm/],
  ],
  [THIN, {}, [/infinitely thin iris/]],
  [design({ sections: [{ width: 8, length: 0 }, guide] }), {}, [/end section has length 0/]],
])('warns of what the tools cannot make, case %#', async (source, options, expected) => {
  expect((await run(source, 'csv', options)).warnings).toEqual(
    expected.map((pattern) => expect.stringMatching(pattern)),
  );
});

test.each([
  ['../../etc/Filter: №1', 'etc-filter-1.csv'],
  ['CON', 'filter.csv'],
  ['Фильтр 1', 'фильтр-1.csv'],
])('the name %s makes a safe file name', async (name, file) => {
  expect((await run({ ...MILLED, name }, 'csv')).files[0].name).toBe(file);
});
