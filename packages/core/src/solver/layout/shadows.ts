/**
 * An edge just behind an aperture casts a sharp shadow on it, which polynomials across the whole aperture resolve only
 * slowly. So the aperture is parted at the shadow into lobes, whose functions crowd towards their ends, and one smooth
 * bridge carries the field over each parting.
 */
import {
  aperturesOf,
  BRIDGE_EXPONENT,
  viewsOf,
  type Aperture,
  type Cell,
  type Face,
  type Layout,
} from './layout';

interface Shadow {
  readonly x: number;
  /** How the edge that casts it moves as metal recedes. */
  readonly shift: number;
  readonly exponent: number;
  readonly distance: number;
}

/** An edge casts a sharp shadow if it is this much closer to the aperture's plane than to the aperture's ends. */
const SHARP = 0.15;
const MOST_SHADOWS = 4;
/** As a share of the cell's width. A narrower bridge would need too many modes. */
const NARROWEST_BRIDGE = 3e-4;

/** The ends of an aperture that are metal edges. */
export function edgesOf({
  low,
  high,
  shifts,
  isEdge,
  edgeExponent = 1,
}: Aperture): Omit<Shadow, 'distance'>[] {
  return [low, high].flatMap((x, side) =>
    isEdge[side] ? [{ x, shift: shifts[side], exponent: edgeExponent }] : [],
  );
}

/** For each aperture, the nearby edges on both sides of it, nearest first. */
function edgesNear(layout: Layout): Shadow[][] {
  const [cells, { apertures }] = [viewsOf(layout), layout];
  const sides = [0, 1].map((end) => {
    const seen: Shadow[][] = apertures.map(() => []);
    for (const { ends, length, width } of end ? cells : cells.toReversed()) {
      if (length > (SHARP * width) / 2) continue;
      const found = ends[1 - end].apertures
        .flatMap((i) => [...edgesOf(apertures[i]).map((edge) => ({ ...edge, distance: 0 })), ...seen[i]])
        .map((edge) => ({ ...edge, distance: edge.distance + length }))
        .filter(({ distance }) => distance < (SHARP * width) / 2);
      for (const index of ends[end].apertures) seen[index] = found.slice(0, 4 * MOST_SHADOWS);
    }
    return seen;
  });
  return sides[0].map((after, i) => [...after, ...sides[1][i]].sort((a, b) => a.distance - b.distance));
}

function shadowsOn({ low, high }: Aperture, edges: readonly Shadow[], width: number): Shadow[] {
  const shadows: Shadow[] = [];
  for (const edge of edges) {
    const room = Math.min(edge.x - low, high - edge.x, ...shadows.map(({ x }) => Math.abs(x - edge.x)));
    const sharp = edge.distance < SHARP * room && room > NARROWEST_BRIDGE * width;
    if (sharp && shadows.length < MOST_SHADOWS) shadows.push(edge);
  }
  return shadows.sort((a, b) => a.x - b.x);
}

function parted(whole: Aperture, shadows: readonly Shadow[]): Aperture[] {
  if (shadows.length === 0) return [whole];
  const { edgeExponent = 1 } = whole;
  const [first, last] = [whole.low, whole.high].map((x, side) => ({
    x,
    shift: whole.shifts[side],
    exponent: whole.isEdge[side] ? edgeExponent : 1,
  }));
  const stops = [first, ...shadows, last];
  const lobes = stops.slice(1).map((to, i): Aperture => {
    const from = stops[i];
    const isEdge = [from === first && whole.isEdge[0], to === last && whole.isEdge[1]] as const;
    const highMirror = whole.mirror === 'symmetry' ? 'symmetry' : 'high-wall';
    return {
      low: from.x,
      high: to.x,
      shifts: [from.shift, to.shift],
      isEdge,
      isShared: [isEdge[0] && whole.isShared[0], isEdge[1] && whole.isShared[1]],
      edgeExponent: Math.min(from.exponent, to.exponent),
      mirror: from === first && !isEdge[0] ? 'low-wall' : to === last && !isEdge[1] ? highMirror : 'none',
    };
  });
  const bridges = shadows.map(({ x, shift }, i): Aperture => {
    const reach = 0.9 * Math.min(x - stops[i].x, stops[i + 2].x - x);
    const [low, high] = [x - reach, x + reach];
    return {
      low,
      high,
      shifts: [shift, shift],
      isEdge: [false, false],
      isShared: [false, false],
      edgeExponent: BRIDGE_EXPONENT,
      mirror: 'none',
    };
  });
  return [...lobes, ...bridges];
}

export function partAtShadows(layout: Layout): Layout {
  const width = layout.cells.reduce((most, cell) => Math.max(most, cell.width), 0);
  const near = edgesNear(layout);
  // A deep cell has one aperture at each end.
  const whole = new Set(layout.cells.flatMap((cell) => (cell.isDeep ? aperturesOf(cell) : [])));
  const pieces = layout.apertures.map((aperture, i) =>
    parted(aperture, whole.has(i) ? [] : shadowsOn(aperture, near[i], width)),
  );
  if (pieces.every(({ length }) => length === 1)) return layout;
  let count = 0;
  const indices = pieces.map((list) => list.map(() => count++));
  const renumbered = ([low, high]: Cell['ends']): Cell['ends'] => {
    const anew = (face: Face): Face => ({ ...face, apertures: face.apertures.flatMap((i) => indices[i]) });
    return [anew(low), anew(high)];
  };
  const cells = layout.cells.map((cell): Cell => ({
    ...cell,
    ends: renumbered(cell.ends),
    sides: renumbered(cell.sides),
  }));
  const depth = layout.depth && {
    ...layout.depth,
    rises: layout.depth.rises.flatMap((rise, i) => pieces[i].map(() => rise)),
    seams: layout.depth.seams.map((seam) => ({ ...seam, aperture: indices[seam.aperture][0] })),
  };
  return { ...layout, cells, apertures: pieces.flat(), depth };
}
