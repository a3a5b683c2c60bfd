/** What an export can be asked for. The command's flags and the app's dialog are both built from these tables. */
import { formatChoices, InputError, nearestWord, quoteValue, type Problem } from '@castellan/core';

export const EXPORT_FORMATS = {
  csv: { label: 'Dimension table (CSV)', extension: 'csv' },
  dxf: { label: 'Outline (DXF)', extension: 'dxf' },
  svg: { label: 'Drawing (SVG)', extension: 'svg' },
  pdf: { label: 'Drawing (PDF)', extension: 'pdf' },
  step: { label: 'Solid (STEP)', extension: 'step' },
  stl: { label: 'Mesh (STL)', extension: 'stl' },
  gerber: { label: 'Circuit board (Gerber X2 and Excellon)', extension: 'zip' },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;
export type Process = 'milled' | 'ceramic' | 'board';
export type SolidPart = 'cavity' | 'body' | 'base' | 'lid';
export type WorkshopUnit = 'mm' | 'in' | 'mil';

/** Lengths are in metres and frequencies in hertz. `EXPORT_OPTIONS` explains each key. */
export interface ExportOptions {
  readonly process?: Process;
  readonly part?: SolidPart;
  readonly units?: WorkshopUnit;
  readonly wall?: number;
  readonly tolerance?: number;
  readonly shrinkage?: number;
  readonly thicknessShrinkage?: number;
  readonly plating?: number;
  readonly etch?: number;
  readonly dimensions?: 'finished' | 'as-cut';
  readonly cutter?: number;
  readonly drill?: number;
  readonly web?: number;
  readonly viaDiameter?: number;
  readonly viaPitch?: number;
  readonly feed?: 'microstrip' | 'none';
  readonly impedance?: number;
  readonly feedLength?: number;
  readonly frequency?: number;
  readonly material?: string;
  readonly number?: string;
  readonly revision?: string;
  readonly author?: string;
  readonly date?: string;
  /** Also return the first sheet of the part's drawing, whatever the format. */
  readonly preview?: boolean;
}

export interface ExportOption {
  readonly key: Exclude<keyof ExportOptions, 'preview'>;
  readonly group: 'Part' | 'Allowances' | 'Tools' | 'Vias and feed' | 'Title block';
  readonly label: string;
  readonly help: string;
  readonly kind: 'choice' | 'length' | 'frequency' | 'percent' | 'ohms' | 'text';
  readonly choices?: readonly string[];
  readonly mayBeZero?: boolean;
  /** The formats that it affects. None means all. */
  readonly formats?: readonly ExportFormat[];
}

type Entry = readonly [
  key: ExportOption['key'],
  label: string,
  kind: Exclude<ExportOption['kind'], 'choice'> | readonly string[],
  help: string,
  formats?: readonly ExportFormat[],
];

function group(name: ExportOption['group'], entries: readonly Entry[]): ExportOption[] {
  return entries.map(([key, label, kind, help, formats]) => ({
    ...{ key, label, help, formats, group: name, mayBeZero: name === 'Allowances' },
    ...(typeof kind === 'string' ? { kind } : { kind: 'choice', choices: kind }),
  }));
}

const DRAWINGS = ['svg', 'pdf'] as const;
const NOT_BOARD = ['csv', 'dxf', ...DRAWINGS, 'step', 'stl'] as const;
const FLAT = ['csv', 'dxf', ...DRAWINGS, 'gerber'] as const;

// prettier-ignore
export const EXPORT_OPTIONS: readonly ExportOption[] = [
  ...group('Part', [
    ['process', 'Process', ['milled', 'ceramic', 'board'], 'A metal housing, a metallised dielectric, or a board with via walls (default: from the design)', NOT_BOARD],
    ['part', 'Part', ['cavity', 'body', 'base', 'lid'], 'What the field fills (default), the whole housing, or one of the two pieces that it is split into', ['step', 'stl']],
    ['units', 'Units', ['mm', 'in', 'mil'], "Units of the output (default: the design's or mm; mm for solids)", NOT_BOARD],
    ['wall', 'Wall thickness', 'length', "Thickness of the housing's walls, floor and lid", NOT_BOARD],
    ['tolerance', 'General tolerance', 'length', 'Plus or minus, for each dimension that the design gives none', FLAT],
  ]),
  ...group('Allowances', [
    ['shrinkage', 'Shrinkage in plane', 'percent', 'Firing shrinkage, in per cent of the unfired size'],
    ['thicknessShrinkage', 'Shrinkage in thickness', 'percent', 'The same through the thickness (default: as in plane)'],
    ['plating', 'Plating', 'length', 'Thickness of the plating on each surface'],
    ['etch', 'Etch bias', 'length', 'Metal that etching takes from each edge of copper or of a septum'],
    ['dimensions', 'Dimensions', ['finished', 'as-cut'], 'Which to give (default: as-cut if there is an allowance)'],
  ]),
  ...group('Tools', [
    ['cutter', 'Cutter diameter', 'length', 'Warn of gaps and corners that this cutter cannot make'],
    ['drill', 'Smallest drill', 'length', 'Warn of smaller holes'],
    ['web', 'Minimum web', 'length', 'Warn of thinner walls, irises and lines, and keep this much between vias'],
  ]),
  ...group('Vias and feed', [
    ['viaDiameter', 'Via diameter', 'length', 'Drilled diameter (default: up to a twelfth of the width)'],
    ['viaPitch', 'Via pitch', 'length', 'Distance between centres, shortened to fit each wall (default: two diameters)'],
    ['feed', 'Feed', ['microstrip', 'none'], 'A tapered line at each port (default: only on a board)', FLAT],
    ['impedance', 'Line impedance', 'ohms', 'Of the microstrip, in ohms (default: 50)', FLAT],
    ['feedLength', 'Line length', 'length', "Of the straight line before each taper (default: the taper's)", FLAT],
    ['frequency', 'Design frequency', 'frequency', 'Where tapers and via irises are sized (default: the centre of the band)'],
  ]),
  ...group('Title block', [
    ['material', 'Material', 'text', 'What the part is made from (default: from the design)', FLAT],
    ['number', 'Drawing number', 'text', 'The drawing number', DRAWINGS],
    ['revision', 'Revision', 'text', 'The revision of the drawing', DRAWINGS],
    ['author', 'Drawn by', 'text', 'Who drew it', DRAWINGS],
    ['date', 'Date', 'text', 'The date to show (default: today)', DRAWINGS],
  ]),
];

function complaint({ kind, choices = [], mayBeZero }: ExportOption, value: unknown): string | undefined {
  if (kind === 'choice') return choices.includes(value as string) ? undefined : formatChoices(choices);
  if (kind === 'text') return typeof value === 'string' ? undefined : 'text';
  const number = typeof value === 'number' && Number.isFinite(value) ? value : NaN;
  if (kind === 'percent') return number >= 0 && number <= 50 ? undefined : 'from 0 to 50 per cent';
  if (kind === 'ohms') return number >= 5 && number <= 200 ? undefined : 'from 5 to 200 ohms';
  if (kind === 'length' && number > 1) return 'at most 1 m';
  if (mayBeZero) return number >= 0 ? undefined : `a ${kind} of 0 or more`;
  return number > 0 ? undefined : `a ${kind} above 0`;
}

/** Each problem's place is the option's key. */
export function assertValidOptions(format: string, options: ExportOptions): void {
  const problems: Problem[] = [];
  if (!Object.hasOwn(EXPORT_FORMATS, format)) {
    const choices = formatChoices(Object.keys(EXPORT_FORMATS));
    problems.push({ place: 'format', message: `must be ${choices}, not ${quoteValue(format)}` });
  }
  const keys = EXPORT_OPTIONS.map(({ key }) => key);
  for (const [place, value] of Object.entries(options)) {
    if (value === undefined || place === 'preview') continue;
    const option = EXPORT_OPTIONS.find(({ key }) => key === place);
    const allowed = option && complaint(option, value);
    if (!option)
      problems.push({ place, message: `is not an option; the nearest is ${nearestWord(place, keys)}` });
    else if (allowed) problems.push({ place, message: `must be ${allowed}` });
  }
  if (problems.length) throw new InputError(problems);
}
