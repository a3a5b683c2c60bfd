import { formatFrequency, unitsOf } from '@castellan/core';
import type { SpuriousBand } from './spurious';
import type { SynthesisResult } from './synthesize';
import { LAYOUT_WORDS } from './zeros/arrangement';

/** dB. Without loss a notch has no floor, and what the solver gives beyond this is rounding. */
const DEEPEST = 120;

const depth = (attenuation: number): string =>
  `${attenuation > DEEPEST ? `over ${DEEPEST}` : attenuation.toFixed(0)} dB deep`;

/** The figures reached against those asked, one to a line, in the design's units. */
export function describeSynthesis(result: SynthesisResult): string[] {
  const { design, order, returnLoss, rejection, insertionLoss, spurious, layout, zeros = [] } = result;
  const frequency = (hertz: number, digits?: number): string =>
    formatFrequency(hertz, unitsOf(design), digits);
  const against = (reached: number, asked: number, decimals: number): string =>
    `${reached.toFixed(decimals)} dB (${asked} dB asked${reached >= asked ? '' : ': missed'})`;
  const band = (found: SpuriousBand | undefined, none: string): string =>
    found
      ? `${frequency(found.start, 4)} to ${found.stop < spurious.searched.stop ? '' : 'beyond '}${frequency(found.stop, 4)}, at ${found.attenuation.toFixed(0)} dB`
      : none;
  const loss = (decibels: number): string => `${Math.max(0, decibels).toFixed(2)} dB`;
  const metal = design.wallConductivity === undefined ? ', with perfect metal' : '';
  return [
    `Order: ${order}${layout ? `, ${LAYOUT_WORDS[layout]}` : ''}`,
    `Return loss: ${against(returnLoss.reached, returnLoss.asked, 2)}`,
    ...zeros.map(
      ({ asked, landed, attenuation = 0 }) =>
        `Zero at ${frequency(asked)}: ${landed ? `landed at ${frequency(landed, 6)}, ${depth(attenuation)}` : 'no notch'}`,
    ),
    ...rejection.map(
      (point) => `Rejection at ${frequency(point.frequency)}: ${against(point.reached, point.asked, 1)}`,
    ),
    `Insertion loss: ${loss(insertionLoss.centre)} at the centre and ${loss(insertionLoss.worst)} at worst${metal}`,
    `Spurious band below: ${band(spurious.below, 'none down to cutoff')}`,
    `Spurious band above: ${band(spurious.above, `none up to ${frequency(spurious.searched.stop, 4)}`)}`,
  ];
}
