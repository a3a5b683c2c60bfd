import { InputError, LIMITS } from '@castellan/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { workbookOf } from '../../../../tools/testing/workbook';
import { loadMeasurement } from '../../src/measurement';
import { POINTS } from './layouts';
import { expectHolds, refusal } from './support';

const TABLE = [
  ['Frequency (GHz)', 'S21 (dB)', 'S21 (deg)'],
  ...POINTS.map(({ ghz, S21 }) => [ghz, S21.dB, S21.deg]),
];
const load = (sheets, more = {}) => loadMeasurement({ content: workbookOf(sheets), ...more });

describe('a workbook', () => {
  it.each([
    ['a sheet that is a chart', { Chart: null, Data: TABLE }, 'S21'],
    ['a table', { Data: TABLE }, 'S21'],
    [
      'notes, a title and margins',
      { Notes: [['Filter', 7]], Data: [['Run 3'], [], ...TABLE.map((row) => ['', ...row])] },
      'S21',
    ],
    [
      'numbers stored as text',
      { Data: TABLE.map((row) => row.map((cell) => String(cell).replace('.', ','))) },
      'S21',
    ],
    ['whole rows in one cell', { Data: TABLE.map((row) => [row.join()]) }, 'S21'],
    [
      'Touchstone',
      { Data: [['#', 'GHz', 'S', 'DB', 'R', 50], ...POINTS.map(({ ghz, S11 }) => [ghz, S11.dB, S11.deg])] },
      'S11',
    ],
  ])('is read with %s', async (_, sheets, parameters) => expectHolds(await load(sheets), parameters));

  it('asks which sheet, and names the row of a fault', async () => {
    const sheets = { Before: [[], ...TABLE.with(2, [10, 'high', 1])], After: TABLE };
    await expect(load(sheets)).rejects.toMatchObject({
      problems: [{ remedy: 'sheet', choices: ['Before', 'After'] }],
    });
    await expect(load(sheets, { sheet: 'During' })).rejects.toThrow('no sheet "During"');
    await expect(load(sheets, { sheet: 'Before' })).rejects.toThrow('line 4: "high" is not a number');
    expectHolds(await load(sheets, { sheet: 'after' }), 'S21');
  });

  it('is named as such by the reader of text', () => {
    expect(refusal(workbookOf({ Data: TABLE }))).toMatch(/loadMeasurement/);
  });

  it('is refused past the size limit, whatever size it declares', async () => {
    const content = workbookOf({ Data: ' '.repeat(LIMITS.fileBytes + 1) });
    await expect(loadMeasurement({ content })).rejects.toThrow('larger than the limit of 64 MiB');
    // The sheet's unpacked size stands 8 bytes before its name in its own header, and 22 before it in the directory.
    const name = 'xl/worksheets/sheet0.xml';
    content.writeUInt32LE(100, content.indexOf(name) - 8);
    content.writeUInt32LE(100, content.lastIndexOf(name) - 22);
    await expect(loadMeasurement({ content })).rejects.toThrow('larger than the limit of 64 MiB');
  });

  it.each([
    [
      'one far cell',
      workbookOf({ Data: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
      /spans over/,
    ],
    ['an absurd row', workbookOf({ Data: '<row r="1e12"/>' }), /spans over/],
    ['no numbers', workbookOf({ Data: [['Frequency']] }), /no sheet holds/],
    ['a cut', workbookOf({ Data: TABLE }).subarray(0, 600), /Save the sheet as CSV/],
    ['the older format', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0), /\.xls workbook/],
  ])('is refused with %s', (_, content, message) =>
    expect(loadMeasurement({ content })).rejects.toThrow(message),
  );

  it('gives the same network or a refusal when a byte changes', async () => {
    const whole = workbookOf({ Data: TABLE });
    const property = fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (at, byte) => {
      const result = await loadMeasurement({ content: Uint8Array.from(whole).with(at, byte) }).catch(
        (error) => error,
      );
      if (!(result instanceof InputError)) expectHolds(result, 'S21');
    });
    await fc.assert(property, { seed: 5, numRuns: 600 });
  });
});
