import { readFileSync } from 'node:fs';
import { powerHandling, simulate } from '@castellan/core';
import { parseDesign } from '@castellan/io';
import { castellan, inRoot } from '@castellan/testing';
import { expect, test } from 'vitest';

const LOW_PASS = 'packages/core/test/fixtures/heights-corrugated.json';
const designAt = (path) => parseDesign(readFileSync(inRoot(path), 'utf8'));

test('simulate --mode names its mode, and gives no verdict of the mask', async () => {
  const path = 'examples/wr90-filter.json';
  const { stdout, stderr } = await castellan([
    'simulate',
    path,
    '--mode',
    'te20',
    '--start',
    '14',
    '--stop',
    '14',
  ]);
  expect(stdout).toContain('! TE20 waves');
  expect(stdout).not.toContain('TE10');
  expect(stderr).toMatch(/Mode +TE20[^]*Mask +not judged/);
  expect(stderr).not.toMatch(/margin|Passband/i);
  const { s } = simulate(designAt(path), { mode: 'TE20', frequencies: [14e9] });
  expect(Number(stdout.trim().split('\n').at(-1).split(/\s+/)[1])).toBeCloseTo(s[0], 6);
});

test('spurious lists the bands of each mode, and a refusal does not stop it', async () => {
  const listed = await castellan(['spurious', LOW_PASS, '--band', '13:17']);
  expect(listed.stdout).toMatch(/TE01 +stopped by at least/);
  expect(listed.stdout).toMatch(/TE20 +passes 15\.739 GHz to 17 GHz, least loss/);
  const { status, stdout } = await castellan([
    'spurious',
    'examples/post-filter.json',
    '--band',
    '13:15',
    '--json',
  ]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).passages.map(({ mode, refusal }) => [mode, Boolean(refusal)])).toEqual([
    ['TE20', false],
    ['TE01', true],
  ]);
});

test('field gives a side cut, the breakdown power at a pressure, and each gap', async () => {
  const args = [
    '--frequency',
    '12',
    '--view',
    'side',
    '--along',
    '5',
    '--across',
    '3',
    '--pressure',
    '0.5atm',
  ];
  const { stdout, stderr } = await castellan(['field', LOW_PASS, ...args]);
  const rows = stdout.trim().split('\n');
  expect(rows).toHaveLength(16);
  expect(rows[0]).toMatch(/^z \(mm\),x \(mm\),y \(mm\),Ex re.*\|E\| \(V\/m\)$/);
  const { breakdown } = powerHandling(designAt(LOW_PASS), 12e9, { pressure: 101_325 / 2 });
  expect(stderr).toContain(`${Number((breakdown.power / 1000).toPrecision(3))} kW in air at 50.66 kPa`);
  expect(stderr).toContain('no nearer than 0.1 mm');
  expect(stderr.match(/^Gap at/gm)).toHaveLength(6);
});

test.each([
  [['simulate', '--mode', 'TM10'], /--mode.*expected a mode/],
  [['field', '--frequency', '12', '--at', '20'], /--at: found 20 mm; expected a plane through the guide/],
  [['field', '--frequency', '12', '--edge-distance', '1'], /--edge-distance: found 1 mm/],
  [['field', '--pressure', '3 stone'], /--pressure.*kPa/],
])('%j is refused', async ([command, ...args], message) => {
  expect(await castellan([command, LOW_PASS, ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
