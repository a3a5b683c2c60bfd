/** From a deep cell of the layout to its model. */
import { complex } from '../../complex';
import type { Design } from '../../design/design';
import { basisOf, type Basis } from '../aperture/basis';
import type { CellModel } from '../cell/cell-model';
import { CrystalCell } from '../crystal/crystal-cell';
import type { Demand } from '../demand';
import { elevationOf, modeStep, type Face, type Layout } from '../layout/layout';
import { effectiveSkinDepth } from '../metal';
import type { Plan } from '../plan';
import { platesOf } from '../wave';
import { VectorCell } from './vector-cell';
import { tensorAlong, type Metal, type VectorEnd, type VectorShape } from './vector-shape';

export function vectorShapeOf(
  layout: Layout,
  plan: Plan,
  { portModes, highestFrequency }: Demand,
  index: number,
): VectorShape {
  const [cell, depth, sizes] = [layout.cells[index], layout.depth!, plan.depth!];
  const elevation = elevationOf(cell, depth);
  const modal = (count: number): Basis => ({ kind: 'modal', count });
  const endOf = ({ isPort, apertures: [i] }: Face): VectorEnd | undefined => {
    if (isPort) {
      const across = Math.max(...portModes.map(({ m }) => Math.ceil(m / modeStep(cell))));
      const up = Math.max(...portModes.map(({ n }) => (depth.isHalved ? n / 2 : n)));
      return {
        bases: [modal(across), modal(up)],
        hasEx: sizes.cellHasEx[index],
        apertures: undefined,
        isSeam: false,
      };
    }
    if (i === undefined) return undefined;
    return {
      bases: [
        basisOf(layout.apertures[i], plan.functions[i], cell.low),
        basisOf(sizes.rises[i], sizes.functions[i], elevation.low),
      ],
      hasEx: sizes.hasEx[i],
      apertures: [layout.apertures[i], sizes.rises[i]],
      isSeam: depth.seams.some(({ aperture }) => aperture === i),
    };
  };
  return {
    channels: [
      { width: cell.width, halved: cell.halved },
      { width: elevation.width, halved: false },
    ],
    isHalved: depth.isHalved,
    length: cell.length,
    ends: cell.ends.map(endOf),
    recessions: cell.ends.map(({ recession }) => (layout.isLossy ? recession : 0)),
    tensor: tensorAlong(cell.medium, cell.axis),
    lossTangent: cell.medium.lossTangent ?? 0,
    portModes,
    highestFrequency,
    accuracy: plan.accuracy,
  };
}

export function deepModelOf(design: Design, shape: VectorShape, isCrystal: boolean): CellModel {
  const share = (shape.isHalved ? 2 : 1) / design.height;
  const metalAt = (frequency: number): Metal => {
    const skinDepth = effectiveSkinDepth(design, frequency);
    return {
      recession: complex(skinDepth / 2, -skinDepth / 2),
      plates: platesOf(skinDepth, design.height),
      share,
    };
  };
  return new (isCrystal ? CrystalCell : VectorCell)(shape, metalAt, design.wallConductivity !== undefined);
}
