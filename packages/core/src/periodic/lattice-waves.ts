/** The waves in a guide that is filled with real wires, from one row of them as the unit cell. Loss is left out. */
import { scale, type Complex } from '../complex';
import {
  formatFrequency,
  formatLength,
  LIMITS,
  unitsOf,
  WIRE_MODELS,
  type Design,
  type Medium,
  type Post,
  type Units,
  type WireModel,
} from '../design';
import { checkLattice } from '../design/checks/lattices';
import { Report } from '../design/checks/report';
import { InputError } from '../errors';
import { cutoffFrequency } from '../media/dispersion';
import { findRoot } from '../numeric/root';
import { blochCosine, blochExponent } from '../solver/bloch';
import { checkedFrequencies, DEFAULT_TOLERANCE } from '../solver/request';
import { latticeIn, wireLattice, wiresIn, type WireLattice } from './wire-lattice';

export interface LatticeGuide extends Omit<WireLattice, 'rows'> {
  readonly width: number;
  /** The host's εyy. The default is 1. */
  readonly permittivity?: number;
  /** For messages. */
  readonly units?: Partial<Units>;
}

/** The same wires as a medium of each homogenised model, by the model's name. */
export function homogenisedModels({ radius, spacing, permittivity }: LatticeGuide): [WireModel, Medium][] {
  return WIRE_MODELS.map((model) => [model, { permittivity, wires: { radius, spacing, model } }]);
}

/** Just short of the frequency at which the guide carries more modes than the solver takes on. */
function highestSolved(guide: Pick<LatticeGuide, 'width' | 'permittivity'>): number {
  return (LIMITS.propagatingModes + 0.99) * emptyCutoff(guide);
}

const beyondReach = (guide: Omit<LatticeGuide, 'spacing'>): string =>
  `above ${formatFrequency(highestSolved(guide), unitsOf(guide), 4)}, where more than ${LIMITS.propagatingModes} modes propagate and real wires are not solved`;

/** The unit cell is no section of the caller's, so its faults are put in the lattice's own terms. */
function rowOf(guide: LatticeGuide): Post[] {
  const cell = { width: guide.width, length: guide.spacing };
  const row = { ...guide, rows: 1 };
  const posts = wireLattice(cell, row);
  const report = new Report(unitsOf(guide));
  checkLattice(cell, latticeIn(cell, row), '', report);
  if (report.problems.length > 0) throw new InputError(report.problems);
  return posts;
}

function cosineOf(guide: LatticeGuide, frequencies: ArrayLike<number>): (frequency: number) => number {
  const { width, spacing, permittivity = 1, units } = guide;
  const posts = rowOf(guide);
  if (frequencies[frequencies.length - 1] > highestSolved(guide))
    throw new InputError({ place: 'frequencies', message: `reach ${beyondReach(guide)}` });
  const period: Design = {
    units,
    height: width,
    media: { host: { permittivity } },
    sections: [{ width, length: spacing, medium: 'host', posts }],
    sweep: { frequencies: [] },
  };
  const highest = checkedFrequencies(period, DEFAULT_TOLERANCE, frequencies).at(-1)!;
  // A mode that falls by exp(−12) from row to row no longer couples them.
  const coupling = Math.hypot((12 * width) / (Math.PI * spacing), highest / emptyCutoff(guide));
  return blochCosine(period, highest, Math.ceil(coupling) + 2);
}

function emptyCutoff({ width, permittivity }: Pick<LatticeGuide, 'width' | 'permittivity'>): number {
  return cutoffFrequency({ permittivity }, width);
}

/** γ = α + jβ in 1/m of the dominant wave at each frequency. β is folded into 0 to π over the spacing. */
export function latticeDispersion(guide: LatticeGuide, frequencies: ArrayLike<number>): Complex[] {
  const cosineAt = cosineOf(guide, frequencies);
  return Array.from(frequencies, (frequency) => scale(blochExponent(cosineAt(frequency)), 1 / guide.spacing));
}

/**
 * The first x, rising from `from` by small steps, at which cosh(γ·period) falls to 1. `phaseAt` is the empty guide's
 * phase over one period: a step that turned it far could pass over a whole band.
 */
