/** Numbers for reading. What the user can edit is in quantity.ts. */
import {
  formatCount,
  formatQuantity,
  fromSI,
  HERTZ_PER,
  parsePath,
  unitSymbol,
  type FrequencyUnit,
  type PathKey,
  type Quantity,
  type Units,
} from '@castellan/core';

const typeset = (text: string): string =>
  text
    .replace('Infinity', '∞')
    .replace('e+', 'e')
    .replace(/^-(?=[0.]*$)/, '')
    .replaceAll('-', '−');

export const fixed = (value: number, decimals: number): string => typeset(value.toFixed(decimals));

export function significant(value: number, digits: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e6)) return typeset(value.toExponential(digits - 1));
  return typeset(size >= 10 ** digits ? value.toFixed(0) : value.toPrecision(digits));
}

export const signed = (text: string): string => (/^−|^[0.]*( |$)/.test(text) ? text : `+${text}`);
export const decibelText = (level: number, decimals = 2): string => `${fixed(level, decimals)} dB`;
export const percent = (share: number, decimals = 1): string => `${fixed(100 * share, decimals)}%`;
export const plural = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
export const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const quantityText = (value: number, quantity: Quantity, units: Units, digits = 5): string =>
  typeset(formatQuantity(value, quantity, units, digits));

/** Keeps trailing zeros, so that a figure does not change width during a drag. */
export const frequencyDigits = (hertz: number, units: Units): string =>
  significant(fromSI(hertz, 'frequency', units), 5);

export const frequencyText = (hertz: number, units: Units): string =>
  `${frequencyDigits(hertz, units)} ${unitSymbol('frequency', units)}`;

const SMALLER_UNIT: Partial<Record<FrequencyUnit, FrequencyUnit>> = {
  THz: 'GHz',
  GHz: 'MHz',
  MHz: 'kHz',
  kHz: 'Hz',
};

/** A bandwidth, in the next unit down if it is less than one of the design's. */
export function widthText(hertz: number, units: Units): string {
  const frequency =
    hertz < HERTZ_PER[units.frequency] ? (SMALLER_UNIT[units.frequency] ?? units.frequency) : units.frequency;
  return `${significant(hertz / HERTZ_PER[frequency], 4)} ${frequency}`;
}

/** A band as the user gave it, without trailing zeros. */
export function givenBandText({ start, stop }: { start: number; stop: number }, units: Units): string {
  const [from, to] = [start, stop].map((hertz) => quantityText(hertz, 'frequency', units));
  return start === stop ? to : `${from.split(' ')[0]}–${to}`;
}

export function bandText({ start, stop }: { start: number; stop: number }, units: Units): string {
  return start === stop
    ? frequencyText(start, units)
    : `${frequencyDigits(start, units)}–${frequencyText(stop, units)}`;
}

const LIST_ITEMS: Record<string, string> = {
  sections: 'section',
  windows: 'window',
  ports: 'port',
  posts: 'post',
  septa: 'septum',
  mask: 'mask limit',
  variables: 'variable',
  tolerances: 'tolerance',
  measurements: 'measurement',
  zeros: 'zero',
};

/** As `media.fill` and `sections.c1` do. */
const startsWithName = ([root, key]: readonly PathKey[]): boolean =>
  (root === 'media' || root === 'sections') && typeof key === 'string';

/** `sections[3].width` as "section 4 width": the window counts from 1. What is not a path stays as it is. */
export function placeWords(path: string): string {
  const keys = parsePath(path) ?? [path];
  const words = keys.flatMap((key, i) => {
    if (typeof key === 'number') return key + 1;
    if (startsWithName(keys) && i < 2) return i ? `${key}:` : [];
    if (keys[0] === 'sections' && key === 'from') return 'run';
    const listed = typeof keys[i + 1] === 'number' && Object.hasOwn(LIST_ITEMS, key);
    return listed
      ? LIST_ITEMS[key]
      : key.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  });
  return words.join(' ').replace(/:$/, '');
}

/** The same, to start a line. A name is left as the user wrote it. */
export const placeName = (path: string): string =>
  startsWithName(parsePath(path) ?? []) ? placeWords(path) : sentence(placeWords(path));

/** A package's message, with the paths in it renamed as the window shows them. */
export function inWindowTerms(message: string): string {
  return message.replace(/\b(?:sections|windows|ports|posts|septa)\[\d+\](?:\.\w+(?:\[\d+\])?)*/g, (path) =>
    placeName(path).toLowerCase(),
  );
}

export function fieldStrengthText(voltsPerMetre: number): string {
  const [size, prefix] = voltsPerMetre >= 1e6 ? [1e6, 'M'] : voltsPerMetre >= 1e3 ? [1e3, 'k'] : [1, ''];
  return `${significant(voltsPerMetre / size, 3)} ${prefix}V/m`;
}
