/** The coupling coefficient of two equal cavities, from the two resonances of the pair. */
import {
  assertValidDesign,
  cx,
  evenlySpaced,
  findRoot,
  fixedSolver,
  hostPermittivity,
  InputError,
  MAX_RESONANCE,
  sParameter,
  type Design,
  type Guide,
  type Medium,
} from '@castellan/core';
import { findPeak } from '../numeric/search';
import { frequencyOfPhase, losslessMedium } from '../prototype/dispersion';

export interface CoupledPair {
  readonly guide: Guide;
  /** Of each cavity, in metres. */
  readonly length: number;
  /** Of the iris between them. */
  readonly thickness: number;
  readonly opening: number;
  /** 1 for TE101 (the default), 2 for TE102. */
  readonly resonance?: number;
}

export interface PairCoupling {
  /** (f2² − f1²) / (f2² + f1²) */
  readonly k: number;
  /** f1 and f2, in hertz. */
  readonly resonances: readonly [number, number];
}

export interface CouplingCurve {
  readonly label: string;
  /** The εyy that the field sees. */
  readonly permittivity: number;
  /** Metres, with k and the geometric mean of the two resonances at each. */
  readonly openings: readonly number[];
  readonly k: readonly number[];
  readonly centres: readonly number[];
}

/** The end walls' slots, as a share of the width. They lower both resonances alike, by about one part in 10⁴. */
const PROBE = 0.01;

function pairDesign({
  guide: { width, height, medium = {} },
  length,
  thickness,
  opening,
}: CoupledPair): Design {
  const half = [
    { width, length: 0 },
    { width: PROBE * width, length: PROBE * width },
    { width, length },
  ];
  return {
    height,
    media: { fill: losslessMedium(medium) },
    sections: [...half, { width: opening, length: thickness }, ...half.toReversed()].map((section) => ({
      ...section,
      medium: 'fill',
    })),
    sweep: { frequencies: [1] },
  };
}

function assertSensible({ guide, length, thickness, opening, resonance = 1 }: CoupledPair): void {
  const refuse = (place: string, message: string): never => {
    throw new InputError({ place, message });
  };
  if (!(length > 0)) refuse('length', 'expected a cavity length greater than 0');
  if (!(opening > 0 && opening < guide.width))
    refuse('opening', "expected more than 0, and less than the guide's width");
  if (!Number.isInteger(resonance) || resonance < 1 || resonance > MAX_RESONANCE)
    refuse('resonance', `expected a whole number from 1 to ${MAX_RESONANCE}`);
  if (!(thickness >= 0 && thickness <= length / resonance / 2))
    refuse(
      'thickness',
      'expected 0 or more, and at most a quarter wavelength, or the iris would itself resonate',
    );
  if (guide.medium?.splitRings)
    refuse('guide.medium.splitRings', 'a pair has no single pair of resonances among split rings');
}

/** The pair is probed through two fine slots, and is matched, so that S11/S21 changes sign, at each resonance. */
export function couplingCoefficient(pair: CoupledPair): PairCoupling {
  assertSensible(pair);
  const design = pairDesign(pair);
  assertValidDesign(design);
  const { guide, length, thickness, resonance = 1 } = pair;
  // The resonances lie between those of the pair with no iris and of one closed cavity.
  const [low, high] = [(resonance - 0.52) / (length + thickness / 2), (resonance + 0.01) / length].map(
    (halfWaves) => frequencyOfPhase(guide, Math.PI * halfWaves),
  );
  const solve = fixedSolver(design, [low, (low + high) / 2, high]).prepare(design);
  const ratio = (frequency: number): number => {
    const network = solve([frequency]);
    return cx.div(sParameter(network, 0, 1, 1), sParameter(network, 0, 2, 1)).im;
  };
  const outside = Math.sign(ratio(high));
  const between = findPeak((frequency) => -outside * ratio(frequency), low, high, 1e-10 * high, 0);
  if (between.value <= 0 || Math.sign(ratio(low)) !== outside)
    throw new InputError({
      place: 'opening',
      message:
        'gives no two resonances that can be told apart: the coupling is too weak, or another mode lies between them',
    });
  const [f1, f2] = [low, high].map((end) => findRoot(ratio, end, between.x, 1e-12 * high));
  return { k: (f2 * f2 - f1 * f1) / (f2 * f2 + f1 * f1), resonances: [f1, f2] };
}

function fillsOf(medium: Medium): [label: string, medium: Medium][] {
  const { permittivity = 1 } = medium;
  if (typeof permittivity === 'number') return [['Isotropic', medium]];
  if (!('ordinary' in permittivity)) return [['Biaxial', medium]];
  return [
    ['Optic axis along z', { ...medium, rotation: {} }],
    ['Optic axis along y', { ...medium, rotation: { beta: 90 } }],
    ['Optic axis along x', { ...medium, rotation: { beta: 90, psi: 90 } }],
    ['Isotropic', { ...medium, permittivity: (2 * permittivity.ordinary + permittivity.extraordinary) / 3 }],
  ];
}

/**
 * k against the opening, by default from 15% to 75% of the width. A uniaxial fill gives four curves: its axis
 * along z, y and x, and an isotropic fill of its mean permittivity, (2εo + εe)/3.
 */
export function couplingCurves(
  pair: Omit<CoupledPair, 'opening'> & { readonly openings?: readonly number[] },
): CouplingCurve[] {
  const { guide, openings = evenlySpaced(0.15 * guide.width, 0.75 * guide.width, 25) } = pair;
  return fillsOf(guide.medium ?? {}).map(([label, medium]) => {
    const points = openings.map((opening) =>
      couplingCoefficient({ ...pair, guide: { ...guide, medium }, opening }),
    );
    return {
      label,
      permittivity: hostPermittivity(medium),
      openings,
      k: points.map(({ k }) => k),
      centres: points.map(({ resonances: [f1, f2] }) => Math.sqrt(f1 * f2)),
    };
  });
}
