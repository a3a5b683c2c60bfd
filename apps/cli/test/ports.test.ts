/** The commands on a three-port. Its measurements are synthetic. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulate } from '@castellan/core';
import { readMeasurement, serializeDesign } from '@castellan/io';
import { castellan, scratchFolder } from '@castellan/testing';
import { expect, test } from 'vitest';
import { DIPLEXER_MASK, samplePlan } from '../../../tools/testing/plans';

const diplexer = { ...samplePlan('diplexer', 9.2e9, 10.8e9, 161), mask: DIPLEXER_MASK };

function workshop(design) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'plan.json'), serializeDesign(design));
  return {
    cwd,
    run: (line) => castellan(line.split(' '), { cwd }),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
  };
}

test('simulate writes every port, in several pieces, and refuses a name for another number', async () => {
  const tee = samplePlan('tee', 9e9, 11e9, 5003);
  const { run, read } = workshop(tee);
  expect(await run('simulate plan.json -o tee.s2p')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('name it .s3p'),
  });
  const { s } = simulate(tee);
  for (const name of ['tee.s3p', 'tee.csv']) {
    const { stderr } = await run(`simulate plan.json -o ${name}`);
    expect(stderr).toMatch(/Channel +1 \(left\) to 3 \(arm\)[^]*Least isolation, S32/);
    const written = readMeasurement({ name, content: read(name) });
    expect(written.s).toHaveLength(s.length);
    expect(written.s.reduce((most, part, i) => Math.max(most, Math.abs(part - s[i])), 0)).toBeLessThan(1e-6);
  }
});

test('ports and sections go by name', async () => {
  const { run, cwd } = workshop(diplexer);
  expect((await run('field plan.json --port high --along 9 --across 9')).stderr).toContain(
    'port 3 (high) at 10.4',
  );
  expect((await run('field plan.json --port 4')).stderr).toContain(
    'expected a port of the design: 1 (common),',
  );
  expect(
    (await run('sweep plan.json --parameter sections.tee.posts[0].z --values 15,16 --touchstone all')).stderr,
  ).toContain('to 3 (high)');
  expect(readdirSync(join(cwd, 'all'))).toEqual(['1_15.s3p', '2_16.s3p']);
  expect((await run('lattice plan.json --section low --radius 0.2 --spacing 8')).stderr).toContain(
    'sections.low',
  );
});

test('a mask flag replaces only the limits of its kind on its own parameter', async () => {
  const { run } = workshop({
    ...diplexer,
    tolerances: [{ parameter: 'sections.tee.length', plusMinus: 1e-5 }],
  });
  const { stdout } = await run(
    'yield plan.json --trials 2 --reject S31=9.5:50 --passband S33=10.35:10.45 --insertion-loss s21=9.55:9.65:2',
  );
  expect(stdout.match(/S\d\d . -\d+/g).join()).toBe(
    'S33 ≤ -15,S11 ≤ -15,S11 ≤ -15,S21 ≤ -30,S21 ≥ -2,S31 ≤ -50',
  );
  expect((await run('yield plan.json --reject S41=9.5:50')).stderr).toContain('the design has no port 4');
  expect((await run('yield plan.json --passband S21=9:10')).stderr).toContain('expected a reflection');
});

test('compare and fit take two-port files between named ports', async () => {
  const { run, read, cwd } = workshop(diplexer);
  writeFileSync(join(cwd, 'built.json'), serializeDesign({ ...diplexer, wallConductivity: 2e7 }));
  await run('simulate built.json -o all.s3p');
  await run('convert all.s3p --ports 1,2 -o low.s2p');
  await run('convert all.s3p --ports 3,1 -o high.s2p');
  const both = 'plan.json low.s2p high.s2p --between common,low --between high,1';
  const [whole, parts] = [
    await run('compare plan.json all.s3p --json'),
    await run(`compare ${both} --json`),
  ].map(({ stdout }) => JSON.parse(stdout).measured);
  expect(parts.channels.map(({ figures }) => figures)).toEqual(whole.channels.map(({ figures }) => figures));
  await run(`fit ${both} --vary wallConductivity -o fitted.json`);
  expect(JSON.parse(read('fitted.json')).wallConductivity / 2e7).toBeCloseTo(1, 2);
  expect((await run('compare plan.json low.s2p')).stderr).toContain('say where it was measured');
  expect((await run('compare plan.json low.s2p high.s2p --between 1,2')).stderr).toContain(
    'one for each measurement',
  );
  expect((await run('compare plan.json all.s3p --port-extension 1,2')).stderr).toContain('such as 25,25,25');
});
