import type { Complex } from '../../complex';
import { gaussLegendre } from '../../numeric/quadrature';
import { FIELD_STRIDE, type FieldSampler, type GridSampler } from '../cell/cell-model';
import type { Strand } from './crystal-body';
import type { Loading } from './stack';

/** Enough for the few dozen sines or polynomials up the height of a crystal. */
const HEIGHT_RULE = gaussLegendre(48);

/** The field inside a crystal of some length, from the solved unknowns of its apertures. */
export function crystalField(
  strands: readonly Strand[],
  length: number,
  loading: Loading,
  unknowns: readonly Complex[],
): GridSampler {
  const interiors = strands.map(({ stack, columns }) => {
    const ends = new Float64Array(4 * stack.slice.onEnd.length);
    columns.forEach((column, a) => {
      for (const [index, weight] of column) {
        ends[2 * index] += weight * unknowns[a].re;
        ends[2 * index + 1] += weight * unknowns[a].im;
      }
    });
    return { slice: stack.slice, slices: stack.interior(loading, ends) };
  });
  return (zs, xs, ys) => {
    const out = new Float64Array(zs.length * xs.length * ys.length * FIELD_STRIDE);
    for (const { slice, slices } of interiors) {
      const thickness = length / slices.length;
      const [across, up] = [xs, ys].map((points, direction) =>
        points.map((point) => slice.spaces[direction].valuesAt(point)),
      );
      zs.forEach((z, plane) => {
        const index = Math.min(Math.floor(z / thickness), slices.length - 1);
        const along = slice.spaces[2].valuesAt(z - index * thickness);
        slice.unknowns.forEach(
          (
            {
              field: {
                component,
                functions: [i, j, k],
              },
            },
            a,
          ) => {
            const [re, im] = [along[k] * slices[index][2 * a], along[k] * slices[index][2 * a + 1]];
            for (
              let x = 0, at = plane * xs.length * ys.length * FIELD_STRIDE + 2 * component;
              x < xs.length;
              x++
            ) {
              for (let y = 0; y < ys.length; y++, at += FIELD_STRIDE) {
                out[at] += across[x][i] * up[y][j] * re;
                out[at + 1] += across[x][i] * up[y][j] * im;
              }
            }
          },
        );
      });
    }
    return out;
  };
}

export function meanOver(sample: GridSampler, height: number): FieldSampler['meanUp'] {
  const { nodes, weights } = HEIGHT_RULE;
  const ys = nodes.map((node) => node * height);
  return (zs, xs) => {
    const means = new Float64Array(zs.length * xs.length * FIELD_STRIDE);
    sample(zs, xs, ys).forEach((value, i) => {
      const point = Math.floor(i / FIELD_STRIDE);
      means[Math.floor(point / ys.length) * FIELD_STRIDE + (i % FIELD_STRIDE)] +=
        weights[point % ys.length] * value;
    });
    return means;
  };
}
