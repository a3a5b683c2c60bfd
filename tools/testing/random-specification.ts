import {
  hostPermittivity,
  SPEED_OF_LIGHT,
  STANDARD_GUIDES,
  SUBSTRATES,
  type Specification,
} from '@castellan/core';
import { uniform } from '@castellan/synthesis';

const CERAMICS = SUBSTRATES.filter(({ medium }) => hostPermittivity(medium) > 9);

function drawsFor(
  seed: number,
  index: number,
): { between: (low: number, high: number) => number; oneOf: <T>(items: readonly T[]) => T } {
  let draws = 0;
  const between = (low: number, high: number): number => low + (high - low) * uniform(seed, index, draws++);
  return { between, oneOf: (items) => items[Math.floor(between(0, items.length))] };
}

/** An iris filter of order 2 to 12, 0.3% to 15% wide, with 15 to 35 dB of return loss, in air or in ceramic. */
export function randomSpecification(seed: number, index: number): Specification {
  const { between, oneOf } = drawsFor(seed, index);
  const standard = oneOf(STANDARD_GUIDES);
  const medium = oneOf([undefined, { ...oneOf(CERAMICS).medium, lossTangent: 0 }]);
  const shrink = Math.sqrt(hostPermittivity(medium ?? {}));
  const [width, height] = [standard.width / shrink, standard.height / shrink];
  const centre = (between(1.35, 1.8) * SPEED_OF_LIGHT) / (2 * standard.width);
  const bandwidth = 0.003 * 50 ** between(0, 1);
  return {
    guide: { width, height, medium },
    passband: { start: centre * (1 - bandwidth / 2), stop: centre * (1 + bandwidth / 2) },
    returnLoss: between(15, 35),
    order: Math.floor(between(2, 13)),
    coupling: { kind: 'iris', thickness: between(0.02, 0.15) * width },
    resonance: oneOf([1, 1, 1, 2]),
  };
}

/** Metres. In a guide narrower than WR-28, copper leaves little of a band 0.5% wide. */
const NARROWEST_LOSSY = 7e-3;
const COPPER = 5.8e7;

/**
 * An iris filter of order 3 to 8, 0.5% to 5% wide, with 18 to 26 dB of return loss. It has one or two zeros on either
 * side, each 0.1 to 1.5 bandwidths from the band. A third have milled corners, and a third of the larger guides are copper.
 */
export function randomSpecificationWithZeros(seed: number, index: number): Specification {
  const { between, oneOf } = drawsFor(seed, index);
  const { width, height } = oneOf(STANDARD_GUIDES);
  const centre = (between(1.35, 1.75) * SPEED_OF_LIGHT) / (2 * width);
  const bandwidth = 0.005 * 10 ** between(0, 1) * centre;
  const zero = (): number => centre + oneOf([-1, 1]) * bandwidth * (0.5 + 0.1 * 15 ** between(0, 1));
  return {
    guide: { width, height },
    passband: { start: centre - bandwidth / 2, stop: centre + bandwidth / 2 },
    returnLoss: between(18, 26),
    order: Math.floor(between(3, 9)),
    zeros: Array.from({ length: oneOf([1, 2]) }, zero),
    coupling: { kind: 'iris', thickness: between(0.04, 0.12) * width },
    cornerRadius: oneOf([undefined, undefined, between(0.03, 0.08) * width]),
    wallConductivity: oneOf([undefined, undefined, width > NARROWEST_LOSSY ? COPPER : undefined]),
  };
}
