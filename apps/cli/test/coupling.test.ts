import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { castellan, scratchFolder } from '@castellan/testing';
import { expect, test } from 'vitest';

const BAND = '--passband 9.9:10.1 --return-loss 22';
const run = (line, cwd = undefined) => castellan(line.split(' '), cwd && { cwd });
const json = async (line, cwd = undefined) => JSON.parse((await run(`${line} --json`, cwd)).stdout);

test('matrix reads a complex pair however it is written', async () => {
  for (const zeros of ['10+0.1j', '10-j100MHz', '10+0.1j,10-0.1j', '1e1+1e-1j']) {
    const filter = await json(`matrix --order 4 ${BAND} --zeros ${zeros}`);
    expect(filter.zeros, zeros).toEqual([{ re: 1e10, im: 1e8 }]);
  }
});

test('matrix finds the order from a mask, and writes the response with its delay', async () => {
  const folder = scratchFolder();
  const { stdout } = await run(
    `matrix ${BAND} --reject 10.15:10.5:50 --unloaded-q 5000 --response r.csv --points 11`,
    folder,
  );
  expect(stdout).toMatch(
    /^Order 5, folded.*\nZeros: 10\.15\d* GHz, 10\.2\d* GHz\nRejection at .* 5\d\.\d dB \(50 dB asked\)/,
  );
  expect(stdout).toMatch(/S–1 +1\.05\d\d +44\.6/);
  const rows = readFileSync(join(folder, 'r.csv'), 'utf8').trim().split('\n');
  expect([rows.length, rows[0].split(',').at(-1)]).toEqual([12, 'Group delay (ns)']);
  expect((await run(`matrix ${BAND} --reject 10.15:10.5:50 --order 4`)).stderr).toContain(
    'order 4 misses the rejection',
  );
});

test('extract returns the matrix behind a response, suggests its size, and says what to turn', async () => {
  const folder = scratchFolder();
  const made = await json(
    `matrix --order 4 ${BAND} --zeros 10.22 --unloaded-q 3000 --response made.s2p`,
    folder,
  );
  const { stdout, stderr } = await run('extract made.s2p --passband 9.9:10.1 --json', folder);
  expect(stderr).toBe('The data suggests --order 4 --zero-count 1.\n');
  const { matrix, unloadedQ } = JSON.parse(stdout);
  matrix.flat().forEach((value, k) => expect(value).toBeCloseTo(made.matrix.flat()[k], 5));
  for (const q of unloadedQ) expect(q).toBeCloseTo(3000, -1);

  const wrong = await run('extract made.s2p --passband 9.9:10.1 --order 3', folder);
  expect([wrong.status, wrong.stderr]).toEqual([
    0,
    expect.stringContaining('warning: made.s2p: Order 3 does not fit'),
  ]);

  const specification = {
    format: 'castellan-spec/1',
    guide: 'WR-90',
    passband: { start: 9.89, stop: 10.09 },
    returnLoss: 22,
    order: 4,
    zeros: [10.21],
    coupling: { kind: 'post' },
  };
  writeFileSync(join(folder, 'target.json'), JSON.stringify(specification));
  const { advice } = await json('extract made.s2p --target target.json', folder);
  expect(advice.toSorted()).toEqual([1, 2, 3, 4].map((k) => `resonator ${k} is 10 MHz high`));
});

test.each([
  ['matrix --order 4 --return-loss 22', '--passband START:STOP must be given'],
  [`matrix ${BAND}`, '--order N must be given'],
  [`matrix --order 4 ${BAND} --zeros 10`, '--zeros: found 10 GHz; expected a frequency outside the passband'],
  [`matrix --order 4 ${BAND} --zeros 10+xj`, '--zeros: found "10+xj"'],
  ['matrix --order 4 --passband 9.9:10.1 --return-loss 90', '--return-loss: found 90'],
  [`matrix --order 4 ${BAND} --sections 1`, '--sections: are for triplets and quadruplets'],
  ['extract examples/wr90-filter-synthetic.s2p --passband 1:2', '--passband: 1 GHz to 2 GHz holds 0'],
  [
    'extract examples/wr90-filter-synthetic.s2p --passband 9.9:10.1 --order 2 --zero-count 3',
    '--zero-count: found 3',
  ],
])('%s is refused', async (line, message) => {
  expect(await run(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
