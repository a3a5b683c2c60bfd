/** What a user must know before trusting a result. */
import { SPEED_OF_LIGHT, wavenumber } from '../constants';
import { formatFrequency, formatLength, mediumOf, unitsOf, type Design, type Medium } from '../design';
import { unknownKeys } from '../design/checks/keys';
import { mediumConstants } from '../media/constants';
import { hostPermittivity, isTilted } from '../media/tensor';
import type { Converged } from './converge';
import type { Cell, Layout } from './layout/layout';
import { effectiveSkinDepth } from './metal';
import type { Simulation, Warning } from './simulation';

type Band = readonly [number, number];

/** Less of the incident power than this, leaving in a higher mode, is not worth a warning. */
const NOTICEABLE_POWER = 1e-6;

function bandWhere(
  frequencies: Float64Array,
  holds: (frequency: number, point: number) => boolean,
): Band | undefined {
  const first = frequencies.findIndex(holds);
  return first < 0 ? undefined : [frequencies[first], frequencies[frequencies.findLastIndex(holds)]];
}

function describeBand(design: Design, [low, high]: Band): string {
  const [from, to] = [low, high].map((frequency) => formatFrequency(frequency, unitsOf(design), 5));
  return low === high ? `at ${from}` : `between ${from} and ${to}`;
}

/** Whether a mode travels more than it decays, which is where Re γ² < 0. */
function propagation({ medium, width }: Cell, mode: number): (frequency: number) => boolean {
  const constantsAt = mediumConstants(medium);
  const cutoff = ((mode * Math.PI) / width) ** 2;
  return (frequency) => {
    const { permittivity, permeability } = constantsAt(frequency);
    const k = wavenumber(frequency);
    return (
      permeability.re * (cutoff - k * k * permittivity.re) + permeability.im * k * k * permittivity.im < 0
    );
  };
}

export const portCells = ({ cells }: Layout): readonly Cell[] => [cells[0], cells[cells.length - 1]];

function cutoffWarnings(design: Design, layout: Layout, frequencies: Float64Array): Warning[] {
  const [first, last] = portCells(layout);
  const alike = first.width === last.width && first.medium === last.medium;
  return (alike ? [first] : [first, last]).flatMap((cell, port) => {
    const propagates = propagation(cell, 1);
    // Only rings can close a guide again as the frequency rises.
    if (!cell.medium.splitRings && propagates(frequencies[0])) return [];
    const band = bandWhere(frequencies, (frequency) => !propagates(frequency));
    if (!band) return [];
    const subject = alike ? 'Both ports are' : `Port ${port + 1} is`;
    const message = `${subject} below cutoff ${describeBand(design, band)}. No power flows there, and |S| may exceed 1.`;
    return [{ kind: 'port-below-cutoff', message, band }];
  });
}

export function higherModeWarnings(
  design: Design,
  layout: Layout,
  frequencies: Float64Array,
  higherModes: NonNullable<Simulation['higherModes']>,
): Warning[] {
  if (higherModes.length === 0) return [];
  const ports = portCells(layout);
  const fundamental = ports.map((cell) => propagation(cell, 1));
  // The power that each point loses, for a wave into port 1 and into port 2.
  const lost = new Float64Array(2 * frequencies.length);
  const carrying = higherModes.filter(({ mode, s }) => {
    const higher = ports.map((cell) => propagation(cell, mode));
    let most = 0;
    frequencies.forEach((frequency, point) => {
      for (let entry = 0; entry < 4; entry++) {
        const [to, from, at] = [entry >> 1, entry & 1, 8 * point + 2 * entry];
        const power = higher[to](frequency) && fundamental[from](frequency) ? s[at] ** 2 + s[at + 1] ** 2 : 0;
        lost[2 * point + from] += power;
        most = Math.max(most, power);
      }
    });
    return most > NOTICEABLE_POWER;
  });
  const band = bandWhere(
    frequencies,
    (_, point) => Math.max(lost[2 * point], lost[2 * point + 1]) > NOTICEABLE_POWER,
  );
  if (!band || carrying.length === 0) return [];
  const percent = Number((100 * lost.reduce((most, power) => Math.max(most, power))).toPrecision(2));
  const modes = `TE${carrying[0].mode}0${carrying.length > 1 ? ' and higher modes' : ''}`;
  const message = `Up to ${percent}% of the power leaves in ${modes} ${describeBand(design, band)}, and is missing from S11 and S21.`;
  return [{ kind: 'higher-mode', message, band }];
}

