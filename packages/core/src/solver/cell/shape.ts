import type { Post } from '../../design/design';
import { basisKey, basisOf, type Basis, type Channel } from '../aperture/basis';
import { filletConductor, isOnSymmetryPlane, postConductor, type Conductor } from '../conductor/nodes';
import type { Aperture, Cell, Fillet } from '../layout/layout';
import type { ViewPlan } from '../plan';

/** All that a cell's set-up depends on, in the cell's own frame. */
export interface CellShape extends Channel, ViewPlan {
  readonly length: number;
  /** The bases on each end's face. A port has no face. */
  readonly faces: readonly (readonly Basis[] | undefined)[];
  readonly posts: readonly Post[];
  readonly fillets: readonly Fillet[];
  /** How many modes each port reports. */
  readonly portModes: number;
  readonly accuracy: number;
  /** A junction's side view has the junction's own nodes, and leaves what they see of each other to it. */
  readonly isSideView: boolean;
}

/** What the shapes of all cells share. */
export interface Expansion {
  readonly apertures: readonly Aperture[];
  /** In each aperture. */
  readonly functions: readonly number[];
  readonly portModes: number;
  readonly accuracy: number;
}

/** A cell's shape after all its metal recedes by `recession` metres. */
export function shapeOf(
  { low, width, halved, length, ends, sides, posts, fillets }: Cell,
  { resonantModes, cornerModes, lowModes, tailModes, nodes }: ViewPlan,
  { apertures, functions, portModes, accuracy }: Expansion,
  recession = 0,
  isSideView = false,
): CellShape {
  const [toWall, toStart] = [sides[0].recession * recession, ends[0].recession * recession];
  return {
    width: width + (sides[0].recession + sides[1].recession) * recession,
    halved,
    length: length + (ends[0].recession + ends[1].recession) * recession,
    faces: ends.map((end) =>
      end.isPort
        ? undefined
        : end.apertures.map((i) => basisOf(apertures[i], functions[i], low, recession, toWall)),
    ),
    posts: posts.map(({ x, z, radius }) => ({ x: x + toWall, z: z + toStart, radius: radius - recession })),
    fillets: fillets.map(({ side, end, radius }) => ({ side, end, radius: radius + recession })),
    resonantModes,
    cornerModes,
    lowModes,
    tailModes,
    nodes,
    portModes,
    accuracy,
    isSideView,
  };
}

export function shapeKey(shape: CellShape): number[] {
  const key = [
    shape.length,
    shape.width,
    Number(shape.halved),
    shape.lowModes,
    shape.tailModes,
    ...shape.nodes,
  ];
  for (const face of shape.faces) {
    key.push(face?.length ?? -1);
    for (const basis of face ?? []) key.push(...basisKey(basis));
  }
  for (const { x, z, radius } of shape.posts) key.push(x, z, radius);
  for (const { side, end, radius } of shape.fillets) key.push(side, end, radius);
  return key;
}

/** The posts, then the fillets. */
export function conductorsOf(shape: CellShape): Conductor[] {
  const { posts, fillets, nodes, width, length } = shape;
  if (shape.isSideView) {
    const junction = {
      ...shape,
      width: length,
      length: width,
      posts: posts.map(({ x, z, radius }) => ({ x: z, z: x, radius })),
      fillets: fillets.map(({ side, end, radius }) => ({ side: end, end: side, radius })),
      isSideView: false,
    };
    return conductorsOf(junction).map((conductor) => ({
      ...conductor,
      nodes: conductor.nodes.map(({ x, z, alongZ }) => ({ x: z, z: x, alongZ: 1 - alongZ })),
    }));
  }
  return [
    ...posts.map((post, i) => postConductor(post, nodes[i], isOnSymmetryPlane(shape, post))),
    ...fillets.map((fillet, i) => filletConductor(fillet, nodes[posts.length + i], width, length)),
  ];
}
