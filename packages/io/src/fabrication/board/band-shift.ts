/** Solves a board's via layout beside the solid-wall design that it stands for. */
import {
  cx,
  filterFigures,
  formatFrequency,
  InputError,
  simulate,
  sParameter,
  unitsOf,
  withSolidWalls,
  type Design,
  type Network,
} from '@castellan/core';
import type { Part } from '../part/part';

/** As a share of the 3 dB bandwidth, and in dB. Past either, the layout is worth tuning. */
const NOTICEABLE_SHIFT = 0.05;
const NOTICEABLE_MISMATCH = 3;
/** In |S|: enough to turn a perfect match into a return loss of 20 dB. */
const NOTICEABLE_DIFFERENCE = 0.1;

function solidTwin({ board, design }: Part): Design | undefined {
  try {
    return board?.solid ?? withSolidWalls(design);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** In |S21| of a two-port, or else in the magnitude of any S-parameter. */
function largestDifference(a: Network, b: Network): number {
  const ports = Array.from({ length: a.ports }, (_, i) => i + 1);
  const pairs = a.ports === 2 ? [[2, 1]] : ports.flatMap((row) => ports.map((column) => [row, column]));
  const apart = (i: number, [row, column]: number[]): number =>
    Math.abs(cx.abs(sParameter(a, i, row, column)) - cx.abs(sParameter(b, i, row, column)));
  return a.frequencies.reduce((most, _, i) => Math.max(most, ...pairs.map((pair) => apart(i, pair))), 0);
}

const signed = (text: string): string => (text.startsWith('-') ? text : `+${text}`);

export function compareWithSolid(part: Part, layoutFile: string): { report: string[]; warnings: string[] } {
  const twin = solidTwin(part);
  if (!twin)
    return {
      report: ['The via rows are not straight, so there is no solid-wall design to compare with.'],
      warnings: [],
    };
  const [solid, vias] = [simulate(twin), simulate(part.design)];
  const warnings = vias.converged
    ? []
    : ['The simulation of the via layout did not converge, so its band is approximate.'];
  const differs = `The via layout's response differs from the design's. Try other vias, or tune ${layoutFile} and export that.`;
  if (solid.ports !== 2) {
    const difference = largestDifference(solid, vias);
    return {
      warnings: part.board?.solid && difference > NOTICEABLE_DIFFERENCE ? [...warnings, differs] : warnings,
      report: [
        `Every |Sij| of the via layout is within ${difference.toPrecision(2)} of the solid-wall design's.`,
      ],
    };
  }
  const [a, b] = [solid, vias].map((network) => filterFigures(network, { near: part.frequency }));
  if (!a.centre || !a.bandwidth || !b.centre || !b.bandwidth) {
    const difference = largestDifference(solid, vias).toPrecision(2);
    if (a.centre)
      warnings.push(`The via layout's band is not within the sweep. Widen it, and tune ${layoutFile}.`);
    return {
      warnings,
      report: [
        `With no whole band in the sweep to compare, |S21| of the via layout is within ${difference} of the solid-wall design's.`,
      ],
    };
  }
  const hertz = (value: number, digits = 5): string => formatFrequency(value, unitsOf(twin), digits);
  const shift = b.centre - a.centre;
  const report = [
    `The via layout's band is centred at ${hertz(b.centre)}, against ${hertz(a.centre)} with solid walls: a shift of ${signed(hertz(shift, 2))} (${signed(((100 * shift) / a.centre).toFixed(3))}%).`,
    `Its 3 dB bandwidth is ${hertz(b.bandwidth, 4)}, against ${hertz(a.bandwidth, 4)}.`,
  ];
  const [before = 0, after = 0] = [a.worstReturnLoss, b.worstReturnLoss];
  report.push(
    `Its worst return loss in the band is ${after.toFixed(1)} dB, against ${before.toFixed(1)} dB.`,
  );
  const moved =
    Math.max(Math.abs(shift), Math.abs(b.bandwidth - a.bandwidth)) > NOTICEABLE_SHIFT * a.bandwidth;
  if (part.board?.solid && (moved || Math.min(before, 25) - after > NOTICEABLE_MISMATCH))
    warnings.push(differs);
  return { report, warnings };
}
