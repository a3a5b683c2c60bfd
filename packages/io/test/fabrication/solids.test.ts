import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { checkDesign, openArea, outline } from '@castellan/core';
import { ensurePackages, python } from '@castellan/testing';
import { CERAMIC, design, LAMINATE, MILLED, MILLED_AREA, run, saved } from './parts';
import { close, READ_STEP, stepOf, watertightVolume } from './solid-readers';

beforeAll(() => ensurePackages('python3-gmsh'), 600_000);

const VOLUMES = {
  cavity: 4 * MILLED_AREA,
  body: 40 * 26 * 10 - 4 * MILLED_AREA,
  base: 40 * 26 * 7 - 4 * MILLED_AREA,
  lid: 40 * 26 * 3,
};

describe('STEP, read by OpenCascade', () => {
  test.each(Object.entries(VOLUMES))(
    'the %s is one closed solid of the right volume',
    async (part, volume) => {
      const surfaces = part === 'lid' ? ['Plane'] : ['Cylinder', 'Plane'];
      const found = await stepOf({ ...MILLED, name: "It's \\ Ω 😀" }, { part, wall: 3e-3 });
      expect(found).toMatchObject({ volumes: close([volume]), surfaces, open: 0 });
    },
  );

  test.each(['mm', 'in', 'mil'])('is the same size in %s', async (units) => {
    expect((await stepOf(MILLED, { units })).box).toEqual(close([0, -10, 0, 40, 10, 4]));
  });

  test('has a solid for each fill, with its fillets', async () => {
    const sections = [
      { width: 20, length: 10 },
      { width: 8, length: 2, medium: 'glass' },
      { width: 20, length: 5, medium: 'glass' },
    ];
    const fillets = 2 * (1 - Math.PI / 4);
    const found = await stepOf(design({ cornerRadius: 1, media: { glass: { permittivity: 4 } }, sections }));
    expect(found).toMatchObject({
      volumes: close([4 * (200 - fillets), 4 * (116 - fillets)]),
      box: close([0, -10, 0, 17, 10, 4]),
    });
  });

  test('takes shrinkage separately in plane and in thickness', async () => {
    const { box } = await stepOf(CERAMIC, { shrinkage: 20, thicknessShrinkage: 50 });
    expect(box).toEqual(close([0, -0.5715, 0, 6.243 / 0.8, 0.5715, 0.508]));
  });
});

describe('STL', () => {
  test.each(Object.entries(VOLUMES))(
    'the %s is watertight, and gmsh reads its size',
    async (part, volume) => {
      const { files, path } = await saved(MILLED, 'stl', { part, wall: 3e-3 });
      expect(watertightVolume(files[0].bytes) / volume).toBeCloseTo(1, 4);
      const box = python(
        `import gmsh, json, sys; gmsh.initialize(); gmsh.merge(sys.argv[1]); print(json.dumps(gmsh.model.getBoundingBox(-1, -1)), flush=True)`,
        path,
      );
      expect(box[3] - box[0]).toBeCloseTo(40, 5);
      expect(box[5] - box[2]).toBeCloseTo({ cavity: 4, body: 10, base: 7, lid: 3 }[part], 5);
    },
  );

  test('a plated fillet stops at the port plane', async () => {
    const source = design({
      cornerRadius: 1,
      sections: [
        { width: 16, length: 0 },
        { width: 20, length: 7 },
      ],
    });
    const { files } = await run(source, 'stl', { part: 'base', plating: 1e-5, wall: 3e-3 });
    expect(watertightVolume(files[0].bytes)).toBeCloseTo(7 * (26.02 * 7.02 - 20.02 * 4.02) + 4.02 * 0.42, 1);
  });

  test('rows of holes leave no cracks', async () => {
    const { files } = await run(LAMINATE, 'stl', { process: 'board' });
    expect(watertightVolume(files[0].bytes)).toBeGreaterThan(250);
  });
});

test('random chains give closed solids of the right volume, with and without plating', async () => {
  const section = fc.record({
    width: fc.constantFrom(8, 12, 20),
    length: fc.constantFrom(2, 3, 7),
    offset: fc.constantFrom(-1, 0, 0, 2),
    septa: fc.constantFrom([], [], [{ x: -1.7, thickness: 0.3 }]),
    posts: fc.subarray([0.3, 1.4].map((x) => ({ x, z: 1, radius: 0.4 }))),
  });
  const chains = fc.record({
    sections: fc.array(section, { minLength: 1, maxLength: 6 }),
    cornerRadius: fc.constantFrom(0, 1),
  });
  const inMetres = (chain) =>
    JSON.parse(JSON.stringify(chain), (_, value) => (typeof value === 'number' ? value / 1e3 : value));
  const valid = chains
    .map((chain) => ({ ...LAMINATE, ...inMetres(chain) }))
    .filter((chain) => !checkDesign(chain).length);
  const [paths, volumes, cases] = [[], [], []];
  for (const source of fc.sample(valid, { seed: 5, numRuns: 25 }))
    for (const options of [{ part: 'cavity' }, { part: 'body' }, { part: 'base', plating: 2e-5 }]) {
      volumes.push(watertightVolume((await run(source, 'stl', options)).files[0].bytes));
      cases.push(JSON.stringify([options, source.cornerRadius, source.sections]));
      paths.push((await saved(source, 'step', options)).path);
      if (options.part === 'cavity')
        expect(volumes.at(-1) / (1e9 * openArea(outline(source)) * source.height)).toBeCloseTo(1, 3);
    }
  python(READ_STEP, ...paths).forEach((found, i) => {
    expect(found.open).toBe(0);
    expect(found.volumes.reduce((a, b) => a + b) / volumes[i], cases[i]).toBeCloseTo(1, 3);
  });
});
