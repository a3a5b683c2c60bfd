import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { castellan, inRoot, scratchFolder } from '@castellan/testing';
import { expect, test } from 'vitest';

const FIXTURE = inRoot('packages/io/test/fixtures/lattice-and-view.v1.json');
const { view, specification, units } = JSON.parse(readFileSync(FIXTURE, 'utf8'));

test.each([
  // More rows reject more, so the optimiser ends on its bound: the design's own, or two above the start.
  ['optimize kept.json', 3],
  ['optimize kept.json --vary sections[1].lattice.rows', 4],
  ['fit kept.json synthetic.s2p --vary wallConductivity', 2],
  ['lattice kept.json --section 0 --radius 0.002 --spacing 0.3', 2],
])('%s keeps the lattice, the specification and the view', async (line, rows) => {
  const cwd = scratchFolder();
  const design = JSON.parse(readFileSync(FIXTURE, 'utf8'));
  design.mask[0].max = -10;
  writeFileSync(join(cwd, 'kept.json'), JSON.stringify(design));
  writeFileSync(join(cwd, 'lossy.json'), JSON.stringify({ ...design, wallConductivity: 1e7 }));
  await castellan(['simulate', 'lossy.json', '-o', 'synthetic.s2p'], { cwd });
  const { status, stdout, stderr } = await castellan(line.split(' '), { cwd });
  expect(status, stderr).toBe(0);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ units, view, specification });
  expect(result.sections[1].lattice).toMatchObject({ rows, columns: 3 });
});

test("a sweep takes a lattice's rows, in whole numbers only", async () => {
  const sweep = (values) =>
    castellan(['sweep', FIXTURE, '--parameter', 'sections[1].lattice.rows', '--values', values]);
  expect((await sweep('1,2,3')).status).toBe(0);
  expect(await sweep('1,1.5')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('expected a whole number'),
  });
});
