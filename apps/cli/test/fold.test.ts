import { parseDesign } from '@castellan/io';
import { castellan } from '@castellan/testing';
import { expect, test } from 'vitest';

const FILTER = 'examples/wr90-filter.json';

test('fold writes the folded design, and reports what is left of the difference', async () => {
  const { status, stdout, stderr } = await castellan(['fold', FILTER, '--section', '2', '--side', 'right']);
  expect(status).toBe(0);
  expect(parseDesign(stdout).sections[3].from).toEqual({ section: 'c1', side: '-x' });
  expect(stderr).toMatch(/sections\[3\]\.width: 6\.576 mm to 7\.\d+ mm[^]*by up to 0\.00\d[^]*and is pass/);
});

test.each([
  ['3', /sections\[3\]: cannot fold here: it is not a cavity/],
  ['middle', /--section: found "middle"/],
])('fold refuses --section %s', async (section, message) => {
  expect(await castellan(['fold', FILTER, '--section', section])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
