/** Solves A·x = e for each port, where A = ΩW + M − jR − j·loss. This is the inner loop of extraction. */
import type { Rows } from './matrix';

/** An exact resonance of a part that no port reaches would divide 0 by 0. */
const LEAST_PIVOT = 1e-300;

/**
 * The columns of A⁻¹ for the source and the load at each Ω, laid out as [point][port][node][re, im].
 * `losses` has 1/(FBW·Q) for each resonator.
 */
export function portFields(matrix: Rows, losses: ArrayLike<number>, omegas: ArrayLike<number>): Float64Array {
  const size = matrix.length;
  const width = 2 * (size + 2);
  const constant = new Float64Array(size * width);
  matrix.forEach((row, i) => {
    row.forEach((value, j) => (constant[i * width + 2 * j] = value));
    constant[i * width + 2 * i + 1] = i === 0 || i === size - 1 ? -1 : -losses[i - 1];
  });
  constant[2 * size] = constant[size * width - 2] = 1;

  const fields = new Float64Array(omegas.length * 4 * size);
  const work = new Float64Array(constant.length);
  const columns = new Int32Array(size + 2);
  for (let point = 0; point < omegas.length; point++) {
    work.set(constant);
    for (let i = 1; i < size - 1; i++) work[i * width + 2 * i] += omegas[point];
    eliminate(work, size, columns);
    for (let port = 0; port < 2; port++) substitute(work, size, port, fields, (2 * point + port) * 2 * size);
  }
  return fields;
}

/** Gaussian elimination with row pivoting, which skips the many zeros. It leaves each pivot's reciprocal in its place. */
function eliminate(a: Float64Array, size: number, columns: Int32Array): void {
  const width = 2 * (size + 2);
  for (let k = 0; k < size; k++) {
    const row = k * width;
    let [best, largest] = [row, 0];
    for (let other = row; other < a.length; other += width) {
      const norm = a[other + 2 * k] * a[other + 2 * k] + a[other + 2 * k + 1] * a[other + 2 * k + 1];
      if (norm <= largest) continue;
      best = other;
      largest = norm;
    }
    let count = 0;
    for (let j = 2 * k; j < width; j += 2) {
      const re = a[best + j];
      const im = a[best + j + 1];
      a[best + j] = a[row + j];
      a[best + j + 1] = a[row + j + 1];
      a[row + j] = re;
      a[row + j + 1] = im;
      if (j > 2 * k && (re !== 0 || im !== 0)) columns[count++] = j;
    }
    const pivotRe = (a[row + 2 * k] /= Math.max(largest, LEAST_PIVOT));
    const pivotIm = (a[row + 2 * k + 1] /= -Math.max(largest, LEAST_PIVOT));
    for (let other = row + width; other < a.length; other += width) {
      const leadRe = a[other + 2 * k];
      const leadIm = a[other + 2 * k + 1];
      if (leadRe === 0 && leadIm === 0) continue;
      const re = leadRe * pivotRe - leadIm * pivotIm;
      const im = leadRe * pivotIm + leadIm * pivotRe;
      for (let c = 0; c < count; c++) {
        const j = columns[c];
        a[other + j] -= re * a[row + j] - im * a[row + j + 1];
        a[other + j + 1] -= re * a[row + j + 1] + im * a[row + j];
      }
    }
  }
}

function substitute(a: Float64Array, size: number, port: number, x: Float64Array, at: number): void {
  const width = 2 * (size + 2);
  for (let k = size - 1; k >= 0; k--) {
    const row = k * width;
    let re = a[row + 2 * (size + port)];
    let im = a[row + 2 * (size + port) + 1];
    for (let j = 2 * k + 2; j < 2 * size; j += 2) {
      re -= a[row + j] * x[at + j] - a[row + j + 1] * x[at + j + 1];
      im -= a[row + j] * x[at + j + 1] + a[row + j + 1] * x[at + j];
    }
    x[at + 2 * k] = re * a[row + 2 * k] - im * a[row + 2 * k + 1];
    x[at + 2 * k + 1] = re * a[row + 2 * k + 1] + im * a[row + 2 * k];
  }
}

/** S from `portFields`, laid out as in a network: S11 = 1 + 2j·A⁻¹[0][0] and S21 = −2j·A⁻¹[N+1][0]. */
export function scatteringOf(fields: Float64Array, size: number): Float64Array {
  const s = new Float64Array((2 * fields.length) / size);
  for (let k = 0; k < s.length / 2; k++) {
    const row = (k >> 1) & 1;
    const column = k & 1;
    const at = 2 * ((2 * (k >> 2) + column) * size + row * (size - 1));
    s[2 * k] = row === column ? 1 - 2 * fields[at + 1] : 2 * fields[at + 1];
    s[2 * k + 1] = row === column ? 2 * fields[at] : -2 * fields[at];
  }
  return s;
}
