import { complex, div, mul, scale, type Complex } from '../complex';
import { wavenumber } from '../constants';
import type { Design, Medium } from '../design/design';
import { mediumConstants, passiveRoot } from '../media/constants';
import type { Axis } from '../structure/axes';
import { effectiveSkinDepth } from './metal';

/**
 * What one frequency means to a cell of one medium, in the cell's own axes. Its field obeys
 * weight·(∂²E/∂x² + ∂²E/∂z² / stretch² + κ·E) = 0.
 */
export interface Wave {
  /** κ between perfect plates: k0²·εyy, over the weight. */
  readonly bulk: Complex;
  /** `bulk` times the factor that a lossy floor and ceiling put on μ. That factor is otherwise divided out everywhere. */
  readonly kappa: Complex;
  readonly plates: Complex;
  /** √μx in a cell along the design's z, on the branch of a passive medium. Along its x, the inverse. */
  readonly stretch: Complex;
  /** 1 in a cell along the design's z, and 1/μx along its x. */
  readonly weight: Complex;
  /** How far metal recedes: (1 − j)·δ/2, in metres. */
  readonly recession: Complex;
}

export type WaveAt = (frequency: number) => Wave;

const ONE = complex(1);

/** Every cell of the medium asks for the same frequency in turn, so the last answer is kept. */
export function wavesIn(design: Design, medium: Medium, axis: Axis): WaveAt {
  const constantsAt = mediumConstants(medium);
  const isAcrossRings = axis === 'x' && medium.splitRings !== undefined;
  let last: { frequency: number; wave: Wave } | undefined;
  return (frequency) => {
    if (last?.frequency === frequency) return last.wave;
    const skinDepth = effectiveSkinDepth(design, frequency);
    const { permittivity, permeability } = constantsAt(frequency);
    const plain = scale(permittivity, wavenumber(frequency) ** 2);
    const bulk = isAcrossRings ? mul(plain, permeability) : plain;
    const plates = complex(1 + skinDepth / design.height, -skinDepth / design.height);
    const root = passiveRoot(ONE, permeability);
    last = {
      frequency,
      wave: {
        bulk,
        kappa: mul(bulk, plates),
        plates,
        stretch: isAcrossRings ? div(ONE, root) : root,
        weight: isAcrossRings ? div(ONE, permeability) : ONE,
        recession: complex(skinDepth / 2, -skinDepth / 2),
      },
    };
    return last.wave;
  };
}
