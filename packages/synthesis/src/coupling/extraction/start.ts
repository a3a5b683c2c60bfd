/**
 * A folded matrix from fitted poles and residues, as the start of the fit. With Z the inverse of the ports' own block of A,
 * and u the square root of a pole's residue over 2j, the resonators' block is u·Z⁻¹·uᵀ − poles, and their couplings to the
 * ports are u·Z⁻¹. That matrix is complex. Folded by complex rotations, it is real again but for loss and noise.
 */
import { cx, type Complex } from '@castellan/core';
import { sumOf, ZERO } from '../../numeric/complex-roots';
import { foldedEntries } from '../forms';
import { matrixWith } from '../matrix';
import { foldingSteps } from '../rotations';
import type { Line, Model } from './model';
import type { PoleFit } from './poles';
import type { Samples } from './samples';

/** Over 2j, for each pole: the residues of S11, S22 and −S21 with the lines' phases taken out. */
interface Residues {
  readonly reflections: readonly (readonly Complex[] | undefined)[];
  readonly through: readonly Complex[];
}

const turned = (values: readonly Complex[], angle: number, size = 1): Complex[] =>
  values.map((value) => cx.mul(value, cx.polar(size, angle)));

/** Each pole's residues are the products of two numbers, one for each port. They come best from the larger reflection. */
function factors({ reflections, through }: Residues): Complex[][] {
  return through.map((product, k) => {
    const [first, second] = reflections.map((residues) => residues?.[k] ?? ZERO);
    const isFirst = cx.abs(first) >= cx.abs(second);
    const root = cx.sqrt(isFirst ? first : second);
    const other = cx.abs(root) > 0 ? cx.div(product, root) : ZERO;
    return isFirst ? [root, other] : [other, root];
  });
}

function fold(matrix: Complex[][]): void {
  for (const { node, keep, clear } of foldingSteps(matrix.length - 2)) {
    const [onKeep, onClear] = [matrix[node][keep], matrix[node][clear]];
    const length = cx.sqrt(cx.add(cx.mul(onKeep, onKeep), cx.mul(onClear, onClear)));
    if (!(cx.abs(length) > 0)) continue;
    const [cos, sin] = [cx.div(onKeep, length), cx.div(onClear, length)];
    const turn = (a: Complex, b: Complex): [Complex, Complex] => [
      cx.add(cx.mul(cos, a), cx.mul(sin, b)),
      cx.sub(cx.mul(cos, b), cx.mul(sin, a)),
    ];
    matrix.forEach((_, k) => ([matrix[keep][k], matrix[clear][k]] = turn(matrix[keep][k], matrix[clear][k])));
    for (const row of matrix) [row[keep], row[clear]] = turn(row[keep], row[clear]);
  }
}

function complexMatrix(poles: readonly Complex[], u: readonly Complex[][], direct: number): Complex[][] {
  const last = poles.length + 1;
  const couplings = u.map((pair) =>
    pair.map((own, port) => cx.add(cx.complex(own.im, -own.re), cx.scale(pair[1 - port], direct))),
  );
  const entry = (i: number, j: number): Complex => {
    if (i > j) return entry(j, i);
    if (i === 0) return j === 0 ? ZERO : j === last ? cx.complex(direct) : couplings[j - 1][0];
    if (j === last) return i === last ? ZERO : couplings[i - 1][1];
    const product = sumOf(couplings[i - 1], (coupling, port) => cx.mul(coupling, u[j - 1][port]));
    return i === j ? cx.sub(product, poles[i - 1]) : product;
  };
  const nodes = [...new Array(last + 1).keys()];
  return nodes.map((i) => nodes.map((j) => entry(i, j)));
}

/** It has every coupling of the folded form. */
export function startingModel(samples: Samples, { poles, traces }: PoleFit): Model {
  const [through] = traces;
  const reflections = [0, 1].map((port) => traces.find((_, k) => k > 0 && samples.traces[k].row === port));
  // Far from the band, a filter reflects −1.
  const phases = reflections.map((each) => (each ? -cx.arg(cx.scale(each.constant, -1)) / 2 : 0));
  const factorsWith = (): Complex[][] =>
    factors({
      reflections: reflections.map(
        (each, port) => each && turned(each.residues, 2 * phases[port] - Math.PI / 2, 0.5),
      ),
      through: turned(through.residues, phases[0] + phases[1] + Math.PI / 2, 0.5),
    });
  // A port with no reflection takes the phase that makes its coupling real.
  const unseen = reflections.indexOf(undefined);
  if (unseen >= 0)
    phases[unseen] = -cx.arg(sumOf(factorsWith(), (u) => cx.scale(cx.mul(u[unseen], u[unseen]), -1))) / 2;

  const leak = -turned([through.constant], phases[0] + phases[1])[0].im;
  const matrix = complexMatrix(
    poles,
    factorsWith(),
    Math.tan(Math.asin(Math.max(-1, Math.min(1, leak))) / 2),
  );
  const order = poles.length;
  // The trace of the matrix is the same in every form, and is much better known than any one of its terms.
  const loss = -sumOf(poles, (_, k) => matrix[k + 1][k + 1]).im / order;
  fold(matrix);
  const lines = reflections.map((each, port): Line => {
    const slope = each ? each.slope / 2 : through.slope - traces[1].slope / 2;
    return { phase: phases[port], slope, bend: 0, loss: 0 };
  });
  const finite = (value: number): number => (Number.isFinite(value) ? value : 0);
  return {
    matrix: matrixWith(order, foldedEntries(order, order), ([from, to]) => finite(matrix[from][to].re)),
    losses: poles.map(() => Math.max(0, finite(loss))),
    lines,
  };
}
