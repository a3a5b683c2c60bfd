/** Designs and helpers that the tests of every format share. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportDesign, FONT_FILES, parseDesign } from '@castellan/io';
import { ensureBuilt, inRoot, scratchFolder } from '@castellan/testing';

export const design = (fields) =>
  parseDesign(
    JSON.stringify({
      format: 'castellan/1',
      height: 4,
      sweep: { start: 9, stop: 11, points: 41 },
      ...fields,
    }),
  );

const chain = (pairs, more = {}) => pairs.map(([width, length]) => ({ width, length, ...more }));

/** Fillets, an off-centre iris, a post and a septum. */
export const MILLED = design({
  name: 'Milled',
  cornerRadius: 1,
  sections: [
    { width: 20, length: 10 },
    { width: 8, length: 2, offset: 1 },
    { width: 20, length: 15, posts: [{ x: -3, z: 5, radius: 0.75 }] },
    { width: 20, length: 4, septa: [{ x: 2, thickness: 0.5 }] },
    { width: 20, length: 9 },
  ],
  tolerances: [
    { parameter: 'sections[1].width', plusMinus: 0.005 },
    { parameter: 'sections[2].posts[0].radius', plusMinus: 0.002 },
  ],
});
export const MILLED_AREA = 20 * 38 + 16 - 2 - Math.PI * 0.75 ** 2 - 4 * (1 - Math.PI / 4);

const CAVITY = { width: 0.9144, length: 1.245, medium: 'fill' };
const WIRED = { ...CAVITY, posts: [{ x: 0, z: 0.6225, radius: 0.0635 }] };
const SLOT = { width: 0.432, length: 0.127, medium: 'fill' };
export const CERAMIC = design({
  name: 'Ceramic',
  height: 0.254,
  media: { fill: { permittivity: { ordinary: 67.1, extraordinary: 63 } } },
  sections: [
    { ...CAVITY, length: 1 },
    SLOT,
    WIRED,
    SLOT,
    CAVITY,
    SLOT,
    WIRED,
    SLOT,
    { ...CAVITY, length: 1 },
  ],
  sweep: { start: 30, stop: 35, points: 101 },
});

export const LAMINATE = design({
  name: 'Board',
  height: 0.508,
  media: { laminate: { permittivity: 2.2 } },
  sections: chain(
    [
      [15, 5],
      [7.3, 1],
      [15, 11.5],
      [5.2, 1],
      [15, 11.5],
      [7.3, 1],
      [15, 5],
    ],
    { medium: 'laminate' },
  ),
  sweep: { start: 9, stop: 11, points: 101 },
  variables: [{ parameter: 'sections[5].width', min: 6, max: 8 }],
  tolerances: [{ parameter: 'sections[5].width', plusMinus: 0.01 }],
});

export const irisFilter = (poles) =>
  design({
    height: 3.556,
    cornerRadius: 0.5,
    sections: chain([
      [7.112, 5],
      ...Array.from({ length: poles + 1 }, (_, i) => [
        [2.3 + i / 1000, 0.5],
        [7.112, 5.2],
      ]).flat(),
    ]),
  });

/** One of the plans that the solver is checked on. */
export const samplePlan = (name) => sample(`plans-${name}`);

/** Any design that the solver is checked on. */
export const sample = (name) =>
  parseDesign(readFileSync(inRoot(`packages/core/test/fixtures/${name}.json`), 'utf8'));

/** A fold whose second arm, `gap` from the first, ends `shortfall` short of port 1's plane. */
export const fold = ({ shortfall = 0, gap = 2, ...more } = {}, fill = {}) =>
  design({
    sections: [
      { name: 'in', width: 20, length: 30 },
      { name: 'turn', width: 20, length: 20 },
      { from: { section: 'turn', side: '+x' }, width: 8, length: gap },
      { name: 'back', width: 20, length: 20 },
      { name: 'out', from: { section: 'back', side: '+x' }, width: 20, length: 30 - shortfall },
    ].map((section) => ({ ...section, ...fill })),
    ...more,
  });

/** Port 2 looks at the side of the first section. */
export const enclosedPort = (more = {}, fill = {}) =>
  design({
    sections: [
      { name: 'in', width: 20, length: 60 },
      { name: 'a', from: { section: 'in', side: '+x', offset: 20 }, width: 20, length: 50 },
      { name: 'b', from: { section: 'a', side: '+x', offset: 15 }, width: 20, length: 30 },
      { name: 'out', from: { section: 'b', side: '+x', offset: 5 }, width: 20, length: 10 },
    ].map((section) => ({ ...section, ...fill })),
    ...more,
  });

export const host = {
  async loadFont(name) {
    await ensureBuilt('fonts');
    return readFileSync(inRoot('dist/fonts', FONT_FILES[name]));
  },
};

export const run = (source, format, options = {}) => exportDesign(source, format, options, host);

/** Exports into a scratch folder. `path` is that of the first file. */
export async function saved(source, format, options = {}) {
  const [folder, result] = [scratchFolder(), await run(source, format, options)];
  const paths = result.files.map(({ name }) => join(folder, name));
  result.files.forEach(({ bytes }, i) => writeFileSync(paths[i], bytes));
  return { ...result, folder, paths, path: paths[0] };
}
