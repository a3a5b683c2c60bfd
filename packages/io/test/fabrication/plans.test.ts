import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { loopArea, loopContains, loopsOf, openArea, outline, pointFrom } from '@castellan/core';
import { parseDesign } from '@castellan/io';
import { ensurePackages, python, runProgram } from '@castellan/testing';
import { planPart } from '../../src/fabrication/part';
import { design, enclosedPort, fold, run, samplePlan, saved } from './parts';
import { isOpen, plans } from './random-parts';
import { close, READ_STEP, stepOf, watertightVolume } from './solid-readers';

beforeAll(() => ensurePackages('python3-gmsh', 'poppler-utils'), 600_000);

const textOf = ({ files }, ending = '') =>
  new TextDecoder().decode(files.find(({ name }) => name.endsWith(ending)).bytes);
async function table(source, options?) {
  const { data } = Papa.parse(textOf(await run(source, 'csv', options)).trim(), {
    header: true,
    dynamicTyping: true,
  });
  return (tag, item?) => data.find((row) => row.Tag === tag && (!item || row.Item === item));
}
const LAMINATE = { height: 0.5, media: { laminate: { permittivity: 2.2 } } };
const FILLED = { medium: 'laminate' };

describe('table', () => {
  test('gives each section along its own run, with names, windows and ports', async () => {
    const row = await table(samplePlan('folded'));
    expect(row('S7')).toMatchObject({
      Name: '“c3”',
      Direction: 'along +Y',
      Length: 22.86,
      Width: 18.3,
      'Y start': 13.43,
      'X end': 49.215,
    });
    expect(row('S5/S6')).toMatchObject({ 'X centre': 40.065, 'Y centre': 11.43, Width: 6.6 });
    expect(row('W1')).toMatchObject({
      Width: 3.5,
      Length: 2,
      'X centre': 21.4575,
      Note: 'between S3 “c1” and S9 “c4”',
    });
    expect(row('P2')).toMatchObject({ Direction: 'along -X', 'X centre': 0, 'Y centre': 24.86 });
  });

  test('plating thins every wall, opens every window and leaves the ports in their planes', async () => {
    const row = await table(samplePlan('folded'), { plating: 1e-5 });
    expect(row('W1')).toMatchObject({ Width: 3.52, Length: 1.98 });
    expect(row('S6')).toMatchObject({ Width: 6.62, Length: 1.98 });
    expect(row('S5')).toMatchObject({ Width: 22.88, Length: 18.32 });
    expect(row('P2')).toMatchObject({ 'X centre': 0, Width: 22.88 });
  });

  test('etching lengthens a septum along its own run', async () => {
    const arm = { width: 20, length: 5 };
    const sections = [
      { name: 'in', width: 20, length: 20 },
      { ...arm, from: { section: 'in', side: '-x' } },
      { ...arm, septa: [{ x: 2, thickness: 0.5 }] },
      arm,
    ];
    expect((await table(design({ sections }), { etch: 3e-5 }))('T1')).toMatchObject({
      Length: 5.06,
      Width: 0.5,
      'X centre': 12,
      'Y end': -14.97,
    });
  });
});

describe('the block', () => {
  test('is cut back to the shorter arm of a fold, and says how little room that leaves', async () => {
    const source = fold({ shortfall: 12 });
    const block = 53 * 48 - 12 * 24;
    const field = 50 * 20 + 16 + 38 * 20;
    expect(await stepOf(source, { part: 'base', wall: 3e-3 })).toMatchObject({
      volumes: close([7 * block - 4 * field]),
      open: 0,
    });
    expect((await stepOf(source, { part: 'lid', wall: 3e-3 })).volumes).toEqual(close([3 * block]));
    expect((await run(source, 'dxf', { wall: 3e-3 })).warnings[0]).toMatch(
      /cut back to port 2, with only 1.000 mm beside it/,
    );
    expect((await run(fold({ shortfall: 12, gap: 6 }), 'dxf', { wall: 3e-3 })).warnings).toEqual([]);
  });

  test('keeps a wall over a closed end that is level with a port', async () => {
    const { volumes, box } = await stepOf(fold({ gap: 6, ports: ['in'] }), { part: 'body', wall: 3e-3 });
    expect(box[0]).toBeCloseTo(-3, 5);
    expect(volumes).toEqual(close([10 * (56 * 52 - 3 * 26) - 4 * (2000 + 48)]));
  });

  test('is whole where a port has no length and lies flush with the walls beside it', async () => {
    const tee = samplePlan('tee');
    const source = { ...tee, sections: tee.sections.with(3, { ...tee.sections[3], length: 0 }) };
    const volume = 16.16 * (42.86 * 28.86 - 22.86 * 3) - 10.16 * 42.86 * 22.86;
    expect(await stepOf(source, { part: 'body', wall: 3e-3 })).toMatchObject({
      volumes: close([volume]),
      open: 0,
    });
    await expect(run(source, 'dxf', { plating: 1e-5 })).rejects.toThrow(/flush with port 3/);
  });

  test('has all of nine ports open', async () => {
    const arms = Array.from({ length: 8 }, (_, i) => ({
      name: `arm${i}`,
      from: { section: 'manifold', side: i % 2 ? '+x' : '-x', offset: 30 * (i >> 1) - 45 },
      width: 20,
      length: 4 + 3 * i,
    }));
    const sections = [{ name: 'manifold', width: 20, length: 140 }, ...arms];
    const source = design({ sections, ports: sections.map(({ name }) => name) });
    expect(await stepOf(source, { part: 'body' })).toMatchObject({ volumes: [expect.any(Number)], open: 0 });
    expectPortsOutside(planPart(source, 'step', { part: 'body' }));
  });

  test('is refused round an enclosed port, whose cavity can still be had', async () => {
    const named = /port 2, at S4 “out”, is enclosed: S1 “in” lies in front of it/;
    await expect(run(enclosedPort(), 'pdf')).rejects.toThrow(named);
    await expect(run(enclosedPort(), 'stl', { part: 'base' })).rejects.toThrow(named);
    await expect(run(enclosedPort(LAMINATE, FILLED), 'gerber')).rejects.toThrow(
      /port 2, at "out", is enclosed: "in"/,
    );
    const outlineOnly = await run(enclosedPort(), 'dxf', { preview: true });
    expect([outlineOnly.warnings, textOf(outlineOnly).includes('BLANK')]).toEqual([
      [expect.stringMatching(named)],
      false,
    ]);
    expect((await stepOf(enclosedPort())).volumes).toEqual(close([4 * 20 * 150]));
  });
});

