/**
 * The transversal matrix of a Chebyshev filter. Its even and odd modes are each an all-pass, whose reactance is the
 * tangent of a rising phase. Each pole of that tangent is a resonator, so no polynomial is ever expanded, and an even
 * and an odd resonance that nearly coincide, as they do at high order, cost no accuracy.
 */
import { findRoot, type Complex } from '@castellan/core';
import { entriesWhere, matrixWith, type Entry, type Rows } from './matrix';
import type { ChebyshevPolynomials } from './polynomials';

interface Resonance {
  readonly omega: number;
  readonly source: number;
  readonly load: number;
}

const TOLERANCE = 1e-15;

export const transversalEntries = (order: number): Entry[] =>
  entriesWhere(order, (from, to) => from === 0 || to === order + 1);

/** `parity` is 1 for the even mode and −1 for the odd, and `limit` is the phase at Ω = ∞. */
function resonancesOf(poles: readonly Complex[], parity: number, limit: number): Resonance[] {
  const phase = (omega: number): number =>
    poles.reduce((sum, { re, im }) => sum + Math.atan2(-im, omega - re), limit);
  return poles.map((_, k) => {
    const excess = (angle: number): number => phase(Math.tan(angle)) + (k + 0.5) * Math.PI;
    const omega = Math.tan(findRoot(excess, -Math.PI / 2, Math.PI / 2, TOLERANCE));
    const slope = poles.reduce((sum, { re, im }) => sum + im / ((omega - re) ** 2 + im * im), 0);
    const source = Math.sqrt(0.5 / slope);
    return { omega, source, load: parity * source };
  });
}

export function transversalMatrix(filter: ChebyshevPolynomials): Rows {
  const { order, evenPoles, oddPoles, rippleFactor, characteristic } = filter;
  const limit = Math.atan(1 / (rippleFactor * characteristic(Infinity))) / 2;
  const resonances = [...resonancesOf(evenPoles, 1, limit), ...resonancesOf(oddPoles, -1, -limit)].sort(
    (a, b) => a.omega - b.omega,
  );
  return matrixWith(order, transversalEntries(order), ([from, to]) => {
    if (from === 0) return to > order ? Math.tan(limit) + 0 : resonances[to - 1].source;
    return from === to ? -resonances[from - 1].omega : resonances[from - 1].load;
  });
}
