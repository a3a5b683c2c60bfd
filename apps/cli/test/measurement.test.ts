import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { castellan, ensurePackages, python, scratchFolder } from '@castellan/testing';
import { describe, expect, it } from 'vitest';
import { workbookOf } from '../../../tools/testing/workbook';

const DESIGN = 'examples/wr90-filter.json';
const DATA = 'examples/wr90-filter-synthetic.s2p';
const THREE_PORT = '# GHz S RI R 50\n1 .11 .1 .12 .1 .13 .1\n.21 .1 .22 .1 .23 .1\n.31 .1 .32 .1 .33 .1\n';

function saved(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

describe('castellan convert', () => {
  it('prints the chosen ports as JSON', async () => {
    const { stdout } = await castellan(['convert', saved('a.s3p', THREE_PORT), '--ports', '3,1', '--json']);
    expect(JSON.parse(stdout)).toMatchObject({
      ports: 2,
      frequencies: [1e9],
      s: [
        [
          [
            [0.33, 0.1],
            [0.31, 0.1],
          ],
          [
            [0.13, 0.1],
            [0.11, 0.1],
          ],
        ],
      ],
    });
  });

  it.each([
    ['a.s2p', 'MA'],
    ['b.s2p', 'DB'],
  ])('writes %s in %s that scikit-rf reads, still labelled synthetic', async (name, numbers) => {
    await ensurePackages('python3-scikit-rf');
    const output = join(scratchFolder(), name);
    expect(
      (await castellan(['convert', DATA, '-o', output, '--numbers', numbers, '--frequency-unit', 'MHz']))
        .status,
    ).toBe(0);
    expect(readFileSync(output, 'utf8')).toMatch(/^! SYNTHETIC/);
    const script =
      'import skrf, sys; a, b = map(skrf.Network, sys.argv[1:]); print(abs(a.s - b.s).max() + abs(a.f / b.f - 1).max())';
    expect(python(script, output, DATA)).toBeLessThan(1e-9);
  });

  it('writes CSV, and says what was not measured', async () => {
    const { stdout, stderr } = await castellan([
      'convert',
      saved('a.txt', '1000 -20\n'),
      '--columns',
      'f(MHz),S21(dB)',
      '--format',
      'csv',
    ]);
    expect(stdout).toBe('Frequency (GHz),S21 (dB)\n1,-20\n');
    expect(stderr).toMatch(/not measured: S11, S12, S22/);
  });

  it('names the file and line of damage, and refuses a misleading extension', async () => {
    const cut = await castellan(['convert', saved('cut.s3p', THREE_PORT.slice(0, -8)), '--json']);
    expect(cut).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/cut\.s3p: line 2: .*cut off/),
    });
    const misnamed = await castellan(['convert', DATA, '-o', join(scratchFolder(), 'a.s4p')]);
    expect(misnamed).toMatchObject({ status: 2, stderr: expect.stringMatching(/name it \.s2p/) });
  });
});

describe('the way out of a refusal', () => {
  const asCsv = (...words) => castellan(['convert', ...words, '--format', 'csv']);
  const HEADER = 'Frequency (GHz),S21 (dB)';

  it.each([
    ['--columns', 'f(GHz),S21(dB)', 'X,Y\n1,-20\n'],
    ['--sweep', 'gap=5', 'gap [mm],Freq [GHz],dB(S(2,1)) []\n4,1,-10\n5,1,-20\n'],
    ['--sheet', 'B', workbookOf({ A: [[1, 2]], B: [HEADER.split(','), [1, -20]] })],
    ['--encoding', 'euc-kr', Buffer.from('\xc1\xd6\xc6\xc4\xbc\xf6,S21(dB)\n1e9,-20\n', 'latin1')],
  ])('is %s, which then reads the file', async (flag, value, content) => {
    const path = saved('table', content);
    expect(await asCsv(path)).toMatchObject({ status: 2, stderr: expect.stringContaining(flag) });
    expect((await asCsv(path, flag, value)).stdout).toBe(`${HEADER}\n1,-20\n`);
  });

  it('names the trace of a file that is joined', async () => {
    const [first, second] = [-10, -20].map((level) => saved('a.s1p', `# GHz S DB\n1 ${level} 90\n`));
    expect((await asCsv(first, '--join', second)).stderr).toMatch(/both hold S11.*--join S21=FILE/);
    expect((await asCsv(first, '--parameter', 'S22', '--join', `S21=${second}`)).stdout).toBe(
      `${HEADER},S21 (deg),S22 (dB),S22 (deg)\n1,-20,90,-10,90\n`,
    );
  });

  it("names a design's encoding, and the name is then kept", async () => {
    const design = {
      ...JSON.parse(readFileSync(DESIGN, 'utf8')),
      description: undefined,
      name: '\xb2\xa8\xb5\xbc',
    };
    const words = [
      'simulate',
      saved('a.json', Buffer.from(JSON.stringify(design), 'latin1')),
      '--points',
      '3',
    ];
    expect((await castellan(words)).stderr).toMatch(/gbk or euc-kr.*--encoding/);
    expect((await castellan([...words, '--encoding', 'cp936'])).stderr).toContain('波导');
  });
});