/** Just in front of each port is outside the part, and just behind it is inside. */
function expectPortsOutside({ plan, blank }) {
  for (const { zMin, zMax, xMin, xMax, facing } of plan.ports) {
    const centre = { z: (zMin + zMax) / 2, x: (xMin + xMax) / 2 };
    const isInside = (ahead) => loopContains(blank[0].boundary, pointFrom(centre, facing, ahead, 0));
    expect([-1e-6, 1e-6, 1e-3, 1e-2].map(isInside)).toEqual([true, false, false, false]);
  }
}

test('random plans give closed solids of the right volume, with and without plating', async () => {
  const cases = [];
  for (const [seed, source] of plans(30).entries()) {
    const field = 1e9 * openArea(outline(source)) * source.height;
    const housings = isOpen(source) ? [{ part: 'body' }, { part: 'base', plating: 2e-5, shrinkage: 5 }] : [];
    for (const options of [{ part: 'cavity' }, ...housings]) {
      const part = planPart(source, 'step', options);
      const { plan, blank, floor } = part;
      const block = loopArea(blank[0].boundary) * (plan.height + (options.part === 'body' ? 2 : 1) * floor);
      const volume = options.part === 'cavity' ? field : 1e9 * (block - openArea(plan) * plan.height);
      const label = `seed ${seed + 1}, ${options.part}`;
      expect(
        watertightVolume((await run(source, 'stl', options)).files[0].bytes) / volume,
        label,
      ).toBeCloseTo(1, 3);
      cases.push({ label, volume, path: (await saved(source, 'step', options)).path });
      if (options.part !== 'cavity') expectPortsOutside(part);
      if (!options.plating) continue;
      // To first order, plating takes its thickness from the whole length of the walls.
      const walls = loopsOf(outline(source).regions)
        .flat()
        .filter(({ port }) => !port);
      const length = [
        ...walls.map(({ from, to, arc }) =>
          arc ? arc.radius * arc.sweep : Math.hypot(to.z - from.z, to.x - from.x),
        ),
        ...outline(source).posts.map(({ radius }) => 2 * Math.PI * radius),
      ].reduce((a, b) => a + b);
      expect((openArea(plan) * 0.95 ** 2 - openArea(outline(source))) / (2e-5 * length), label).toBeCloseTo(
        1,
        2,
      );
    }
  }
  python(READ_STEP, ...cases.map(({ path }) => path)).forEach(({ open, volumes }, i) => {
    expect(open, cases[i].label).toBe(0);
    expect(volumes.reduce((a, b) => a + b) / cases[i].volume, cases[i].label).toBeCloseTo(1, 7);
  });
});

test('a filled window is a solid of its own', async () => {
  const windows = [{ between: ['in', 'out'], width: 5, medium: 'glass' }];
  const { volumes } = await stepOf(fold({ windows, media: { glass: { permittivity: 4 } } }));
  expect(volumes).toEqual(close([4 * 2016, 4 * 10]));
});

