/** Touchstone 1.0, 1.1, 2.0 and 2.1. */
import type { Measurement, NoisePoint, Problem } from '@castellan/core';
import { errorAt, warn } from '../lines';
import {
  assertWithinLimit,
  findGaps,
  risingNetwork,
  storePair,
  warnOfGain,
  type FilePoints,
} from '../points';
import { toScattering } from '../to-scattering';
import { countOf, layoutOf, type Layout } from './layout';
import { checkRemarks } from './remarks';
import type { Rows } from './rows';
import { scanTouchstone, type TouchstoneParts } from './scan';

const NOISE_ROW = 5;
/** Rounding can leave a null just below zero. Anything lower is not a magnitude. */
const LEAST_MAGNITUDE = -1e-3;

/** The row on which each point starts, and the first row after the last point. */
function splitIntoPoints({ counts, lines, hertz }: Rows, layout: Layout): { starts: number[]; end: number } {
  const { version, ports, entries } = layout;
  const size = 1 + 2 * entries.length;
  const frequencies = hertz.values;
  const mayWrap = version === 2 || ports > 2 || counts[0] < size;
  const starts: number[] = [];
  let row = 0;
  while (row < counts.length) {
    // Version 1 marks its noise block only by five numbers at a frequency no higher than the last point's.
    const highest = starts.length ? frequencies[starts[starts.length - 1]] : -Infinity;
    const noiseRow = counts[row] === NOISE_ROW && (counts[row + 1] ?? NOISE_ROW) === NOISE_ROW;
    const wentBack = frequencies[row] <= highest && highest >= frequencies[0];
    if (version === 1 && ports === 2 && noiseRow && wentBack) break;

    const start = row;
    let count = counts[row++];
    while (mayWrap && row < counts.length && count + counts[row] <= size) {
      if (version === 1 && counts[row] % 2 === 1 && counts[row] === counts[0] && count % 2 === 1) break;
      count += counts[row++];
    }
    if (count !== size) {
      const cause = count < size && row === counts.length ? ': the file is cut off' : '';
      throw errorAt(
        lines[start],
        `this point has ${count} numbers, where a ${ports}-port needs ${size}${cause}.`,
        start === 0 && !cause ? 'columns' : undefined,
      );
    }
    starts.push(start);
  }
  return { starts, end: row };
}

function pointsOf(
  { network, options }: TouchstoneParts,
  layout: Layout,
  starts: readonly number[],
): FilePoints {
  const { ports, entries, mirrored } = layout;
  const lines = starts.map((row) => network.lines[row]);
  assertWithinLimit(starts.length, ports, lines[0]);
  const [numbers, hertz] = [network.numbers.values, network.hertz.values];
  const s = new Float64Array(2 * starts.length * ports * ports);
  const opposites = entries.map((entry) => (entry % ports) * ports + Math.floor(entry / ports));
  const { format } = options;
  const frequencies = new Float64Array(starts.length);
  for (let point = 0, from = 1; point < starts.length; point++, from++) {
    const matrix = 2 * point * ports * ports;
    frequencies[point] = hertz[starts[point]];
    for (let k = 0; k < entries.length; k++, from += 2) {
      const first = numbers[from];
      if (format === 'MA' && first < LEAST_MAGNITUDE)
        throw errorAt(
          lines[point],
          `a magnitude of ${first} is negative. Should the option line say DB or RI?`,
        );
      storePair(s, matrix + 2 * entries[k], first, numbers[from + 1], format);
      if (mirrored) storePair(s, matrix + 2 * opposites[k], first, numbers[from + 1], format);
    }
  }
  return { ports, frequencies, s, lines };
}

