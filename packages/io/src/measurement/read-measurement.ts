import { InputError, selectPorts, type Measurement } from '@castellan/core';
import { remedyOf, withRemedy } from '../remedy';
import { assertFileSize, decodeLeniently } from '../text';
import { readCitifile } from './citifile';
import { readCsv } from './csv/read';
import { looksLikeHeader } from './csv/header';
import { asParameter } from './join';
import { errorAt, isNumericRow, Lines, TextBudget } from './lines';
import { looksLikeMdif, readMdif } from './mdif';
import { chooseSweep, type Sweep } from './sweeps';
import { parseOptionLine } from './touchstone/option-line';
import { readTouchstone } from './touchstone/read';
import { withoutCells } from './touchstone/spreadsheet';

/** A measurement file. A design's `SavedMeasurement` is one. */
export interface MeasurementSource {
  /** Only a version 1 Touchstone file's extension is ever used, as a check on its number of ports. */
  readonly name?: string;
  readonly content: string | Uint8Array;
  /** The ports to keep, counted from 1 and in their new order. The default is all. */
  readonly ports?: readonly number[];
  /** For a table whose own header does not say what it holds: one that does, such as `Freq(Hz),S21(dB),-`. */
  readonly columns?: string;
  /** For a file of several sweeps: the number of one, counted from 1, or its values, as in `gap=5mm`. */
  readonly sweep?: number | string;
  /** For a file of one trace: the parameter that it really is, such as `S21`. */
  readonly parameter?: string;
  /** For bytes that are not Unicode: their encoding, such as `gbk`. The default is to recognise it. */
  readonly encoding?: string;
}

/** The first line that marks a format settles it. A line of `#` alone, or of prose, also starts comments in CSV. */
function formatOf(text: string, name: string): 'touchstone' | 'citifile' | 'mdif' | 'csv' {
  if (looksLikeMdif(text)) return 'mdif';
  const lines = new Lines(text);
  const budget = new TextBudget();
  let [hash, header, rows] = [false, false, 0];
  while (rows < 3 && lines.number < 100_000 && lines.next()) {
    const line = lines.text.split('!', 1)[0].trim();
    if (!line) continue;
    if (!budget.spend(line)) break;
    if (/^CITIFILE\b/i.test(line)) return 'citifile';
    if (/^\[\s*version\s*\]/i.test(line)) return 'touchstone';
    if (/^#./.test(line) && typeof parseOptionLine(line) !== 'string') return 'touchstone';
    if (isNumericRow(line)) rows++;
    else if (/s.?\d|loss|swr/i.test(line) && looksLikeHeader(line.replace(/^#/, ''))) header = true;
    else hash ||= /^#\s*($|[kmgt]?hz\b)/i.test(line);
  }
  return !header && (hash || /\.([syzhg]\d+p|ts)$/i.test(name)) ? 'touchstone' : 'csv';
}

/** The text with LF line ends. Text that was decoded elsewhere may still have its byte-order mark or Ctrl-Z. */
function plainText(decoded: string): string {
  const text = decoded.includes('\r') ? decoded.replace(/\r\n?/g, '\n') : decoded;
  const whole = text.slice(text.startsWith('\ufeff') ? 1 : 0);
  if (!whole.trim()) throw errorAt(0, 'the file is empty.', 'repair');
  const mark = whole.indexOf('\x1a');
  return mark >= 0 && !whole.slice(mark + 1).trim() ? whole.slice(0, mark) : whole;
}

/** The comments that open a file. Column headings and gaps are left out, as they hold only for this form of the data. */
function headComments(text: string): string[] {
  const lines = new Lines(text);
  const comments: string[] = [];
  while (lines.number < 50 && lines.next() && /^(!|$)/.test(lines.text)) {
    const comment = lines.text.slice(1).trim();
    if (comment && !/^freq|written as zero:/i.test(comment)) comments.push(comment);
  }
  return comments;
}

function sweepsIn(source: string, { name = '', columns }: MeasurementSource): Sweep[] {
  if (columns !== undefined) return readCsv(source, columns);
  const text = withoutCells(source);
  const read = {
    touchstone: () => [{ variables: [], line: 0, title: '', read: () => readTouchstone(text, name) }],
    citifile: () => readCitifile(text),
    mdif: () => readMdif(text),
    csv: () => readCsv(source),
  };
  return read[formatOf(text, name)]();
}

function readText(decoded: string, source: MeasurementSource): Measurement {
  const text = plainText(decoded);
  const { measurement, label } = withRemedy('repair', () =>
    chooseSweep(sweepsIn(text, source), source.sweep),
  );
  return { ...measurement, comments: [...headComments(text), ...(label ? [`Sweep: ${label}`] : [])] };
}

/** Whether bytes are a zip archive, as an .xlsx workbook is, or the compound file of an older or locked one. */
export function isWorkbook([a, b, c, d]: Uint8Array): boolean {
  return (
    (a === 0x50 && b === 0x4b && c === 3 && d === 4) || (a === 0xd0 && b === 0xcf && c === 0x11 && d === 0xe0)
  );
}

/** Numbers are ASCII in every code page, so an encoding that is in doubt stops only a file that cannot be read. */
function readBytes(bytes: Uint8Array, source: MeasurementSource): Measurement {
  if (isWorkbook(bytes)) throw errorAt(0, 'this is a workbook, which loadMeasurement reads.');
  const { text, doubt } = decodeLeniently(bytes, source.encoding);
  if (!doubt) return readText(text, source);
  try {
    const measurement = readText(text, source);
    return { ...measurement, warnings: [doubt, ...measurement.warnings] };
  } catch (error) {
    throw remedyOf(error)?.remedy === 'columns'
      ? new InputError([doubt, ...(error as InputError).problems])
      : error;
  }
}

/**
 * Reads Touchstone 1 or 2, CITIfile, MDIF or a table, recognised by content, as S-parameters in the file's own
 * reference. A damaged or ambiguous file throws an `InputError` with the line and the cause.
 */
export function readMeasurement(source: MeasurementSource): Measurement {
  const { content, ports, parameter } = source;
  assertFileSize(content.length);
  const read = typeof content === 'string' ? readText(content, source) : readBytes(content, source);
  return withPorts(parameter === undefined ? read : asParameter(read, parameter), ports);
}

/** Just the given ports of a measurement, in their new order. */
export function withPorts(whole: Measurement, ports?: readonly number[]): Measurement {
  if (!ports || (ports.length === whole.ports && ports.every((port, i) => port === i + 1))) return whole;
  const references = ports.map((port) => whole.references[port - 1]);
  return { ...whole, ...selectPorts(whole, ports), references, noise: undefined } as Measurement;
}