it('unequal references are written as Touchstone 2, or with a warning', async () => {
  const input = saved('a.s2p', '# GHz S RI R 50 75\n1 .1 .2 .3 .4 .3 .4 .5 .6\n');
  const output = join(scratchFolder(), 'b.s2p');
  await castellan(['convert', input, '-o', output]);
  expect(readFileSync(output, 'utf8')).toContain('[Reference] 50 75');
  const asked = await castellan(['convert', input, '--format', 'touchstone']);
  expect(asked).toMatchObject({
    stdout: expect.stringContaining('R 50 75'),
    stderr: expect.stringMatching(/read only the first/),
  });
});

describe('castellan compare', () => {
  it('gives both sets of figures and the verdicts', async () => {
    const { status, stdout } = await castellan(['compare', DESIGN, DATA]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Centre +10\.00\d+ GHz +9\.99\d+ GHz +-0\.005\d* GHz/);
    expect(stdout).toMatch(/Overall +pass +fail/);
    const { differences } = JSON.parse(
      (await castellan(['compare', DESIGN, DATA, '--json', '--band', '9.7,10.3'])).stdout,
    );
    expect(differences.centre).toBeCloseTo(-5e6, -5.5);
  });

  it('takes a workbook', async () => {
    const table = (await castellan(['convert', DATA, '--format', 'csv'])).stdout.trim().split('\n');
    const rows = table.map((line, i) => line.split(',').map((cell) => (i ? Number(cell) : cell)));
    const { stdout } = await castellan(['compare', DESIGN, saved('a.xlsx', workbookOf({ Data: rows }))]);
    expect(stdout).toMatch(/Centre +10\.00\d+ GHz +9\.99\d+ GHz/);
  });

  it('asks for two ports of a larger network', async () => {
    const result = await castellan(['compare', DESIGN, saved('a.s3p', THREE_PORT)]);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/--ports 1,3/) });
  });
});

describe('castellan fit', () => {
  it("finds the faults that the example's comments state", async () => {
    const [output, report] = ['fitted.json', 'report.json'].map((name) => join(scratchFolder(), name));
    const { status, stderr } = await castellan([
      'fit',
      DESIGN,
      DATA,
      '--vary',
      'dimensions,wallConductivity,ports',
      '-o',
      output,
      '--report',
      report,
    ]);
    expect(status).toBe(0);
    expect(stderr).toMatch(/Cavity 2 is 40 µm too long.\nOpening 4 is 25 µm too narrow./);
    const { sections, wallConductivity } = JSON.parse(readFileSync(output, 'utf8'));
    expect([sections[4].length, sections[7].width, wallConductivity / 1e7]).toEqual([
      expect.closeTo(18.607, 3),
      expect.closeTo(6.551, 3),
      expect.closeTo(2, 1),
    ]);
    expect(JSON.parse(readFileSync(report, 'utf8'))).toMatchObject({ quality: 'good' });
  });

  it('refuses an unknown cause', async () => {
    const result = await castellan(['fit', DESIGN, DATA, '--vary', 'humidity']);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/permittivity, lossTangent/) });
  });
});