function noisePoints(
  { counts, lines, numbers, hertz }: Rows,
  firstRow: number,
  ohmsPerUnit: number,
): NoisePoint[] {
  const rows = counts.slice(firstRow);
  const damaged = rows.findIndex((count) => count !== NOISE_ROW);
  if (damaged >= 0)
    throw errorAt(
      lines[firstRow + damaged],
      `a row of noise data has ${NOISE_ROW} numbers, but this has ${rows[damaged]}.`,
    );
  const values = numbers.values.subarray(numbers.length - NOISE_ROW * rows.length);
  return rows.map((_, i) => {
    const [, minimumNoiseFigure, magnitude, angle, resistance] = values.subarray(
      NOISE_ROW * i,
      NOISE_ROW * (i + 1),
    );
    const frequency = hertz.values[firstRow + i];
    const point = { frequency, minimumNoiseFigure, magnitude, angle, resistance: resistance * ohmsPerUnit };
    if (!Object.values(point).every(Number.isFinite))
      throw errorAt(lines[firstRow + i], 'a noise value is infinite.');
    return point;
  });
}

function checkDeclaredCounts(
  parts: TouchstoneParts,
  points: number,
  noiseRows: number,
  warnings: Problem[],
): void {
  const found = { 'Number of Frequencies': points, 'Number of Noise Frequencies': noiseRows } as const;
  for (const keyword of ['Number of Frequencies', 'Number of Noise Frequencies'] as const) {
    const [declared, count] = [countOf(parts, keyword), found[keyword]];
    if (declared === undefined) {
      if (count) warn(warnings, 0, `[${keyword}] is missing, so a cut file would go unnoticed.`);
    } else if (declared !== count) {
      const cause = count < declared ? ': it is cut off, or has lost rows' : '';
      throw errorAt(
        parts.keywords.get(keyword)!.line,
        `[${keyword}] is ${declared}, but the file holds ${count}${cause}.`,
      );
    }
  }
  if (!parts.keywords.has('End')) warn(warnings, parts.lastLine, 'the file ends without [End].');
}

/** `name` only helps with the number of ports of a version 1 file. */
export function readTouchstone(text: string, name: string): Measurement {
  const warnings: Problem[] = [];
  const parts = scanTouchstone(text, warnings);
  const { options, optionLine } = parts;
  const layout = layoutOf(parts, name, warnings);
  const { version, ports } = layout;
  if ((options.kind === 'H' || options.kind === 'G') && ports !== 2)
    throw errorAt(
      optionLine,
      `${options.kind}-parameters exist only for two ports, and this file has ${ports}.`,
    );
  if (layout.references.includes(0)) {
    if (options.kind !== 'S') throw errorAt(optionLine, `${options.kind}-parameters need a positive R.`);
    warn(warnings, optionLine, "R 0 is taken to mean each port's own impedance, and the data are kept so.");
  }
  const references = layout.references.map((ohms) => ohms || 50);

  const { starts, end } = splitIntoPoints(parts.network, layout);
  const reference = options.references[0] || 50;
  const noise = version === 1 ? noisePoints(parts.network, end, reference) : noisePoints(parts.noise, 0, 1);
  if (noise.length && ports !== 2)
    throw errorAt(parts.noise.lines[0], 'noise data exist only for two ports.');
  if (version === 2) checkDeclaredCounts(parts, starts.length, noise.length, warnings);

  const points = pointsOf(parts, layout, starts);
  // Version 1 holds Z, Y, H and G already normalised; version 2 holds them in ohms and siemens.
  if (options.kind !== 'S')
    toScattering(points, options.kind, version === 1 ? references.map(() => 1) : references);
  const network = risingNetwork(points, warnings);
  const claims = checkRemarks(parts, layout, warnings);
  if (options.kind === 'S' && options.format === 'DB') warnOfGain(network, warnings);
  return {
    ...network,
    coverage: options.kind === 'S' ? findGaps(network, parts.declared) : Array(ports * ports).fill('complex'),
    format: `Touchstone ${version}`,
    references,
    ...(noise.length > 0 && { noise: { reference, points: noise } }),
    ...(claims && { claims }),
    warnings,
  };
}
