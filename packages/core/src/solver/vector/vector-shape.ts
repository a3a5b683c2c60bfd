/** A plain cell as the vector formulation sees it, in its own frame. */
import { complex, scale, type Complex } from '../../complex';
import { wavenumber } from '../../constants';
import type { Medium } from '../../design/design';
import { permittivityTensor } from '../../media/tensor';
import type { Axis } from '../../structure/axes';
import { basisKey, type Channel } from '../aperture/basis';
import type { Aperture } from '../layout/layout';
import type { PortMode } from '../port-modes';
import type { Kappas } from './lines';
import type { Both, VectorFace } from './unknowns';

export interface VectorEnd extends VectorFace {
  /** None on a port, whose functions are the modes that it reports. Every other mode leaves through it unseen. */
  readonly apertures: Both<Aperture> | undefined;
  /** Whether a cell of one height lies behind it. */
  readonly isSeam: boolean;
}

export interface VectorShape {
  /** The height is that of the part that is solved. */
  readonly channels: Both<Channel>;
  /** Whether the ceiling is a plane of symmetry, and no metal. */
  readonly isHalved: boolean;
  readonly length: number;
  /** None for a closed end. */
  readonly ends: readonly (VectorEnd | undefined)[];
  /** How much of each end's metal is this cell's to count: see planes.ts. */
  readonly recessions: readonly number[];
  /** The lossless relative permittivity, with z along the cell. */
  readonly tensor: readonly (readonly number[])[];
  readonly lossTangent: number;
  readonly portModes: readonly PortMode[];
  readonly highestFrequency: number;
  readonly accuracy: number;
}

/** What all the cells of a design share at one frequency. */
export interface Metal {
  /** (1 − j)·δ/2, in metres. */
  readonly recession: Complex;
  /** The system is divided by the design's height, and multiplied by what lossy plates that far apart put on μ. */
  readonly plates: Complex;
  /** The inverse of that height, or twice it where only the lower half is solved. */
  readonly share: number;
}

export const isPortEnd = (end: VectorEnd | undefined): boolean => end !== undefined && !end.apertures;

export function tensorAlong(medium: Medium, axis: Axis): number[][] {
  const tensor = permittivityTensor(medium);
  return axis === 'z' ? tensor : tensor.map((row) => row.toReversed()).reverse();
}

export const largestPermittivity = ({ tensor }: Pick<VectorShape, 'tensor'>): number =>
  Math.max(...tensor.map((row, i) => row[i]));

/** From the tensor's diagonal. */
export function kappasOf(
  { tensor, lossTangent }: Pick<VectorShape, 'tensor' | 'lossTangent'>,
  frequency: number,
): Kappas {
  const unit = scale(complex(1, -lossTangent), wavenumber(frequency) ** 2);
  const x = tensor[0][0];
  const y = tensor[1][1];
  const z = tensor[2][2];
  return {
    along: [scale(unit, x), scale(unit, y), scale(unit, z)],
    isIsotropic: Math.abs(x - y) + Math.abs(z - y) < 1e-12 * y,
  };
}

export function vectorKey({
  channels,
  length,
  ends,
  recessions,
  tensor,
  lossTangent,
}: VectorShape): number[] {
  const key = [
    -1,
    length,
    channels[0].width,
    channels[1].width,
    lossTangent,
    ...recessions,
    ...tensor[0],
    ...tensor[1],
    ...tensor[2],
  ];
  for (const end of ends) {
    key.push(end ? Number(end.hasEx) + 2 * Number(end.isSeam) + 4 * Number(isPortEnd(end)) : -1);
    for (const basis of end?.bases ?? []) key.push(...basisKey(basis));
    for (const aperture of end?.apertures ?? []) key.push(...aperture.isEdge.map(Number));
  }
  return key;
}
