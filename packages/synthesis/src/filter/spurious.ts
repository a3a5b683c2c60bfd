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

/** The first band on a walk away from the passband. `level` is |S21| in dB. */
function firstBand(level: (frequency: number) => number, walk: readonly number[]): SpuriousBand | undefined {
  const levels = [level(walk[0]), level(walk[1])];
  const precision = 1e-4 * walk[0];
  for (let i = 2; i < walk.length; i++) {
    levels.push(level(walk[i]));
    // A filter of low order may never reach the usual attenuation between its bands.
    const attenuation = Math.min(EDGE_ATTENUATION, -Math.min(...levels) / 2);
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

export function findSpuriousBands(specification: Specification, design: Design): SpuriousBands {
  const { guide, passband, resonance = 1 } = specification;
  const plain = { ...guide, medium: { ...guide.medium, splitRings: undefined } };
  const top = phaseConstant(plain)(passband.stop);
  const start = Math.min(1.002 * modeCutoff(guide), (modeCutoff(guide) + passband.start) / 2);
  const stop = frequencyOfPhase(plain, (1.2 * top * (resonance + 1)) / resonance);
  const solve = fixedSolver(design, [start, passband.stop, stop], SCAN_TOLERANCE).prepare(design);
  const level = (frequency: number): number => toDecibels(magnitudes(solve([frequency]), 2, 1)[0]);
  // Half-wave cavities have no lower resonance, unless the medium gives one.
  const hasLower = resonance > 1 || guide.medium?.splitRings;
  return {
    below: hasLower ? firstBand(level, evenlySpaced(passband.start, start, SCAN_POINTS)) : undefined,
    above: firstBand(level, evenlySpaced(passband.stop, stop, SCAN_POINTS)),
    searched: { start, stop },
  };
}
