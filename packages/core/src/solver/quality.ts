/**
 * Unloaded Q from the solved structure, with its irises, posts and corners as they are. A small loss acts on a network
 * as the complex frequency ω(1 − j/2Q) does. So the fall in ln|det S| that the loss brings, over the rate at which the
 * phase of det S turns, gives Q for the resonators that hold the energy at that frequency.
 */
import { abs, arg, div, type Complex } from '../complex';
import { formatFrequency, unitsOf, type Design, type Medium } from '../design';
import { InputError } from '../errors';
import { sParameter } from '../network/network';
import { determinant as determinantOf } from '../numeric/determinant';
import { fixedSolver } from './fixed-solver';
import { effectiveSkinDepth } from './metal';
import { simulate } from './simulate';

/** Each is Infinity where there is no such loss. */
export interface UnloadedQ {
  readonly total: number;
  readonly metal: number;
  /** From loss tangents, and from the damping of wires and rings. */
  readonly dielectric: number;
}

/** Nepers of loss in det S, below which it is proportional to 1/Q within a fraction of a percent. */
const LINEAR_LOSS = 0.1;

function scaledMedium({ lossTangent = 0, wires, splitRings, ...rest }: Medium, share: number): Medium {
  return {
    ...rest,
    lossTangent: share * lossTangent,
    ...(wires && { wires: { ...wires, damping: share * (wires.damping ?? 0) } }),
    ...(splitRings && { splitRings: { ...splitRings, damping: share * (splitRings.damping ?? 0) } }),
  };
}

/** The design with the given shares of its two kinds of loss. */
function withLoss(design: Design, frequency: number, metal: number, dielectric: number): Design {
  const depthAtUnitConductivity = effectiveSkinDepth(
    { ...design, wallConductivity: 1, surfaceRoughness: 0 },
    frequency,
  );
  const depth = metal * effectiveSkinDepth(design, frequency);
  const media = Object.entries(design.media ?? {}).map(([name, medium]) => [
    name,
    scaledMedium(medium, dielectric),
  ]);
  const { units, height, cornerRadius, sections, windows, ports, sweep } = design;
  return {
    ...{ units, height, cornerRadius, sections, windows, ports, sweep },
    media: Object.fromEntries(media) as Design['media'],
    ...(depth > 0 && { wallConductivity: (depthAtUnitConductivity / depth) ** 2 }),
  };
}

/** The unloaded Q of the resonators that ring at a frequency in hertz, such as a filter's centre. */
export function unloadedQ(design: Design, frequency: number): UnloadedQ {
  const isLossy = ({ lossTangent, wires, splitRings }: Medium): boolean =>
    Boolean(lossTangent || wires?.damping || splitRings?.damping);
  if (design.wallConductivity === undefined && !Object.values(design.media ?? {}).some(isLossy)) {
    return { total: Infinity, metal: Infinity, dielectric: Infinity };
  }
  const { warnings } = simulate(design, { frequencies: [frequency] });
  const leak = warnings.find(
    ({ kind }) => kind === 'port-below-cutoff' || kind === 'higher-mode' || kind === 'not-converged',
  );
  if (leak) {
    throw new InputError({
      place: '',
      message: `There is no unloaded Q at ${formatFrequency(frequency, unitsOf(design))}. ${leak.message}`,
    });
  }
  const lossless = withLoss(design, frequency, 0, 0);
  const solver = fixedSolver(lossless, [frequency]);
  const determinant = (variant: Design, at: number): Complex => {
    const network = solver.prepare(variant)([at]);
    return determinantOf(network.ports, (row, column) => sParameter(network, 0, row + 1, column + 1));
  };
  const step = 1e-8;
  const [below, above] = [1 - step, 1 + step].map((factor) => determinant(lossless, frequency * factor));
  const turning = arg(div(below, above)) / (2 * step);
  const magnitude = abs(determinant(lossless, frequency));
  const inverseQ = (metal: number, dielectric: number): number => {
    const nepersAt = (share: number): number =>
      Math.log(
        magnitude /
          abs(determinant(withLoss(design, frequency, metal * share, dielectric * share), frequency)),
      );
    // Heavy loss damps a weakly coupled resonator out of sight, so a share counts only if a smaller one confirms it.
    for (let share = 1, nepers = nepersAt(1); Math.abs(nepers) > 1e-12; share /= 4) {
      const quarter = nepersAt(share / 4);
      if (nepers < LINEAR_LOSS && Math.abs((4 * quarter) / nepers - 1) < 0.05)
        return (2 * nepers) / turning / share;
      nepers = quarter;
    }
    return 0;
  };
  const [metal, dielectric] = [inverseQ(1, 0), inverseQ(0, 1)];
  return { total: 1 / (metal + dielectric), metal: 1 / metal, dielectric: 1 / dielectric };
}
