/** All the roots of a polynomial at once, by Aberth's iteration. It never needs the coefficients, which lose digits. */
import { cx, type Complex } from '@castellan/core';

/** Convergence is cubic, so far fewer steps are usual. Only a multiple root uses them all. */
const MOST_STEPS = 200;
const SETTLED = 1e-14;

/** `newtonStep` gives p/p′, and there is one distinct start for each root. */
export function complexRoots(newtonStep: (z: Complex) => Complex, starts: readonly Complex[]): Complex[] {
  const roots = [...starts];
  const settled = roots.map(() => false);
  for (let step = 0; step < MOST_STEPS && settled.includes(false); step++)
    roots.forEach((root, i) => {
      if (settled[i]) return;
      const newton = newtonStep(root);
      const repulsion = sumOf(roots, (other, k) => (k === i ? ZERO : cx.div(newton, cx.sub(root, other))));
      const move = cx.div(newton, cx.sub(ONE, repulsion));
      if (Number.isFinite(cx.abs(move))) roots[i] = cx.sub(root, move);
      settled[i] = !(cx.abs(move) > SETTLED * (1 + cx.abs(root)));
    });
  return roots;
}

export const ZERO: Complex = { re: 0, im: 0 };
export const ONE: Complex = { re: 1, im: 0 };

export function sumOf<Item>(items: readonly Item[], term: (item: Item, index: number) => Complex): Complex {
  return items.reduce((sum: Complex, item, i) => cx.add(sum, term(item, i)), ZERO);
}

export function productOf<Item>(items: readonly Item[], factor: (item: Item) => Complex): Complex {
  return items.reduce((product: Complex, item) => cx.mul(product, factor(item)), ONE);
}
