import { EigenvalueDecomposition, inverse, Matrix, solve } from 'ml-matrix';
import { add, complex, scale, type Complex } from '../complex';
import type { Design } from '../design';
import { Ladder } from './ladder';
import type { Model } from './model';

const TOLERANCE = 1e-5;

/** The real part of the inverse of a complex matrix, which is that of its real form [[A, −B], [B, A]]. */
function realPartOfInverse(size: number, entry: (row: number, column: number) => Complex): Matrix {
  const real = new Matrix(2 * size, 2 * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const { re, im } = entry(i, j);
      real
        .set(i, j, re)
        .set(i + size, j + size, re)
        .set(i + size, j, im)
        .set(i, j + size, -im);
    }
  }
  return inverse(real).subMatrix(0, size - 1, 0, size - 1);
}

/** The admittance into half the period, with its middle plane open (`sign` 1) or shorted (−1). */
function halfAdmittance(model: Model, sign: number): Matrix {
  const modes = model.modes.length;
  const loaded = realPartOfInverse(modes, (i, j) =>
    add(model.impedance(i, j), scale(model.impedance(i, modes + j), sign)),
  );
  return loaded.sub(
    Matrix.diag(Array.from({ length: modes }, (_, mode) => model.portAdmittance(0, mode).re)),
  );
}

/**
 * For an endless repeat of a lossless period that is its own mirror image end to end: cosh(γ·period) of the dominant
 * Bloch wave, as a function of frequency up to `highestFrequency`. The periods couple through modes up to `highestMode`.
 */
export function blochCosine(
  period: Design,
  highestFrequency: number,
  highestMode: number,
): (frequency: number) => number {
  const ladder = new Ladder(period, Float64Array.of(highestFrequency), TOLERANCE, [
    { kind: 'TE', m: highestMode, n: 0 },
  ]);
  const model = ladder.model(ladder.firstLevel);
  return (frequency) => {
    model.factorise(frequency);
    // The eigenvalues are tanh²(γ·period/2).
    const { realEigenvalues } = new EigenvalueDecomposition(
      solve(halfAdmittance(model, -1), halfAdmittance(model, 1)),
    );
    const cosines = realEigenvalues.map((squared) => (1 + squared) / (1 - squared));
    const attenuation = (cosine: number): number => Math.max(1, Math.abs(cosine));
    return cosines.sort((a, b) => attenuation(a) - attenuation(b) || a - b)[0];
  };
}

/** γ·period from its hyperbolic cosine, with the phase folded into 0 to π. */
export function blochExponent(cosine: number): Complex {
  if (Math.abs(cosine) <= 1) return complex(0, Math.acos(cosine));
  return complex(Math.acosh(Math.abs(cosine)), cosine > 0 ? 0 : Math.PI);
}