function firstPassing(
  cosineAt: (x: number) => number,
  phaseAt: (x: number) => number,
  from: number,
  to: number,
): number | undefined {
  if (cosineAt(from) <= 1) return undefined;
  for (let low = from; low < to;) {
    let high = Math.min(1.08 * low, to);
    while (phaseAt(high) - phaseAt(low) > Math.PI / 4) high = (low + high) / 2;
    if (cosineAt(high) <= 1) return findRoot((x) => Math.asinh(cosineAt(x) - 1), low, high, 1e-9 * high);
    low = high;
  }
  return undefined;
}

function emptyPhase(
  guide: Pick<LatticeGuide, 'width' | 'permittivity'>,
  spacing: number,
  frequency: number,
): number {
  return (
    ((Math.PI * spacing) / guide.width) * Math.sqrt(Math.max(0, (frequency / emptyCutoff(guide)) ** 2 - 1))
  );
}

/** The frequency in hertz at which the guide starts to transmit. */
export function latticeCutoff(guide: LatticeGuide): number {
  const { width, spacing, columns = wiresIn(width, spacing) } = guide;
  // Cutoff is below the resonance of a box that fits between the wires.
  const lowest = emptyCutoff(guide);
  const bound = 1.5 * lowest * Math.hypot(columns + 1, width / spacing) * (1 + (4 * guide.radius) / spacing);
  const highest = Math.min(bound, highestSolved(guide));
  const cosineAt = cosineOf(guide, [highest]);
  const found = firstPassing(cosineAt, (frequency) => emptyPhase(guide, spacing, frequency), lowest, highest);
  if (found === undefined && highest < bound && cosineAt(lowest) > 1)
    throw new InputError({
      place: 'spacing',
      message: `found ${formatLength(spacing, unitsOf(guide))}, which puts the cutoff ${beyondReach(guide)}`,
    });
  return found ?? lowest;
}

/** The spacing, and the number of columns, that put the guide's cutoff at a frequency in hertz. */
export function latticeForCutoff(
  guide: Omit<LatticeGuide, 'spacing'>,
  cutoff: number,
): { spacing: number; columns: number } {
  const { width, radius } = guide;
  const refuse = (reason: string): InputError =>
    new InputError({
      place: 'cutoff',
      message: `found ${formatFrequency(cutoff, unitsOf(guide))}, ${reason}`,
    });
  const empty = emptyCutoff(guide);
  if (!(cutoff > empty)) {
    throw refuse(
      `but wires can only raise the guide's own cutoff of ${formatFrequency(empty, unitsOf(guide))}`,
    );
  }
  if (cutoff > highestSolved(guide)) throw refuse(`which is ${beyondReach(guide)}`);
  // Rows half a guide wavelength apart sit on the field's nulls, and stop nothing.
  const widest = width / Math.sqrt((cutoff / empty) ** 2 - 1);
  const spacingWith = (columns: number): number | undefined => {
    const widestThatFits = Math.min(widest, (width - 2.2 * radius) / (columns - 1));
    // Closer columns than these would leave a wider gap at the walls, and lower the cutoff again.
    const least = Math.max(2.2 * radius, guide.columns === 1 ? widestThatFits / 20 : width / (columns + 1));
    return least < widestThatFits
      ? firstPassing(
          (spacing) => cosineOf({ ...guide, spacing, columns }, [cutoff])(cutoff),
          (spacing) => emptyPhase(guide, spacing, cutoff),
          least,
          widestThatFits,
        )
      : undefined;
  };
  // The fewest columns that fill the width. Thin wires need more of them than there are half wavelengths.
  const fewest = guide.columns ?? Math.max(1, Math.floor(cutoff / empty / 2));
  const most = guide.columns ?? Math.min(Math.floor(width / (2.2 * radius)), Math.ceil((4 * cutoff) / empty));
  let found: { spacing: number; columns: number } | undefined;
  for (let columns = fewest; columns <= most; columns++) {
    const spacing = spacingWith(columns);
    if (spacing === undefined && found) break;
    if (spacing === undefined) continue;
    found = { spacing: Number(spacing.toPrecision(6)), columns };
    if (wiresIn(width, spacing) <= columns) break;
  }
  if (!found)
    throw refuse('which no spacing of these wires gives. Change their radius or the number of columns');
  return found;
}
