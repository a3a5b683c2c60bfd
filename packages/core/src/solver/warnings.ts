/** What a user must know before trusting a result. */
import { abs } from '../complex';
import { SPEED_OF_LIGHT, wavenumber } from '../constants';
import { formatFrequency, formatLength, mediumOf, unitsOf, type Design, type Medium } from '../design';
import { unknownKeys } from '../design/checks/keys';
import { mediumConstants } from '../media/constants';
import { hostPermittivity, isTilted } from '../media/tensor';
import { COINCIDENT, pathOf, type Block } from '../structure/structure';
import type { Converged } from './converge';
import { portCells, type Cell, type Layout } from './layout/layout';
import { effectiveSkinDepth } from './metal';
import { modeName, sameMode, TE10, type PortMode } from './port-modes';
import type { Warning } from './simulation';
import type { ModeWaves } from './solution';
import { linesOf } from './vector/lines';
import { seamAdvice } from './vector/seam-advice';
import { kappasOf, tensorAlong } from './vector/vector-shape';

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
export function propagation(
  { medium, width, axis, rise }: Cell,
  { kind, m: mode, n }: PortMode,
): (frequency: number) => boolean {
  if (n > 0) {
    const fill = { tensor: tensorAlong(medium, axis), lossTangent: 0 };
    const [kx, ky] = [(mode * Math.PI) / width, (n * Math.PI) / (rise[1] - rise[0])];
    return (frequency) => linesOf(kx, ky, kappasOf(fill, frequency))[kind === 'TE' ? 0 : 1].square.re < 0;
  }
  const constantsAt = mediumConstants(medium);
  const cutoff = ((mode * Math.PI) / width) ** 2;
  return (frequency) => {
    const { permittivity, permeability } = constantsAt(frequency);
    const k = wavenumber(frequency);
    if (axis === 'x') return (cutoff * permeability.re) / abs(permeability) ** 2 < k * k * permittivity.re;
    return (
      permeability.re * (cutoff - k * k * permittivity.re) + permeability.im * k * k * permittivity.im < 0
    );
  };
}

function cutoffWarnings(design: Design, layout: Layout, frequencies: Float64Array): Warning[] {
  const ports = portCells(layout);
  const [first] = ports;
  const isLikeFirst = ({ width, medium, axis, rise }: Cell): boolean =>
    (layout.driven.n === 0 || rise[1] - rise[0] === first.rise[1] - first.rise[0]) &&
    Math.abs(width - first.width) <= COINCIDENT * width &&
    medium === first.medium &&
    (axis === first.axis || !medium.splitRings);
  const alike = ports.length > 1 && ports.every(isLikeFirst);
  return (alike ? [first] : ports).flatMap((cell, port) => {
    const propagates = propagation(cell, layout.driven);
    // Only rings can close a guide again as the frequency rises.
    if (!cell.medium.splitRings && propagates(frequencies[0])) return [];
    const band = bandWhere(frequencies, (frequency) => !propagates(frequency));
    if (!band) return [];
    const subject = alike ? `${ports.length > 2 ? 'All' : 'Both'} ports are` : `Port ${port + 1} is`;
    const message = `${subject} below cutoff${sameMode(layout.driven, TE10) ? '' : ` for ${modeName(layout.driven)}`} ${describeBand(design, band)}. No power flows there, and |S| may exceed 1.`;
    return [{ kind: 'port-below-cutoff', message, band }];
  });
}

