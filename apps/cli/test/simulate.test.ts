import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulate, splitSweep } from '@castellan/core';
import { parseDesign, readMeasurement } from '@castellan/io';
import { castellan, ensurePackages, inRoot, python, scratchFolder } from '@castellan/testing';
import { describe, expect, test } from 'vitest';

const FILTER = 'examples/wr90-filter.json';
const textOf = (path) => readFileSync(inRoot(path), 'utf8');
const rowsOf = (text) =>
  text
    .split('\n')
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split(/[ ,]/).map(Number));
const largestGap = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
/** A Touchstone row has S21 before S12, which are equal here. */
const valuesOf = (text) => rowsOf(text).flatMap((row) => row.slice(1));

describe('simulate', () => {
  test('writes a file that scikit-rf reads back as the same network', async () => {
    await ensurePackages('python3-scikit-rf');
    const output = join(scratchFolder(), 'step.s2p');
    const design = JSON.parse(textOf('examples/step-uniaxial-y.json'));
    const input = JSON.stringify({ ...design, name: 'Port 1, 50 Ω\n# MHz S DB' });
    expect(await castellan(['simulate', '-', '-o', output], { input })).toMatchObject({
      status: 0,
      stdout: '',
    });
    const [frequencies, s] = python(
      'import json, sys, skrf; n = skrf.Network(sys.argv[1]); print(json.dumps([n.f.tolist(), n.s.ravel().view(float).tolist()]))',
      output,
    );
    const expected = simulate(parseDesign(input));
    expect(largestGap(expected.frequencies, frequencies)).toBeLessThan(1e-3);
    expect(largestGap(expected.s, s)).toBeLessThan(1e-11);
  });

  test('puts the result on standard output, and the summary on standard error', async () => {
    const { stdout, stderr } = await castellan(['simulate', FILTER, '--return-loss', '21.9']);
    expect(rowsOf(stdout)).toHaveLength(801);
    expect(stderr).toMatch(
      /Mask +met, margin 1\.77 dB.*passband +9\.9 GHz to 10\.1 GHz\n +Worst return loss +21\.77 dB.*Matched to [\d.]+ dB +9\.900\d GHz to 10\.1 GHz/s,
    );
    expect((await castellan(['simulate', 'examples/wr90-untuned.json'])).stderr).toContain('NOT MET');
  });

  test('takes another band, and keeps its warnings in the file', async () => {
    const { stdout, stderr } = await castellan([
      'simulate',
      FILTER,
      '--start',
      '6',
      '--stop=7',
      '--points',
      '3',
    ]);
    expect(rowsOf(stdout).map(([frequency]) => frequency)).toEqual([6, 6.5, 7]);
    expect(stderr).toMatch(/^warning: .*below cutoff/);
    expect(stdout).toMatch(/^! Warning: .*below cutoff/m);
  });

  test.each(['s2p', 'csv'])(
    'writes a long sweep as one %s file, the same on any number of threads',
    async (extension) => {
      const [one, three] = ['1', '3'].map((threads) => ({
        threads,
        path: join(scratchFolder(), `long.${extension}`),
      }));
      for (const { threads, path } of [one, three])
        await castellan(['simulate', FILTER, '--points', '100001', '--threads', threads, '-o', path]);
      const bytes = readFileSync(three.path);
      expect(bytes.equals(readFileSync(one.path))).toBe(true);
      const expected = simulate({
        ...parseDesign(textOf(FILTER)),
        sweep: { start: 9e9, stop: 11e9, points: 100_001 },
      });
      expect(largestGap(expected.s, readMeasurement({ content: bytes }).s)).toBeLessThan(1e-9);
    },
  );

  test('solves a heavy sweep in shares, with the result and the warnings of a single solve', async () => {
    const sections = Array.from({ length: 41 }, (_, i) =>
      i % 2 ? { width: 22, length: 2, offset: 0.43 } : { width: 22.86, length: 20 },
    );
    const input = JSON.stringify({
      format: 'castellan/1',
      height: 10,
      sections,
      sweep: { start: 6, stop: 14, points: 401 },
    });
    expect(splitSweep(parseDesign(input)).length).toBeGreaterThan(1);
    const whole = simulate(parseDesign(input));
    const { stdout, stderr } = await castellan(['simulate', '-', '--threads', '2'], { input });
    expect(largestGap(whole.s, valuesOf(stdout))).toBeLessThan(2e-4);
    expect(whole.warnings.map(({ kind }) => kind)).toEqual(['port-below-cutoff', 'higher-mode']);
    expect(stderr.match(/(?<=^warning: ).*/gm)).toEqual(whole.warnings.map(({ message }) => message));
  });
});

