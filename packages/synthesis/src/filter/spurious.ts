/** The nearest unwanted passbands, where the cavities hold one half wavelength fewer or more. */
import {
  evenlySpaced,
  findRoot,
  fixedSolver,
  magnitudes,
  toDecibels,
  type Design,
  type Specification,
} from '@castellan/core';
import { findPeak } from '../numeric/search';
import { frequencyOfPhase, modeCutoff, phaseConstant } from '../prototype/dispersion';

export interface SpuriousBand {
  /** Hertz. A band that runs past the search ends where the search does. */
  readonly start: number;
  readonly stop: number;
  /** The dB of attenuation that the band's edges are taken at. */
  readonly attenuation: number;
}

export interface SpuriousBands {
  readonly below?: SpuriousBand;
  readonly above?: SpuriousBand;
  readonly searched: { readonly start: number; readonly stop: number };
}

const EDGE_ATTENUATION = 20;
const SCAN_POINTS = 48;
const SCAN_TOLERANCE = 1e-2;
/** Side cavities and turning cavities have resonances of their own, which are single and so narrow. */
const SCAN_POINTS_WITH_ZEROS = 240;
/** A zero's lobe peaks within this many times its distance from the band. */
const LOBE_REACH = 3;
const LOBE_POINTS = 16;
/** dB. An edge is also taken this far above a lobe. */
const LEAST_EDGE_ATTENUATION = 3;

/** The first band on a walk away from the passband. `level` is |S21| in dB. */
function firstBand(
  level: (frequency: number) => number,
  walk: readonly number[],
  deepest: number,
): SpuriousBand | undefined {
  const levels = [level(walk[0]), level(walk[1])];
  const precision = 1e-4 * walk[0];
  for (let i = 2; i < walk.length; i++) {
    levels.push(level(walk[i]));
    // A filter of low order may never reach the usual attenuation between its bands.
    const attenuation = Math.min(deepest, -Math.min(...levels) / 2);
    const excess = (frequency: number): number => level(frequency) + attenuation;
    const edge = (a: number, b: number): number => findRoot(excess, a, b, precision);
    const band = (...edges: number[]): SpuriousBand => ({
      start: Math.min(...edges),
      stop: Math.max(...edges),
      attenuation,
    });
    if (attenuation < 0.5 || levels[i - 1] > -attenuation) continue;
    if (levels[i] > -attenuation) {
      const far = walk.findIndex((frequency, k) => k > i && excess(frequency) < 0);
      return band(
        edge(walk[i - 1], walk[i]),
        far < 0 ? walk[walk.length - 1] : edge(walk[far - 1], walk[far]),
      );
    }
    // A band narrower than the step shows only as a bump.
    if (levels[i - 1] > levels[i - 2] && levels[i - 1] > levels[i]) {
      const { x, value } = findPeak(level, walk[i - 2], walk[i], 1e-3 * precision, -attenuation);
      if (value > -attenuation) return band(edge(walk[i - 2], x), edge(walk[i], x));
    }
  }
  return undefined;
}

/** The attenuation for a band's edges on one side. The skirt comes back up after a zero, and that lobe is no spurious band. */
function edgeAttenuation(
  level: (frequency: number) => number,
  edge: number,
  end: number,
  zeros: readonly number[],
): number {
  const shares = zeros.map((zero) => (zero - edge) / (end - edge)).filter((share) => share > 0 && share < 1);
  if (shares.length === 0) return EDGE_ATTENUATION;
  const lobes = evenlySpaced(Math.min(...shares), Math.min(1, LOBE_REACH * Math.max(...shares)), LOBE_POINTS);
  const highest = Math.max(...lobes.map((share) => level(edge + share * (end - edge))));
  return Math.max(LEAST_EDGE_ATTENUATION, Math.min(EDGE_ATTENUATION, -highest - LEAST_EDGE_ATTENUATION));
}

export function findSpuriousBands(
  specification: Specification,
  design: Design,
  zeros: readonly number[] = [],
): SpuriousBands {
  const { guide, passband, resonance = 1 } = specification;
  const plain = { ...guide, medium: { ...guide.medium, splitRings: undefined } };
  const top = phaseConstant(plain)(passband.stop);
  const start = Math.min(1.002 * modeCutoff(guide), (modeCutoff(guide) + passband.start) / 2);
  const stop = frequencyOfPhase(plain, (1.2 * top * (resonance + 1)) / resonance);
  const solve = fixedSolver(design, [start, passband.stop, stop], SCAN_TOLERANCE).prepare(design);
  const level = (frequency: number): number => toDecibels(magnitudes(solve([frequency]), 2, 1)[0]);
  const bandBetween = (edge: number, end: number): SpuriousBand | undefined =>
    firstBand(
      level,
      evenlySpaced(edge, end, zeros.length > 0 ? SCAN_POINTS_WITH_ZEROS : SCAN_POINTS),
      edgeAttenuation(level, edge, end, zeros),
    );
  // Half-wave cavities in a line have no lower resonance, unless the medium gives one.
  const hasLower = resonance > 1 || guide.medium?.splitRings || zeros.length > 0;
  return {
    below: hasLower ? bandBetween(passband.start, start) : undefined,
    above: bandBetween(passband.stop, stop),
    searched: { start, stop },
  };
}
