/** Between a waveguide filter's frequencies and its prototype's. */
import { evenlySpaced, findRoot, rejectionSpan, type Span, type Specification } from '@castellan/core';
import type { RejectionMask } from '../coupling/placement';
import { phaseConstant } from './dispersion';

/** The mapping turns back towards the next passband, so a band's ends do not bound it. It is smooth, so these do. */
const POINTS_PER_BAND = 33;

/**
 * Maps frequency to the prototype's, which is ±1 at the band edges. It follows half-wave cavities between
 * inductive obstacles, whose response goes as λg·sin(pπ·λg0/λg), so that dispersion makes the upper skirt the weaker.
 * Past the middle of a stop band it holds its value: the other passbands are no part of the ideal response.
 */
export function lowPassMapping({
  guide,
  passband,
  resonance = 1,
}: Specification): (frequency: number) => number {
  const beta = phaseConstant(guide);
  const [low, high] = [beta(passband.start), beta(passband.stop)];
  const centre = (low + high) / 2;
  const widest = Math.max(Math.PI / 2, (resonance * Math.PI * (high - low)) / centre);
  const shape = (b: number): number => {
    const detuning = Math.max(-widest, Math.min(widest, resonance * Math.PI * (b / centre - 1)));
    const held = centre * (1 + detuning / (resonance * Math.PI));
    return Math.sin((detuning * Math.PI) / (2 * widest)) / Math.max(Math.min(b, held), 1e-3 * centre);
  };
  const [first, last] = [shape(low), shape(high)];
  return (frequency) => (2 * shape(beta(frequency)) - first - last) / (last - first);
}

const pointsOf = ({ start, stop }: Span): number[] =>
  start === stop ? [start] : evenlySpaced(start, stop, POINTS_PER_BAND);

/** The specification's rejection in the prototype's frequency. */
export function lowPassMask(specification: Specification): RejectionMask {
  const normalised = lowPassMapping(specification);
  return {
    returnLoss: specification.returnLoss,
    stopBands: (specification.rejection ?? []).map((item) => {
      const mapped = pointsOf(rejectionSpan(item)).map(normalised);
      return { start: Math.min(...mapped), stop: Math.max(...mapped), attenuation: item.attenuation };
    }),
  };
}

/** The frequency nearest the passband that maps to `omega`, which lies within the reach of `lowPassMask`. */
export function frequencyOfLowPass(specification: Specification, omega: number): number {
  const { passband, rejection = [] } = specification;
  const normalised = lowPassMapping(specification);
  const edge = omega > 0 ? passband.stop : passband.start;
  const excess = (frequency: number): number => normalised(frequency) / omega - 1;
  const outwards = rejection
    .flatMap((item) => pointsOf(rejectionSpan(item)))
    .sort((a, b) => Math.abs(a - edge) - Math.abs(b - edge));
  const beyond = outwards.find((frequency) => excess(frequency) >= 0);
  // Rounding can leave a zero on the mask's far end just out of reach.
  if (beyond === undefined) return outwards.reduce((a, b) => (excess(b) > excess(a) ? b : a));
  return findRoot(excess, edge, beyond, 1e-13 * edge);
}