test.each([
  [fold({ gap: 0.6 }), { web: 1e-3 }, /is 0.600 mm, under the 1.000 mm minimum web; 2 features/],
  [
    samplePlan('folded'),
    { cutter: 4e-3 },
    /width of W1 is 3.500 mm, under the 4.000 mm cutter[^]*corners are sharp/,
  ],
  [samplePlan('bend'), { cutter: 2e-3 }, /corners are sharp/],
  [samplePlan('tee'), { cutter: 2e-3 }, /^$/],
])('warns of what the tools cannot make in a plan, case %#', async (source, options, expected) => {
  expect((await run(source, 'csv', options)).warnings.join()).toMatch(expected);
});

test('plating that would take a shared wall away is refused', async () => {
  await expect(run(fold({ gap: 0.1 }), 'dxf', { plating: 6e-5 })).rejects.toThrow(/plating: leaves nothing/);
});

describe('feeds', () => {
  const tee = samplePlan('tee');
  const ceramic = {
    ...tee,
    height: 0.5e-3,
    media: LAMINATE.media,
    sections: tee.sections.map((section) => ({ ...section, ...FILLED })),
  };

  test.each(['ceramic', 'board'])('leave each port of a %s the way that it faces', (process) => {
    const { feeds, plan, blank, board } = planPart(ceramic, 'dxf', { process, feed: 'microstrip' });
    expect(feeds.map(({ facing }) => facing)).toEqual(['-z', '+z', '+x']);
    plan.ports.forEach(({ zMin, zMax, xMin, xMax, facing }, i) => {
      const { lineWidth, stations } = feeds[i];
      const reach = Math.abs(stations[2] - stations[0]);
      const at = (ahead, aside) =>
        pointFrom({ z: (zMin + zMax) / 2, x: (xMin + xMax) / 2 }, facing, ahead * reach, aside * lineWidth);
      expect([at(0.99, 0), at(1.01, 0)].map((point) => loopContains(blank[0].boundary, point))).toEqual([
        true,
        false,
      ]);
      if (board)
        expect([at(0.99, 0.49), at(0.99, 0.51)].map((point) => loopContains(board.top, point))).toEqual([
          true,
          false,
        ]);
    });
  });

  test('a junction is ordered as a board, and all of its S-parameters are compared', async () => {
    const source = { ...ceramic, sweep: { frequencies: [6.5e9, 7.5e9] } };
    const result = await run(source, 'gerber', { viaDiameter: 1.5e-3, frequency: 7e9 });
    expect(Number(/Every \|Sij\| .* within ([\d.]+)/.exec(result.report.join())[1])).toBeLessThan(0.05);
    const again = await run(parseDesign(textOf(result, '.json')), 'gerber', { frequency: 7e9 });
    expect([textOf(again, '.drl'), again.warnings]).toEqual([textOf(result, '.drl'), []]);
  });

  test('that would run into the part are refused', async () => {
    await expect(run(enclosedPort(LAMINATE, FILLED), 'dxf', { feed: 'microstrip' })).rejects.toThrow(
      /feed of port 2 would run into S1 “in”/,
    );
  });
});

describe('an inch design is one part in every format', () => {
  const inches = { units: { length: 'in' }, height: 0.14, sections: [{ width: 0.28, length: 1 }] };

  test.each([undefined, 'mm', 'in'])('as a housing, with units %s', async (units) => {
    const source = design(inches);
    const inUnit = (fallback) => ((units ?? fallback) === 'in' ? 0.53 : 13.462);
    const figure = inUnit('in').toFixed(units === 'mm' ? 3 : 4);
    expect((await table(source, { units }))(null, 'part').Width).toBeCloseTo(inUnit('in'), 6);
    expect(textOf(await run(source, 'dxf', { units }))).toContain(`\n20\n${inUnit('in') / 2}\n`);
    expect(textOf(await run(source, 'svg', { units }))).toContain(`(${figure})`);
    const pdf = (await saved(source, 'pdf', { units })).path;
    expect(runProgram('pdftotext', [pdf, '-']).stdout).toContain(`(${figure})`);
    const { box } = await stepOf(source, { part: 'lid', units });
    expect(box[4] - box[1]).toBeCloseTo(13.462, 5);
    const mesh = (await run(source, 'stl', { part: 'lid', units })).files[0].bytes;
    expect(watertightVolume(mesh) / (inUnit('mm') / 0.53) ** 3).toBeCloseTo(0.53 * 0.125, 6);
  });

  test('as a board', async () => {
    const source = design({
      ...inches,
      ...LAMINATE,
      height: 0.02,
      sections: [{ width: 0.6, length: 0.5, ...FILLED }],
      sweep: { frequencies: [10] },
    });
    const across = [...textOf(await run(source, 'gerber'), 'outline.gbr').matchAll(/Y(-?\d+)D/g)].map(
      ([, y]) => y / 1e6,
    );
    expect((await table(source, { process: 'board' }))(null, 'part').Width * 25.4).toBeCloseTo(
      Math.max(...across) - Math.min(...across),
      5,
    );
  });
});
