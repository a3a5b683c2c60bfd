/**
 * One (m, n) pair of modes in a guide whose permittivity is diagonal. With Ex = vx·cos(kx·x)·sin(ky·y) and
 * Ey = vy·sin(kx·x)·cos(ky·y), and Ez eliminated, v obeys v″ = A⁻¹·B·v along z, where
 *   A⁻¹ = diag(μy, μx) − k·kᵀ/κz,   B = k⊥·k⊥ᵀ/μz − diag(κx, κy),   k = (kx, ky),   k⊥ = (−ky, kx).
 * Each eigenvector is a transmission line. They are TE and TM in an isotropic fill, or with an optic axis along z.
 */
import { abs, add, complex, div, exp, mul, scale, sqrt, sub, type Complex } from '../../complex';

/** Its x and y parts. */
export type Pair = readonly [Complex, Complex];

/** k0²·ε along the cell's x, y and z. */
export interface Kappas {
  readonly along: readonly [Complex, Complex, Complex];
  readonly isIsotropic: boolean;
}

export interface Line {
  /** γ² and γ. */
  readonly square: Complex;
  readonly gamma: Complex;
  /** The field v that one unit of it is, the row that reads its amplitude from any v, and B times that field. */
  readonly field: Pair;
  readonly reader: Pair;
  readonly drive: Pair;
}

const [ZERO, ONE] = [complex(0), complex(1)];

export const dot = (a: Pair, b: Pair): Complex => add(mul(a[0], b[0]), mul(a[1], b[1]));

/** A wave that travels one way has this current for each unit of voltage. */
export const admittanceOf = ({ field, drive, gamma }: Line): Complex => div(dot(field, drive), gamma);

/** How much lossy walls add to μ: `sides` to μy and μz, and `plates` to μx and μz. */
export interface WallLoading {
  readonly sides: Complex;
  readonly plates: Complex;
}

/** An exact cutoff is moved by a rounding error or two, which makes every 0/0 come out right. */
export function offCutoff(square: Complex, size: number): Complex {
  return Math.abs(square.re) + Math.abs(square.im) < 1e-15 * size ? complex(1e-15 * size) : square;
}

/** The lines of a pair of modes, TE first. A pair with kx or ky of 0 has only that one. */
export function linesOf(
  kx: number,
  ky: number,
  { along: [ax, ay, az] }: Kappas,
  loading?: WallLoading,
): Line[] {
  const [muX, muY] = [add(ONE, loading?.plates ?? ZERO), add(ONE, loading?.sides ?? ZERO)];
  const muZ = sub(add(muX, muY), ONE);
  const size = kx * kx + ky * ky;
  const line = (square: Complex, field: Pair, reader: Pair): Line => {
    const curl = div(sub(scale(field[1], kx), scale(field[0], ky)), muZ);
    const drive: Pair = [sub(scale(curl, -ky), mul(ax, field[0])), sub(scale(curl, kx), mul(ay, field[1]))];
    const moved = offCutoff(square, size);
    return {
      square: moved,
      gamma: sqrt(moved.im < 0 && moved.re < 0 ? complex(moved.re, -moved.im) : moved),
      field,
      reader,
      drive,
    };
  };
  // A⁻¹·B, with what each entry has in common with the others taken out first, so that a weak anisotropy keeps its digits.
  const [leanX, leanY] = [sub(div(ax, az), div(muX, muZ)), sub(div(ay, az), div(muY, muZ))];
  const shared = add(scale(div(muY, muZ), ky * ky), scale(div(muX, muZ), kx * kx));
  const [ownX, ownY] = [sub(scale(leanX, kx * kx), mul(muY, ax)), sub(scale(leanY, ky * ky), mul(muX, ay))];
  if (kx === 0 || ky === 0) {
    const unit: Pair = ky === 0 ? [ZERO, ONE] : [complex(-1), ZERO];
    const square = offCutoff(add(shared, ky === 0 ? ownY : ownX), size);
    const weight = div(square, ky === 0 ? muX : muY);
    return [
      {
        square,
        gamma: sqrt(square),
        field: unit,
        reader: unit,
        drive: [mul(weight, unit[0]), mul(weight, unit[1])],
      },
    ];
  }
  const [upper, lower] = [scale(leanY, kx * ky), scale(leanX, kx * ky)];
  const half = scale(sub(ownX, ownY), 0.5);
  const mean = add(shared, scale(add(ownX, ownY), 0.5));
  const kc = Math.sqrt(size);
  const [te, tm]: Pair[] = [
    [complex(-ky / kc), complex(kx / kc)],
    [complex(kx / kc), complex(ky / kc)],
  ];
  const spread = abs(half) + abs(upper) + abs(lower);
  if (spread < 1e-14 * size) return [line(mean, te, te), line(mean, tm, tm)];

  // Where the two lines would merge, they are held a little apart.
  const root = sqrt(offCutoff(add(mul(half, half), mul(upper, lower)), 1e3 * spread * spread));
  const fields = [root, scale(root, -1)].map((shift): Pair => {
    const [first, second]: Pair[] = [
      [upper, sub(shift, half)],
      [add(shift, half), lower],
    ];
    const [a, b] = [first, second].map(([x, y]) => Math.hypot(abs(x), abs(y)));
    const [x, y] = a > b ? first : second;
    return [scale(x, 1 / Math.max(a, b)), scale(y, 1 / Math.max(a, b))];
  });
  const determinant = sub(mul(fields[0][0], fields[1][1]), mul(fields[0][1], fields[1][0]));
  const lines = [
    line(add(mean, root), fields[0], [
      div(fields[1][1], determinant),
      div(scale(fields[1][0], -1), determinant),
    ]),
    line(sub(mean, root), fields[1], [
      div(scale(fields[0][1], -1), determinant),
      div(fields[0][0], determinant),
    ]),
  ];
  return abs(dot(te, fields[0])) >= abs(dot(te, fields[1])) ? lines : lines.reverse();
}

/** Radians. A line keeps this far from a resonance of its shorted cell, which the structure need not have. */
export const OFF_POLE = 1e-8;

/** tanh(γL/2), which is 1 for a line without end. */
export function halfTanh(gamma: Complex, length: number): Complex {
  const turn = scale(gamma, length);
  if (turn.re > 40) return ONE;
  if (Math.abs(turn.re) + Math.abs(turn.im) < 1e-3)
    return mul(scale(turn, 0.5), sub(ONE, scale(mul(turn, turn), 1 / 12)));
  const through = exp(scale(turn, -1));
  const [above, below] = [sub(ONE, through), add(ONE, through)];
  if (Math.min(abs(above), abs(below)) < OFF_POLE / 2)
    return halfTanh(add(gamma, complex(0, OFF_POLE / length)), length);
  return div(above, below);
}
