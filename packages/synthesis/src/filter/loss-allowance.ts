/**
 * Ripple is equalised without loss, where S11/S21 is imaginary. Loss is then counted by moving the aim:
 * dielectric loss changes the return loss, and the metal's reactance lowers the whole band.
 * A real surface lies anywhere between its bulk metal and worse or better, so the aim holds the passband
 * both with the given metal and with a perfect one.
 */
import { magnitudes, simulate, toDecibels, type Design, type Specification } from '@castellan/core';
import { rippleFactor } from '../prototype/chebyshev';
import { isLossy } from '../prototype/dispersion';

/** The lossless response to tune for. */
export interface Aim {
  readonly start: number;
  readonly stop: number;
  /** dB at the lower edge. */
  readonly returnLoss: number;
  /** dB more at every other extreme. */
  readonly extra: number;
  /** Whether `stop` may carry the highest reflection zero out of the passband. */
  readonly unbounded: boolean;
}

/** Each dB of extra return loss costs a dB of rejection, so past this the band is widened instead. */
const MOST_EXTRA = 6;
/** dB. An aim that moves by less has settled. */
export const SETTLED = 0.02;

/** An error in S that costs under 0.03 dB at this return loss. */
export function toleranceFor(returnLoss: number): number {
  return Math.max(1e-7, Math.min(1e-4, 3e-3 * rippleFactor(returnLoss)));
}

/** A little more than is asked, so that the design passes its own mask in spite of the solver's error. */
export function goalFor(returnLoss: number): number {
  return returnLoss + Math.min(0.1, 0.02 + 8.7e-4 / rippleFactor(returnLoss));
}

export function firstAim({ passband, returnLoss }: Specification): Aim {
  return { ...passband, returnLoss: goalFor(returnLoss), extra: 0, unbounded: false };
}

/** The lossless extremes and points between them, as far as they lie in the passband, and its two edges. */
export function ripplePoints(
  { passband }: Specification,
  nodes: readonly number[],
  perRipple: number,
): number[] {
  const points = nodes
    .slice(1)
    .flatMap((node, i) =>
      Array.from({ length: perRipple }, (_, k) => nodes[i] + ((node - nodes[i]) * k) / perRipple),
    );
  return [passband.start, ...points.filter((f) => f > passband.start && f < passband.stop), passband.stop];
}

/** How far in from the first point the return loss stays under `level`. */
function reachOfMiss(frequencies: readonly number[], losses: readonly number[], level: number): number {
  const i = losses.findIndex((loss) => loss >= level);
  if (i < 0) return Infinity;
  if (i === 0) return 0;
  const [before, after, wanted] = [losses[i - 1], losses[i], level].map((loss) => 10 ** (-loss / 20));
  const crossing =
    frequencies[i] + ((frequencies[i - 1] - frequencies[i]) * (wanted - after)) / (before - after);
  return Math.abs(crossing - frequencies[0]);
}

function allowForMetal(
  { passband, returnLoss }: Specification,
  aim: Aim,
  nodes: readonly number[],
  frequencies: readonly number[],
  losses: readonly number[],
): Aim {
  const worst = Math.min(...losses);
  if (worst >= returnLoss + SETTLED / 2) return aim;
  const bandwidth = passband.stop - passband.start;
  const level = goalFor(returnLoss) + SETTLED;
  const widening = (reach: number): number => Math.min(reach, bandwidth / 4);
  if (worst === losses[0])
    return { ...aim, start: aim.start - widening(reachOfMiss(frequencies, losses, level)) };
  const extra = aim.extra + level - worst;
  if (worst !== losses.at(-1)) return { ...aim, extra };

  const stop = aim.stop + widening(reachOfMiss(frequencies.toReversed(), losses.toReversed(), level));
  // The last zero lies a quarter of the last ripple in from the edge. It should stay plainly inside the passband.
  const zero = (aim.stop - nodes[nodes.length - 2]) / 4;
  const bound = passband.stop + zero - Math.max(0.3 * zero, 0.0016 * bandwidth);
  if (aim.unbounded || stop <= bound) return { ...aim, stop };
  if (aim.stop < bound - 0.05 * zero) return { ...aim, stop: bound };
  return extra <= MOST_EXTRA ? { ...aim, extra } : { ...aim, stop, extra: 0, unbounded: true };
}

/** The aim for the next round, given the lossy design that this one gave. Undefined once loss is allowed for. */
export function nextAim(
  specification: Specification,
  aim: Aim,
  design: Design,
  nodes: readonly number[],
  perRipple = 8,
): Aim | undefined {
  const frequencies = ripplePoints(specification, nodes, perRipple);
  const tolerance = toleranceFor(specification.returnLoss);
  const lossesOf = (variant: Design): number[] =>
    Array.from(
      magnitudes(simulate(variant, { frequencies, tolerance }), 1, 1),
      (value) => -toDecibels(value),
    );
  if (isLossy(specification.guide.medium)) {
    const goal = goalFor(specification.returnLoss);
    const perfectMetal = { ...design, wallConductivity: undefined, surfaceRoughness: undefined };
    // However lossy the fill, the filter keeps half of its return loss as a true match.
    const returnLoss = Math.max(goal / 2, aim.returnLoss + goal - Math.min(...lossesOf(perfectMetal)));
    if (Math.abs(returnLoss - aim.returnLoss) > SETTLED / 2) return { ...aim, returnLoss };
  }
  if (design.wallConductivity === undefined) return undefined;
  const next = allowForMetal(specification, aim, nodes, frequencies, lossesOf(design));
  return next === aim ? undefined : next;
}