function homogenisationWarnings(
  design: Design,
  name: string,
  medium: Medium,
  frequencies: Float64Array,
): Warning[] {
  if (!medium.wires) return [];
  const { spacing, radius } = medium.wires;
  const warn = (reason: string, band?: Band): Warning[] => [
    {
      kind: 'homogenisation',
      message: `The wires of medium "${name}" are ${formatLength(spacing, unitsOf(design))} apart, ${reason}, so the homogenised model does not hold. Use real wires (posts).`,
      ...(band && { band }),
    },
  ];
  if (
    design.sections.some(
      (section) => section.medium === name && section.length > 0 && spacing > section.width / 2,
    )
  ) {
    return warn('more than half the width of a section that it fills');
  }
  if (spacing < 10 * radius) return warn('less than ten times their radius');
  const highest = SPEED_OF_LIGHT / (4 * spacing * Math.sqrt(hostPermittivity(medium)));
  const band = bandWhere(frequencies, (frequency) => frequency > highest);
  return band ? warn(`more than a quarter wavelength ${describeBand(design, band)}`, band) : [];
}

export function mediumWarnings(design: Design, frequencies: Float64Array): Warning[] {
  const used = new Set(design.sections.map(({ medium }) => medium));
  return Object.entries(design.media ?? {}).flatMap(([name, medium]): Warning[] => {
    if (!used.has(name)) return [];
    const message = `The axes of medium "${name}" are tilted against the electric field. The result uses εyy alone, which is exact only for a thin guide.`;
    const tilted: Warning[] = isTilted(medium) ? [{ kind: 'tilted-axis', message }] : [];
    return [...tilted, ...homogenisationWarnings(design, name, medium, frequencies)];
  });
}

function skinDepthWarnings(design: Design, { cells }: Layout, lowestFrequency: number): Warning[] {
  const depth = effectiveSkinDepth(design, lowestFrequency);
  if (depth === 0) return [];
  const last = design.sections.length - 1;
  const thin = design.sections.findIndex(
    ({ width, length, posts = [], septa = [] }, i) =>
      Math.min(design.height, width, i === 0 || i === last ? Infinity : length) < 5 * depth ||
      posts.some(({ radius }) => radius < 5 * depth) ||
      septa.some(({ thickness }) => thickness < 5 * depth),
  );
  if (thin >= 0) {
    const message = `Part of sections[${thin}] is under five skin depths (${formatLength(depth, unitsOf(design), 2)} each) in size, which is outside the range of the model of metal loss.`;
    return [{ kind: 'skin-depth', message }];
  }
  const facingBack = new Set(cells.flatMap(({ ends }) => (ends[1].recession > 0 ? ends[1].apertures : [])));
  const twoSided = cells.find(
    ({ ends }) => ends[0].recession > 0 && ends[0].apertures.some((i) => facingBack.has(i)),
  );
  if (!twoSided) return [];
  const message = `Metal faces both ways where sections[${twoSided.section}] starts, so the loss on those two faces is approximate.`;
  return [{ kind: 'skin-depth', message }];
}

/** The warnings that need no solution. */
export function modelWarnings(design: Design, layout: Layout, frequencies: Float64Array): Warning[] {
  return [
    ...unknownKeys(design).map(({ place, message }): Warning => ({
      kind: 'unknown-key',
      message: `${place} ${message}`,
    })),
    ...cutoffWarnings(design, layout, frequencies),
    ...mediumWarnings(design, frequencies),
    ...skinDepthWarnings(design, layout, frequencies[0]),
  ];
}

export function convergenceWarnings(
  design: Design,
  { errorEstimate, worstFrequency }: Converged,
  tolerance: number,
): Warning[] {
  if (errorEstimate <= tolerance) return [];
  const backward = design.sections.some(
    (section) => mediumConstants(mediumOf(design, section))(worstFrequency).permeability.re < 0,
  );
  const cause = backward
    ? 'There μx is negative in the split rings, so every higher mode propagates and a step or post need not converge.'
    : 'Very short sections, very narrow gaps and very sharp resonances converge slowly.';
  const message =
    `The result did not converge: its error is about ${errorEstimate.toExponential(1)} ${describeBand(design, [worstFrequency, worstFrequency])}, ` +
    `against a tolerance of ${tolerance.toExponential(1)}. ${cause}`;
  return [{ kind: 'not-converged', message }];
}
