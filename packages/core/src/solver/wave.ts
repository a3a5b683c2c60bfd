import { complex, div, mul, scale, type Complex } from '../complex';
import { wavenumber } from '../constants';
import type { Design } from '../design/design';
import { mediumConstants, passiveRoot } from '../media/constants';
import type { Cell } from './layout/layout';
import { effectiveSkinDepth } from './metal';

/**
 * What one frequency means to a cell of one medium, in the cell's own axes. Its field obeys
 * weight·(∂²E/∂x² + ∂²E/∂z² / stretch² + κ·E) = 0.
 */
export interface Wave {
  /** κ between perfect plates: k0²·εyy, over the weight. */
  readonly bulk: Complex;
  /** `bulk` times the factor that a lossy floor and ceiling put on μ. */
  readonly kappa: Complex;
  readonly plates: Complex;
  /** √μx in a cell along the design's z, on the branch of a passive medium. Along its x, the inverse. */
  readonly stretch: Complex;
  /**
   * Its height over its plates' factor, as a share of the same for the design's height. Along the design's x it has
   * 1/μx besides. Beyond a port the plates are perfect, and the design's factor is left out too.
   */
  readonly weight: Complex;
  readonly portWeight: Complex;
  /** How far metal recedes: (1 − j)·δ/2, in metres. */
  readonly recession: Complex;
}

export type WaveAt = (frequency: number) => Wave;

const ONE = complex(1);

/** What a lossy floor and ceiling, so far apart, put on μ. */
export const platesOf = (skinDepth: number, height: number): Complex =>
  complex(1 + skinDepth / height, -skinDepth / height);

/** Every cell of the medium asks for the same frequency in turn, so the last answer is kept. */
export function wavesIn(
  design: Design,
  { medium, axis, rise }: Pick<Cell, 'medium' | 'axis' | 'rise'>,
): WaveAt {
  const height = rise[1] - rise[0];
  const constantsAt = mediumConstants(medium);
  const isAcrossRings = axis === 'x' && medium.splitRings !== undefined;
  let last: { frequency: number; wave: Wave } | undefined;
  return (frequency) => {
    if (last?.frequency === frequency) return last.wave;
    const skinDepth = effectiveSkinDepth(design, frequency);
    const { permittivity, permeability } = constantsAt(frequency);
    const plain = scale(permittivity, wavenumber(frequency) ** 2);
    const bulk = isAcrossRings ? mul(plain, permeability) : plain;
    const plates = platesOf(skinDepth, height);
    const portWeight = scale(isAcrossRings ? div(ONE, permeability) : ONE, height / design.height);
    const root = passiveRoot(ONE, permeability);
    last = {
      frequency,
      wave: {
        bulk,
        kappa: mul(bulk, plates),
        plates,
        stretch: isAcrossRings ? div(ONE, root) : root,
        weight:
          height === design.height
            ? portWeight
            : mul(portWeight, div(platesOf(skinDepth, design.height), plates)),
        portWeight,
        recession: complex(skinDepth / 2, -skinDepth / 2),
      },
    };
    return last.wave;
  };
}