describe('sweep', () => {
  test('gives each value the response of that design', async () => {
    const folder = scratchFolder();
    const parameters = ['--parameter', 'sections[1].width', '--parameter', 'sections[9].width'];
    const range = ['--from', '10.1', '--to', '10.3', '--count', '3'];
    const outputs = ['-o', join(folder, 'family.csv'), '--touchstone', join(folder, 'family')];
    const { stderr } = await castellan(['sweep', FILTER, ...parameters, ...range, ...outputs]);
    expect(stderr).toMatch(/^10\.2 +10\.0\d+ GHz/m);
    const table = readFileSync(join(folder, 'family.csv'), 'utf8');
    expect(table).toMatch(/^sections\[1\]\.width \(mm\),Frequency \(GHz\),S11 \(dB\)/);
    expect(rowsOf(table)).toHaveLength(3 * 801);
    expect(readdirSync(join(folder, 'family'))).toEqual(['1_10.1.s2p', '2_10.2.s2p', '3_10.3.s2p']);
    const expected = simulate(parseDesign(textOf(FILTER).replaceAll('10.621', '10.2')));
    expect(
      largestGap(expected.s, valuesOf(readFileSync(join(folder, 'family/2_10.2.s2p'), 'utf8'))),
    ).toBeLessThan(1e-11);
    expect(rowsOf(table)[801][2]).toBeCloseTo(20 * Math.log10(Math.hypot(expected.s[0], expected.s[1])), 9);
  });

  test('takes negative values of an omitted key', async () => {
    const words = [
      '--parameter',
      'sections[1].offset',
      '--values',
      '-0.5,0.5',
      '--start',
      '20',
      '--stop',
      '20',
    ];
    const [left, right] = rowsOf(
      `${(await castellan(['sweep', 'examples/step-centred.json', ...words])).stdout}`.replace(/^-/m, ''),
    );
    expect(largestGap(left, right)).toBeLessThan(1e-6);
  });

  test.each([
    [
      ['sections[1].width', '--values', '5,-1'],
      'sections[1].width: with sections[1].width = -1 mm, found -1 mm',
    ],
    [['sections[1].widht', '--values', '5'], 'the nearest is sections[1].width'],
    [['height', '--from', '5'], 'give either --values, or --from and --to'],
    [['height', '--parameter', 'wallConductivity', '--values', '5'], 'different units'],
    [['height', '--values', '5,6', '--points', '600000'], 'the family has 1,200,000 points in all'],
  ])('refuses %j', async (words, message) => {
    const result = await castellan(['sweep', FILTER, '--parameter', ...words]);
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('medium', () => {
  test('gives the rotated tensor, the cutoff and the phase constant', async () => {
    const { stdout, stderr } = await castellan(['medium', 'examples/step-uniaxial-y.json', '--width', '9.7']);
    expect(stderr).toMatch(/2 {2}0 {2}0\s+0 {2}3 {2}0\s+0 {2}0 {2}2\nTE10 cutoff +8\.9219\d? GHz/);
    const beta = Math.sqrt(3 * ((2 * Math.PI * 16e9) / 299_792_458) ** 2 - (Math.PI / 9.7e-3) ** 2);
    expect(rowsOf(stdout).at(-1)).toEqual([
      16,
      0,
      expect.closeTo(beta, 6),
      expect.closeTo((2e3 * Math.PI) / beta, 6),
      3,
      0,
      1,
      0,
    ]);
  });

  test('asks which medium, and names a backward band', async () => {
    const words = ['medium', 'examples/split-rings-below-cutoff.json'];
    expect(await castellan(words)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"feed" or "rings"'),
    });
    expect((await castellan([...words, '--medium', 'rings'])).stderr).toContain(
      '13.1 GHz to 14.5 GHz, as a backward wave',
    );
  });
});

test('a file saved by a Windows editor gives the same result', async () => {
  const path = join(scratchFolder(), 'my filter é.json');
  writeFileSync(path, `\uFEFF${textOf(FILTER).replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(await castellan(['simulate', path])).toEqual(await castellan(['simulate', FILTER]));
});