export function higherModeWarnings(
  design: Design,
  layout: Layout,
  frequencies: Float64Array,
  higherModes: readonly ModeWaves[],
): Warning[] {
  if (higherModes.length === 0) return [];
  const ports = portCells(layout);
  const fundamental = ports.map((cell) => propagation(cell, layout.driven));
  const count = ports.length;
  // The power that each point loses, for a wave into each port.
  const lost = new Float64Array(count * frequencies.length);
  const carrying = higherModes.filter(({ mode, s }) => {
    const higher = ports.map((cell) => propagation(cell, mode));
    let most = 0;
    frequencies.forEach((frequency, point) => {
      for (let entry = 0; entry < count * count; entry++) {
        const [to, from, at] = [
          Math.floor(entry / count),
          entry % count,
          2 * (count * count * point + entry),
        ];
        const power = higher[to](frequency) && fundamental[from](frequency) ? s[at] ** 2 + s[at + 1] ** 2 : 0;
        lost[count * point + from] += power;
        most = Math.max(most, power);
      }
    });
    return most > NOTICEABLE_POWER;
  });
  const band = bandWhere(frequencies, (_, point) =>
    lost.subarray(count * point, count * (point + 1)).some((power) => power > NOTICEABLE_POWER),
  );
  if (!band || carrying.length === 0) return [];
  const percent = Number((100 * lost.reduce((most, power) => Math.max(most, power))).toPrecision(2));
  const modes = `${modeName(carrying[0].mode)}${carrying.length > 1 ? ' and higher modes' : ''}`;
  const message = `Up to ${percent}% of the power leaves in ${modes} ${describeBand(design, band)}, and is missing from ${count === 2 ? 'S11 and S21' : 'the S-parameters'}.`;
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
    ) ||
    design.windows?.some((window) => window.medium === name && spacing > window.width / 2)
  ) {
    return warn('more than half the width of a section that it fills');
  }
  if (spacing < 10 * radius) return warn('less than ten times their radius');
  const highest = SPEED_OF_LIGHT / (4 * spacing * Math.sqrt(hostPermittivity(medium)));
  const band = bandWhere(frequencies, (frequency) => frequency > highest);
  return band ? warn(`more than a quarter wavelength ${describeBand(design, band)}`, band) : [];
}

export function mediumWarnings(
  design: Design,
  frequencies: Float64Array,
  hasExactCrystals = false,
): Warning[] {
  const used = new Set([...design.sections, ...(design.windows ?? [])].map(({ medium }) => medium));
  return Object.entries(design.media ?? {}).flatMap(([name, medium]): Warning[] => {
    if (!used.has(name)) return [];
    const message = `The axes of medium "${name}" are tilted against the electric field. The result uses εyy alone, which is exact only for a thin guide.`;
    const tilted: Warning[] = isTilted(medium) && !hasExactCrystals ? [{ kind: 'tilted-axis', message }] : [];
    return [...tilted, ...homogenisationWarnings(design, name, medium, frequencies)];
  });
}

function skinDepthWarnings(
  design: Design,
  { structure, twoSided }: Layout,
  lowestFrequency: number,
): Warning[] {
  const depth = effectiveSkinDepth(design, lowestFrequency);
  if (depth === 0) return [];
  const { blocks, ports } = structure;
  const isPort = ({ kind, index }: Block): boolean =>
    kind !== 'window' && ports.some((lead) => blocks[lead].index === index);
  const thin = blocks.find(
    (block) =>
      Math.min(block.rise[1] - block.rise[0], block.width, isPort(block) ? Infinity : block.length) <
        5 * depth ||
      block.posts.some(({ radius }) => radius < 5 * depth) ||
      block.septa.some(([low, high]) => high - low < 5 * depth),
  );
  if (thin) {
    const message = `Part of ${pathOf(thin)} is under five skin depths (${formatLength(depth, unitsOf(design), 2)} each) in size, which is outside the range of the model of metal loss.`;
    return [{ kind: 'skin-depth', message }];
  }
  if (!twoSided) return [];
  const message = `Metal faces both ways where ${twoSided} starts, so the loss on those two faces is approximate.`;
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
    ...mediumWarnings(design, frequencies, layout.depth?.hasExactCrystals),
    ...skinDepthWarnings(design, layout, frequencies[0]),
  ];
}

export function convergenceWarnings(
  design: Design,
  { model, errorEstimate, worstFrequency, seamError }: Converged,
  tolerance: number,
): Warning[] {
  if (errorEstimate <= tolerance) return [];
  const backward = [...design.sections, ...(design.windows ?? [])].some(
    (section) => mediumConstants(mediumOf(design, section))(worstFrequency).permeability.re < 0,
  );
  const cause =
    seamError && seamError.size > tolerance
      ? seamAdvice(model, seamError.size / tolerance, seamError.frequency)
      : backward
        ? 'There μx is negative in the split rings, so every higher mode propagates and a step or post need not converge.'
        : 'Very short sections, very narrow gaps and very sharp resonances converge slowly.';
  const message =
    `The result did not converge: its error is about ${errorEstimate.toExponential(1)} ${describeBand(design, [worstFrequency, worstFrequency])}, ` +
    `against a tolerance of ${tolerance.toExponential(1)}. ${cause}`;
  return [{ kind: 'not-converged', message }];
}
