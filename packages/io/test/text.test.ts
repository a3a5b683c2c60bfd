import { LIMITS } from '@castellan/core';
import { expect, test } from 'vitest';
import { readMeasurement } from '../src/measurement';
import { decodeText } from '../src/text';

const TEXT = '{ "name": "50 Ω, 10 µm 滤波器" }\r\n';

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16LE', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
])('reads %s with and without a byte-order mark', (_, encode) => {
  expect(decodeText(encode(TEXT))).toBe(TEXT);
  expect(decodeText(encode(`\uFEFF${TEXT}`))).toBe(TEXT);
});

test('falls back to Windows-1252', () => {
  expect(decodeText(Uint8Array.of(0x80, 0x93, 0xb5, 0x6d, 0x94, 0x96, 0x9f))).toBe('€“µm”–Ÿ');
});

const hex = (digits) => Buffer.from(`7b2022${digits}22207d`, 'hex');

test.each([
  ['GBK', 'b4f8cda8c2cbb2a8c6f7', '带通滤波器'],
  ['Shift-JIS', '8e8e8dec955c', '試作表'],
  ['Shift-JIS kana', '83748342838b835e', 'フィルタ'],
  ['Windows-1251', 'd4e8ebfcf2f020313020c3c3f6', 'Фильтр 10 ГГц'],
  ['German', '4772f6df6520b135b0', 'Größe ±5°'],
  ['Portuguese', '6d656469e7e36f20e020393020b56d', 'medição à 90 µm'],
  ['an apostrophe that is also a kanji', '4c6565927320426f9273', 'Lee’s Bo’s'],
])('recognises %s', (_, digits, text) => expect(decodeText(hex(digits))).toBe(`{ "${text}" }`));

test.each([
  ['euc-kr', 'b4ebbfaac7cac5cd', '대역필터'],
  ['cp936', 'b2a8b5bcc2cbb2a8c6f7', '波导滤波器'],
  ['big5', 'c26faa69beb9', '濾波器'],
  ['cp1251', 'ceec', 'Ом'],
])('does not guess, but takes %s when told', (encoding, digits, text) => {
  expect(() => decodeText(hex(digits))).toThrow(/encoding cannot be told/);
  expect(decodeText(hex(digits), { encoding })).toBe(`{ "${text}" }`);
});

test('an encoding that is given yields to Unicode, and must fit', () => {
  expect(decodeText(Buffer.from(TEXT), { encoding: 'gbk' })).toBe(TEXT);
  expect(() => decodeText(hex('ff'), { encoding: 'shift_jis' })).toThrow('is not the encoding of this text');
  expect(() => decodeText(hex('ff'), { encoding: 'klingon' })).toThrow('is not a known encoding');
});

test('a doubtful encoding stops a measurement only if its headings cannot be read', () => {
  const table = (title, heading) => ({
    content: Buffer.from(`${title}\n${heading},S21(dB)\n1e9,-20\n`, 'latin1'),
  });
  const korean = '\xc1\xd6\xc6\xc4\xbc\xf6';
  expect(readMeasurement(table(korean, 'f(GHz)')).warnings).toMatchObject([{ remedy: 'encoding' }]);
  expect(() => readMeasurement(table('', korean))).toThrow(/encoding/);
  expect(readMeasurement({ ...table('', korean), encoding: 'euc-kr' }).frequencies[0]).toBe(1e9);
});

test('drops padding at the end', () => {
  expect(decodeText(Buffer.from('abc\n\x1a\0\0'))).toBe('abc\n');
  expect(decodeText(new Uint8Array())).toBe('');
});

test('refuses binary and oversized files', () => {
  expect(() => decodeText(Buffer.from('PK\x03\x04\x14\0\0\0\x08'))).toThrow('not a text file');
  expect(() => decodeText(new Uint8Array(LIMITS.fileBytes + 1))).toThrow('the limit of 64 MiB');
});
