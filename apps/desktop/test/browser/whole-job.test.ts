import { expect, test } from 'vitest';
import { assessDesign, decibels, filterFigures, simulate, withParameter } from '@castellan/core';
import { parseDesign, readMeasurement, writeTouchstone } from '@castellan/io';
import { downloaded, exported, saved, soon, useApp } from './harness';

const openApp = useApp();

test(
  'goes from a specification to exported files, and survives a reload and a lost window',
  { timeout: 400_000 },
  async () => {
    const app = await openApp();
    const { page } = app;
    expect(await page.locator('.card').count()).toBeGreaterThan(10);

    // Specify. The prototype follows the keystrokes, with no Enter.
    await app.button('New filter from a specification').click();
    await app.field('Order').fill('3');
    await app.field('Return loss').fill('20');
    const gValues = page.getByRole('table', { name: 'g-values' }).locator('td:last-child');
    await soon(async () => (await gValues.allInnerTexts()).map(Number)).toEqual([
      1, 0.8534, 1.1039, 0.8534, 1,
    ]);
    await app.type('Passband start', '5');
    await page
      .getByRole('alert')
      .getByText(/cutoff/)
      .waitFor();
    expect(await app.button('Synthesise').isDisabled()).toBe(true);
    await app.type('Passband start', '9850 MHz');
    await app.type('Passband stop', '10,15');
    await app.type('Name', 'Three poles');
    await app.choose('Metal', 'Copper');
    await app.button('Undo').click();
    expect(await app.field('Conductivity').count()).toBe(0);
    await app.button('Redo').click();

    // Synthesise.
    await app.button('Synthesise').click();
    await page.getByText('Order 3 meets the specification.').waitFor();
    expect(await page.getByRole('group', { name: /^Section \d+$/ }).count()).toBe(9);
    expect(await app.figure('Worst return loss')).toBeGreaterThanOrEqual(20);
    expect(await app.figure('Centre')).toBeCloseTo(10, 1);
    expect(await page.title()).toBe('• Three poles – Castellan');
    const verdict = () =>
      page.locator('.inspector [aria-label="Mask"] header [data-verdict]').getAttribute('data-verdict');
    expect(await verdict()).toBe('pass');

    // Edit, undo and redo.
    const opening = await app.field('Section 4 width').inputValue();
    await app.type('Section 4 width', '300 mil');
    expect(await app.field('Section 4 width').inputValue()).toBe('7.62');
    await soon(verdict).toBe('fail');
    await page.keyboard.press('ControlOrMeta+z');
    expect(await app.field('Section 4 width').inputValue()).toBe(opening);
    await soon(verdict).toBe('pass');
    await page.keyboard.press('ControlOrMeta+Shift+z');
    expect(await app.field('Section 4 width').inputValue()).toBe('7.62');
    await app.button('Undo').click();

    // Add wires, beside the walls of the first lead.
    await app.field('Section 1 length').click();
    await app.button('Wire lattice').click();
    for (const [name, text] of Object.entries({ radius: '50 um', spacing: '21', rows: '1', columns: '2' }))
      await app.type(`Lattice ${name}`, text);
    await app.button('Add the wires').click();
    await page.getByRole('group', { name: 'Section 1', exact: true }).getByPlaceholder('lattice').waitFor();
    const file = await saved(app);
    expect(file.sections[0].lattice).toEqual({ radius: 0.05, spacing: 21, rows: 1, columns: 2 });
    const design = parseDesign(JSON.stringify(file));
    expect(await app.figure('Worst return loss')).toBeCloseTo(
      assessDesign(design).figures.worstReturnLoss,
      1,
    );

    // Import a synthetic measurement of a build whose middle cavity is 30 µm long.
    const length = design.sections[4].length;
    const built = simulate(withParameter(design, 'sections[4].length', length + 30e-6));
    await app.open({ name: 'synthetic.s2p', content: writeTouchstone(built) });
    const centres = page
      .getByRole('table', { name: 'Compared figures' })
      .getByRole('row', { name: /^Centre/ })
      .getByRole('cell');
    const measuredCentre = async () => Number(await centres.nth(2).innerText());
    expect(await measuredCentre()).toBeCloseTo(filterFigures(built).centre / 1e9, 2);
    expect(await centres.nth(3).innerText()).toMatch(/^−0\.00\d/);
    await page.locator('[data-trace="S21 measurement"]').waitFor();
    await page.locator('[data-trace="ΔS21"]').waitFor();

    // Fit.
    for (const box of await page.getByRole('checkbox').all()) await box.uncheck();
    await page.getByLabel('Each dimension').check();
    await app.button('Fit').click();
    expect(await app.figure('Residual')).toBeLessThan(1e-3);
    await app.button('Apply').click();
    await app.show('Structure');
    const fitted = await app.field('Section 5 length').inputValue();
    expect(Math.abs(Number(fitted) - 1e3 * length - 0.03)).toBeLessThan(0.003);

    // Export.
    const touchstone = await exported(app, 'S-parameters (Touchstone 1)');
    expect(touchstone.name).toBe('three-poles.s2p');
    const [levels, expected] = [readMeasurement({ content: touchstone.text }), built].map((network) =>
      decibels(network, 2, 1),
    );
    expect(Math.max(...levels.map((level, i) => Math.abs(level - expected[i])))).toBeLessThan(0.05);
    expect((await exported(app, 'Outline (DXF)')).text.match(/^CIRCLE/gm)).toHaveLength(2);
    expect((await exported(app, 'Drawing (PDF)')).text).toMatch(/^%PDF/);
    expect((await exported(app, 'Solid (STEP)')).text).toContain('CYLINDRICAL_SURFACE');

    // Save, with the measurement inside, and open that on what might be another machine.
    const whole = await downloaded(app, () => page.keyboard.press('ControlOrMeta+s'));
    await soon(() => page.title()).toBe('three-poles.json – Castellan');
    const elsewhere = await openApp();
    await elsewhere.open({ name: whole.name, content: whole.text });
    await elsewhere.page.locator('[data-trace="S21 measurement"]').waitFor();
    expect(await elsewhere.field('Section 5 length').inputValue()).toBe(fitted);

    // Reload with unsaved work.
    await app.type('Height', '9');
    await app.solved();
    await page.reload();
    await page.getByText('Unsaved work was recovered').waitFor();
    expect(await app.field('Height').inputValue()).toBe('9');
    await page.locator('[data-trace="S21 measurement"]').waitFor();

    // A second window leaves the first one's work alone, and one that comes after it has gone takes the work up.
    await app.type('Height', '8');
    const second = await openApp({ context: page.context() });
    expect(await second.page.title()).not.toContain('three-poles');
    await page.close();
    await soon(() => second.page.evaluate(async () => (await navigator.locks.query()).held.length)).toBe(1);
    const third = await openApp({ context: second.page.context() });
    expect(await third.field('Height').inputValue()).toBe('8');
    expect(await third.page.title()).toBe('• three-poles.json – Castellan');
  },
);
