import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { simulate } from '@castellan/core';
import { parseDesign, writeTouchstone } from '@castellan/io';
import { inRoot } from '@castellan/testing';
import { soon, useApp } from './harness';

const openApp = useApp();
const sample = (name) => readFileSync(inRoot(`packages/core/test/verdict/${name}.json`), 'utf8');

async function opened(name) {
  const app = await openApp();
  await app.open({ name: `${name}.json`, content: sample(name) });
  await app.page.getByText(`Opened ${name}.json`).waitFor();
  await app.solved();
  return app;
}

const maskText = (app) => app.page.locator('.inspector [aria-label="Mask"]').innerText();

test('a line between the points fails the mask and is drawn, and data that miss it are undecided', async () => {
  const app = await opened('hidden-line');
  expect(await maskText(app)).toMatch(/Fail.*−40\.00 dB/s);
  const highest = (label) => app.page.locator(`[data-trace="${label}"]`).evaluate((path) => path.getBBox().y);
  // The passband is out of this sweep, so only the line can bring S21 up to S11's 0 dB.
  await app.type('Stop', '28');
  await app.solved();
  await soon(async () => Math.abs((await highest('S21')) - (await highest('S11')))).toBeLessThan(1);

  const synthetic = writeTouchstone(simulate(parseDesign(sample('hidden-line'))));
  await app.open({ name: 'synthetic.s2p', content: synthetic });
  await app.page.getByText('The measurement is undecided: points too far apart').waitFor();
  const row = app.page.getByRole('table', { name: 'Compared figures' }).getByRole('row', { name: /^Mask/ });
  expect(await row.innerText()).toMatch(/Fail\s+Undecided/);
});

test('the verdict and the figures stay as they are on a coarse, wide sweep', async () => {
  const app = await opened('eight-pole');
  const read = async () => [await app.figure('Worst return loss'), await app.figure('Centre')];
  const before = await read();
  for (const [field, text] of Object.entries({ Start: '8.2', Stop: '12.4', Points: '11' }))
    await app.type(field, text);
  expect(await read()).toEqual(before);
  expect(await maskText(app)).toMatch(/Pass.*\+0\.17 dB/s);
});
