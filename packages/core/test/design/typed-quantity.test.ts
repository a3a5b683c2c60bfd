import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseQuantity, unitsOf } from '../../src/design';

const units = unitsOf({});

test.each([
  ['22.86', 'length', 0.02286],
  ['0.9in', 'length', 0.02286],
  ['900 Mils', 'length', 0.02286],
  ['5.', 'length', 0.005],
  ['+,5e1μm', 'length', 5e-6],
  ['15+0.1', 'length', 0.0151],
  ['2*3mm', 'length', 0.006],
  ['1in-0.2mm', 'length', 0.0252],
  ['1in − 25.3', 'length', 0.0001],
  ['3/8"', 'length', 0.009525],
  ['1in/2 + 2×(1 - -1)mil', 'length', 0.0128016],
  ['(1in + 1mm)/2', 'length', 0.0132],
  ['1-2-3', 'length', -0.004],
  ['8/2/2', 'length', 0.002],
  ['1e-3-1e-3', 'length', 0],
  ['9900MHz', 'frequency', 9.9e9],
  ['10-50M', 'frequency', 9.95e9],
  ['90deg/2+1', 'angle', 46],
  ['5.8e7 S/m/2', 'conductivity', 2.9e7],
  ['0.1+0.2', 'dimensionless', 0.3],
  ['1/3*3', 'dimensionless', 1],
] as const)('%s is a %s of exactly %d', (text, quantity, value) => {
  expect(parseQuantity(text, quantity, units)).toEqual({ value });
});

test("a bare term is in the design's unit, and a pure number may have its own", () => {
  expect(parseQuantity('1-0.4mm', 'length', { ...units, length: 'in' })).toEqual({ value: 0.025 });
  expect(parseQuantity('20 db + 3', 'dimensionless', units, 'dB')).toEqual({ value: 23 });
});

test.each([
  ['', 'Type a number'],
  ['15+', 'Type a number'],
  ['2**3', 'Type a number'],
  ['process.exit()', 'Type a number'],
  ['1,234.5', 'no thousands separator'],
  ['1 1/2in', 'Type one number'],
  ['3 GHz', '"GHz" is not a unit here. Use m, mm, um, in or mil.'],
  ['2mm*3mm', 'Only one number'],
  ['1/(1-1)', 'divides by zero'],
  ['1/1e999', 'too large'],
  ['1e300*1e300', 'too large'],
  ['(1+2', 'not closed'],
  ['2^3', '"^3" is left over'],
  ['('.repeat(1e5), 'too long'],
])('refuses a bad length (%#)', (text, message) => {
  expect(parseQuantity(text, 'length', units)).toEqual({ error: expect.stringContaining(message) });
});

test('a sum of decimals is the number that typing its result gives', () => {
  const micrometres = fc.integer({ min: -1e8, max: 1e8 });
  const property = fc.property(micrometres, micrometres, (a, b) => {
    const whole = parseQuantity(`${a + b}um`, 'length', units);
    expect(parseQuantity(`${a / 1000}+${b / 1000}`, 'length', units)).toEqual(whole);
    expect(parseQuantity(`${a / 1000}+${b}um`, 'length', units)).toEqual(whole);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('any text gives a finite number or a reason', () => {
  const pieces = fc.constantFrom(...'0 1 9e307 . , + - * / ( ) mm in e x'.split(' '), ' ');
  const property = fc.property(fc.array(pieces), (text) => {
    const parsed = parseQuantity(text.join(''), 'length', units);
    return 'error' in parsed || Number.isFinite(parsed.value);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
