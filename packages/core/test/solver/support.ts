import { readFileSync } from 'node:fs';
import { convertDesign, cx, sParameter, toSI } from '@castellan/core';

export const WR90 = 22.86;

/** A design from its numbers in mm and GHz. `sweep` may be a bare list of frequencies. */
export function design({ sweep = [10], height = 10.16, ...rest }) {
  return convertDesign(
    { ...rest, height, sweep: Array.isArray(sweep) ? { frequencies: sweep } : sweep },
    toSI,
  );
}

export const section = (width, length, more = {}) => ({ width, length, ...more });

/** WR-90 cavities between 2 mm irises. */
export function irisFilter(openings, cavities, more = {}) {
  const lengths = [10, ...cavities, 10];
  const sections = lengths.flatMap((length, i) => [
    section(WR90, length),
    ...(openings[i] ? [section(openings[i], 2)] : []),
  ]);
  return design({ sections, ...more });
}

export const fiveIris = (more = {}) =>
  irisFilter([10.5, 6.7, 6.15, 6.7, 10.5], [16.9, 18.7, 18.7, 16.9], more);

/** The largest distance between two lists of [re, im] pairs. NaN stays NaN, so that it fails any limit. */
export function distance(a, b) {
  if (a.length !== b.length) return NaN;
  let most = 0;
  for (let i = 0; i < a.length; i += 2) most = Math.max(most, Math.hypot(a[i] - b[i], a[i + 1] - b[i + 1]));
  return most;
}

export const magnitude = (network, point, row, column) => cx.abs(sParameter(network, point, row, column));
export const kindsOf = ({ warnings }) => warnings.map(({ kind }) => kind);

/** One of the designs that have an independent solution. */
export const fixture = (name, more = {}) =>
  design({
    ...JSON.parse(readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), 'utf8')),
    ...more,
  });
