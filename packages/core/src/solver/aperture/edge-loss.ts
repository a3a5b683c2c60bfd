/**
 * A receded wall matches a surface impedance except within a skin depth of a convex corner, where the current is no
 * longer singular. For a field A·r^ν·sin(νθ) at the corner, with ν = 2/3, the Mellin transform of the wedge problem puts
 * the difference in ∫|∇E|² at −π·A²·Δ^(2ν)·Γ(1 + ν) / (2·Γ(1 − ν)·cos πν), where Δ is the recession.
 */
import { gamma } from '../../numeric/gamma';
import type { Aperture } from '../layout/layout';
import { basisOf, degreeOf, type Basis } from './basis';

const NU = 2 / 3;
const LAMBDA = NU + 0.5;
export const EDGE_LOSS_POWER = 2 * NU;
const WEDGE = (-Math.PI * gamma(1 + NU)) / (2 * gamma(1 - NU) * Math.cos(Math.PI * NU));
/** A function's A at the end of a lobe of unit half-width, over √(2(n + λ)). The aperture lies at θ = π. */
const EDGE_STRENGTH =
  (gamma(LAMBDA) * 2 ** (LAMBDA - 1 + NU)) / (Math.PI * gamma(2 * LAMBDA) * Math.sin(Math.PI * NU));
/** A is read from the low degrees only. Higher ones would let the field dodge the term close to the corner. */
const HIGHEST_DEGREE = 5;

/** The term between the functions of two degrees, which multiplies Δ^(4/3). Degree −1 is that of vector/profiles.ts. */
export function edgeLossBetween(aperture: Aperture, basis: Basis, m: number, n: number): number {
  if (basis.kind === 'modal' || basis.lambda !== LAMBDA || Math.max(m, n) > HIGHEST_DEGREE) return 0;
  const strength = (degree: number): number =>
    (EDGE_STRENGTH * (degree < 0 ? 1 : Math.sqrt(2 * (degree + LAMBDA)))) / basis.halfWidth ** NU;
  // Two apertures that end on one corner read the same A, at θ = π/2 and θ = π, and each takes half of its term.
  const [low, high] = aperture.isEdge.map((isEdge, end) => Number(isEdge) / (aperture.isShared[end] ? 2 : 1));
  return WEDGE * (low * (-1) ** (m + n) + high) * strength(m) * strength(n);
}

/** The lower triangle, by rows, that multiplies Δ^(4/3) in an aperture's equations. It is empty without corners. */
export function edgeLoss(aperture: Aperture, count: number): number[][] {
  const basis = basisOf(aperture, count, 0);
  if (basis.kind === 'modal' || basis.lambda !== LAMBDA) return [];
  const degrees = Array.from({ length: basis.count }, (_, i) => degreeOf(basis, i)).filter(
    (n) => n <= HIGHEST_DEGREE,
  );
  return degrees.map((m, i) => degrees.slice(0, i + 1).map((n) => edgeLossBetween(aperture, basis, m, n)));
}
