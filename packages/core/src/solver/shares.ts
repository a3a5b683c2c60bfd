/** Cuts a heavy sweep into shares that threads can solve apart, and joins their results into one. */
import { mediumOf, sweepFrequencies, type Design } from '../design';
import { guideDispersion } from '../media/dispersion';
import { Ladder } from './ladder';
import { layOut } from './layout/lay-out';
import { modeName, parseMode, sameMode, TE10, type PortMode } from './port-modes';
import { DEFAULT_TOLERANCE } from './request';
import type { SimulateOptions, Simulation } from './simulation';
import { higherModeWarnings, modelWarnings } from './warnings';

/**
 * A sweep is interpolated from exact solutions, whose number follows the resonances in the band and not the points.
 * Each share repeats the set-up and the first samples, so it pays only with this many resonances to itself.
 */
const RESONANCES_PER_SHARE = 12;
const POINTS_PER_SHARE = 100;
const MOST_SHARES = 32;
/** With fewer sections and posts, the whole sweep takes less time than starting a thread. */
const FEWEST_PIECES = 40;

/** The number of half wavelengths that the whole guide gains from one frequency to the other. */
function resonancesBetween(design: Design, { m }: PortMode, low: number, high: number): number {
  return design.sections.reduce((sum, section) => {
    const { beta } = guideDispersion(mediumOf(design, section), section.width, [low, high], Math.max(m, 1));
    return sum + (section.length * Math.abs(beta[1] - beta[0])) / Math.PI;
  }, 0);
}

/** What to add to the options of `simulate` for each share. It depends on the design alone, not on the machine. */
export function splitSweep(design: Design, mode = modeName(TE10)): SimulateOptions[] {
  const driven = parseMode(mode, 'mode');
  const frequencies = sweepFrequencies(design.sweep);
  const pieces = design.sections.reduce((sum, { posts }) => sum + 1 + (posts?.length ?? 0), 0);
  const resonances = resonancesBetween(design, driven, frequencies[0], frequencies[frequencies.length - 1]);
  const count = Math.floor(
    Math.min(resonances / RESONANCES_PER_SHARE, frequencies.length / POINTS_PER_SHARE, MOST_SHARES),
  );
  if (pieces < FEWEST_PIECES || count < 2) return [{ mode }];
  const otherModes = new Ladder(design, frequencies, DEFAULT_TOLERANCE, [], driven).demand.portModes
    .filter((other) => !sameMode(other, driven))
    .map(modeName);
  const edge = (share: number): number => Math.round((share * frequencies.length) / count);
  return Array.from({ length: count }, (_, i) => ({
    frequencies: frequencies.slice(edge(i), edge(i + 1)),
    mode,
    otherModes,
  }));
}

function joined(arrays: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  arrays.reduce((offset, array) => (whole.set(array, offset), offset + array.length), 0);
  return whole;
}

/** The shares of `splitSweep`, solved and in order, as one result. Warnings are worded afresh for the whole band. */
export function joinShares(design: Design, shares: readonly Simulation[]): Simulation {
  if (shares.length === 1) return shares[0];
  const frequencies = joined(shares.map((share) => share.frequencies));
  const driven = shares[0].mode;
  const layout = layOut(design, driven ? parseMode(driven, 'mode') : TE10);
  const higherModes = (shares[0].otherModes ?? []).map(({ mode }, i) => ({
    mode: parseMode(mode, ''),
    s: joined(shares.map((share) => share.otherModes![i].s)),
  }));
  const worst = shares.reduce((a, b) => (b.errorEstimate > a.errorEstimate ? b : a));
  return {
    ports: shares[0].ports,
    frequencies,
    s: joined(shares.map((share) => share.s)),
    ...(driven && { mode: driven }),
    errorEstimate: worst.errorEstimate,
    converged: worst.converged,
    warnings: [
      ...worst.warnings.filter(({ kind }) => kind === 'not-converged'),
      ...modelWarnings(design, layout, frequencies),
      ...higherModeWarnings(design, layout, frequencies, higherModes),
    ],
  };
}
