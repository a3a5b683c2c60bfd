/** What a DXF adds to the plan of a part that is stepped in height. */
import { boundsOf, loopsOf, rectangleLoop, type Loop } from '@castellan/core';
import { enclosedPorts } from './part/access';
import { heightRange, type Part } from './part/part';
import { sizeOn } from './part/pockets';
import { allOf } from './part/relief';
import { roundLength } from './part/ruler';
import { sectionLevel, sideProfile } from './part/side-profile';
import { movedLoop, type Transform } from './part/transform';

export interface SteppedLayers {
  readonly layers: ReadonlyMap<string, readonly Loop[]>;
  readonly notes: readonly string[];
  /** The highest Y that the plan and these layers take. */
  readonly top: number;
}

export function steppedLayers(part: Part): SteppedLayers {
  const { ruler, extent } = part;
  const layers = new Map<string, Loop[]>();
  if (!part.isStepped) return { layers, notes: [], top: extent.xMax };
  const { floors, ceilings } = allOf(part.reliefs);
  for (const [kind, terraces] of Object.entries({ FLOOR: floors, CEILING: ceilings }))
    for (const { at, regions } of terraces) {
      const name = `${kind}_Z${ruler.text(at)}`;
      layers.set(name, [...(layers.get(name) ?? []), ...loopsOf(regions)]);
    }
  // The side profile lies clear of the plan, a round distance up the sheet.
  const [low, high] = heightRange(part);
  const grid = roundLength(sizeOn(extent, 'x') / 2, ruler);
  const lift = (Math.ceil((extent.xMax - low) / grid) + 1) * grid;
  const up: Transform = { scale: 1, point: ({ z, x }) => ({ z, x: x + lift }), side: (side) => side };
  const lifted = (loops: readonly Loop[]): Loop[] => loops.map((loop) => movedLoop(loop, up));
  layers.set('SIDE', lifted(loopsOf(sideProfile(part))));
  if (part.process === 'milled' && !enclosedPorts(part).length)
    layers.set('SIDE_BLANK', lifted([rectangleLoop(boundsOf('z', [extent.zMin, extent.zMax], [low, high]))]));
  const notes = [
    `Layer SIDE is the side profile at Y = ${ruler.withUnit(sectionLevel(part))}. It is drawn with Z up the sheet, and Z = 0 at ${ruler.withUnit(lift)}.`,
    'Each FLOOR and CEILING layer bounds the faces at the Z in its name.',
  ];
  return { layers, notes, top: high + lift };
}
