/** Sums over all the modes of a vector cell that are not low. */
import { triangle } from '../cell/set-up';
import { GROUPS, ModeBlock } from './mode-block';
import type { Triangle } from './samples';
import { componentScale, doubleSum } from './unknowns';
import type { VectorSetUp } from './vector-set-up';
import { kappasOf } from './vector-shape';

const block = new ModeBlock();
let space = new Float64Array(0);

/** Zeros that last until the next call. */
function zeros(count: number): Float64Array {
  if (space.length < count) space = new Float64Array(count);
  return space.subarray(0, count).fill(0);
}

/** The sum of each mode's admittance, or of what `change` makes of it. */
export function highModeSum(
  setUp: VectorSetUp,
  frequency: number,
  change?: (admittance: ModeBlock) => ModeBlock,
): Triangle {
  const { shape, spectra, unknowns, slots } = setUp;
  const [xs, ys] = spectra.map(({ wavenumbers }) => wavenumbers);
  const kappas = kappasOf(shape, frequency);
  const stride = xs.length * ys.length;
  const re = zeros(triangle(GROUPS) * stride);
  const im = shape.lossTangent > 0 ? new Float64Array(re.length) : undefined;
  for (let i = 0; i < xs.length; i++) {
    for (let j = 0; j < ys.length; j++) {
      if (setUp.isLow(i, j)) continue;
      block.fill(xs[i], ys[j], kappas, setUp.isMatched(i, j) ? Infinity : setUp.length);
      const terms = change ? change(block) : block;
      const ofEx = componentScale(0, xs[i], ys[j]);
      const ofEy = componentScale(1, xs[i], ys[j]);
      for (let a = 0, at = i * ys.length + j; a < GROUPS; a++) {
        for (let b = 0; b <= a; b++, at += stride) {
          const factor = (a & 1 ? ofEy : ofEx) * (b & 1 ? ofEy : ofEx);
          re[at] = factor * terms.re[a * GROUPS + b];
          if (im) im[at] = factor * terms.im[a * GROUPS + b];
        }
      }
    }
  }
  return {
    re: doubleSum(re, unknowns, slots[1], spectra),
    im: im && doubleSum(im, unknowns, slots[1], spectra),
  };
}
