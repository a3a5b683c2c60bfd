/**
 * A sum over all the cosine modes along one direction, Σ W(k)·c·cᵀ, as a rule with two dozen nodes. W is any smooth
 * function, and c holds a mode's overlaps with the functions on a cell's two ends.
 * The first modes are nodes of their own. The next hundred or so are shared out among Chebyshev nodes in ln k. They
 * taper off into an integral, in which only the part of c·cᵀ that does not oscillate is left. So no mode is left out,
 * and a double sum over both directions takes some hundreds of terms, where it would have taken a million.
 */
import { LARGE_ARGUMENT } from '../../numeric/bessel';
import { gaussLegendre, type Rule } from '../../numeric/quadrature';
import { COINCIDENT } from '../../structure/structure';
import { degreeOf, modeAmplitude, type Basis, type Channel } from '../aperture/basis';
import { taper, triangle } from '../cell/set-up';
import { modeStep } from '../layout/layout';
import { cosineAmplitude, cosineWavenumber, profileCount, Profiles } from './profiles';

export interface Spectrum {
  /** The count of functions, and where those of the high end start. */
  readonly size: number;
  readonly split: number;
  readonly wavenumbers: Float64Array;
  /** The overlaps of the first nodes, which are single modes, as [node][function]. */
  readonly exact: readonly Float64Array[];
  /** Each node's c·cᵀ, as [pair][node], with the pairs in a lower triangle. */
  readonly products: Float64Array;
  /** For the low and the high wall: each node's c times the mode's value there, as [node][function]. */
  readonly walls: readonly Float64Array[];
}

export interface SpectrumRequest {
  readonly channel: Channel;
  /** On the cell's two ends, and the distance between them. */
  readonly bases: readonly (Basis | undefined)[];
  readonly length: number;
  /** Modes below this wavenumber, and at least this many, are nodes of their own. */
  readonly exactBelow: number;
  readonly leastExact: number;
  readonly accuracy: number;
}

export const pairIndex = (a: number, b: number): number => (a < b ? triangle(b) + a : triangle(a) + b);

/** The taper must span this many radians of the slowest oscillation, for each factor of e in the accuracy. */
const TAPER_RADIANS = 1.6;
/** Bounds the work for a tiny step. What is then misplaced is under 1e-5 of the sum. */
const MOST_MODES = 8000;
/** The W of a cell is smooth within this distance of the real axis of ln k. */
const SMOOTH_STRIP = 1.4;
const TAPER_RULE = gaussLegendre(7);
const tailRules = new Map<number, Rule>();

interface Edge {
  readonly face: number;
  readonly end: number;
  readonly x: number;
}

function edgesOf(bases: SpectrumRequest['bases']): Edge[] {
  return bases.flatMap((basis, face) => {
    if (basis?.kind !== 'edge') return [];
    const ends = basis.mirror === 'none' ? [0, 1] : [basis.mirror === 'low-wall' ? 1 : 0];
    return ends.map((end) => ({ face, end, x: basis.centre + (end ? 1 : -1) * basis.halfWidth }));
  });
}

/** Where the modes have tapered off. Half way there, each overlap is in its asymptotic form and has many turns to make. */
function reachOf(
  { channel, bases, length, accuracy }: SpectrumRequest,
  edges: readonly Edge[],
  lowest: number,
): number {
  const digits = -Math.log(accuracy);
  let start = 1.5 * lowest;
  for (const basis of bases) {
    if (basis?.kind === 'modal')
      start = Math.max(start, cosineWavenumber(channel, profileCount(channel, basis)));
    else if (basis)
      start = Math.max(start, Math.max(LARGE_ARGUMENT, 1.5 * degreeOf(basis, basis.count)) / basis.halfWidth);
  }
  const gaps = edges.flatMap((a) => [
    2 * a.x,
    2 * (channel.width - a.x),
    // What crosses the cell has died away if it is long.
    ...edges.map((b) =>
      a.face === b.face || a.x === b.x
        ? Math.abs(a.x - b.x)
        : Math.max(Math.abs(a.x - b.x), TAPER_RADIANS * length),
    ),
  ]);
  const nearest = Math.min(...gaps.filter((gap) => gap > 100 * COINCIDENT * channel.width));
  return Math.max(
    2 * start,
    Math.min((2 * TAPER_RADIANS * digits) / nearest, cosineWavenumber(channel, MOST_MODES)),
  );
}

/** Chebyshev nodes in ln k, and a function that writes their Lagrange polynomials at any k. */
function panelOf(
  from: number,
  to: number,
  accuracy: number,
): { nodes: number[]; shareOut(k: number, out: Float64Array): void } {
  const [middle, half] = [Math.log(from * to) / 2, Math.log(to / from) / 2];
  const count = Math.ceil((-Math.log(accuracy) - 4) / Math.asinh(SMOOTH_STRIP / half));
  const angles = Array.from({ length: count }, (_, i) => ((i + 0.5) * Math.PI) / count);
  const places = angles.map((angle) => middle - half * Math.cos(angle));
  const weights = angles.map((angle, i) => (i & 1 ? -1 : 1) * Math.sin(angle));
  const nodes = places.map(Math.exp);
  return {
    nodes,
    shareOut(k, out) {
      const place = Math.log(k);
      let sum = 0;
      for (let i = 0; i < count; i++) sum += out[i] = weights[i] / (place - places[i] || 1e-30);
      for (let i = 0; i < count; i++) out[i] /= sum;
    },
  };
}

export function spectrumOf(request: SpectrumRequest): Spectrum {
  const { channel, bases, exactBelow, leastExact, accuracy } = request;
  const faces = bases.map((basis) => basis && new Profiles(channel, basis));
  const split = faces[0]?.count ?? 0;
  const size = split + (faces[1]?.count ?? 0);
  const edges = edgesOf(bases);
  let exactCount = Math.max(...faces.map((face) => face?.count ?? 0));
  if (edges.length > 0)
    for (exactCount = Math.max(2, leastExact); cosineWavenumber(channel, exactCount) < exactBelow;)
      exactCount++;

  const lowest = cosineWavenumber(channel, exactCount);
  const reach = edges.length > 0 ? reachOf(request, edges, lowest) : 0;
  const panel = reach ? panelOf(lowest, reach, accuracy) : undefined;
  const tailCount = reach ? Math.ceil(-0.6 * Math.log(accuracy)) : 0;
  if (!tailRules.has(tailCount)) tailRules.set(tailCount, gaussLegendre(tailCount));
  const tail = tailRules.get(tailCount)!;
  // In u = (reach/k)^(1/3), the powers of k that a square corner gives are polynomials.
  const wavenumbers = Float64Array.from([
    ...Array.from({ length: exactCount }, (_, mode) => cosineWavenumber(channel, mode)),
    ...(panel?.nodes ?? []),
    ...tail.nodes.map((u) => reach / u ** 3),
  ]);

  const nodes = wavenumbers.length;
  const products = new Float64Array(triangle(size) * nodes);
  const walls = [new Float64Array(nodes * size), new Float64Array(nodes * size)];
  const shares = new Float64Array(panel?.nodes.length ?? 0);
  const whole = Float64Array.of(1);
  const addProduct = (c: Float64Array, weight: number, first: number, parts: Float64Array): void => {
    for (let a = 0; a < size; a++) {
      const left = weight * c[a];
      if (left === 0) continue;
      for (let b = 0, at = triangle(a) * nodes + first; b <= a; b++, at += nodes) {
        const product = left * c[b];
        if (product !== 0) for (let i = 0; i < parts.length; i++) products[at + i] += product * parts[i];
      }
    }
  };
  const addToWall = (
    wall: number,
    c: Float64Array,
    weight: number,
    first: number,
    parts: Float64Array,
  ): void => {
    for (let i = 0; i < parts.length; i++)
      for (let a = 0; a < size; a++) walls[wall][(first + i) * size + a] += weight * parts[i] * c[a];
  };

  const exact: Float64Array[] = [];
  const c = new Float64Array(size);
  for (let mode = 0; mode < exactCount || cosineWavenumber(channel, mode) < reach; mode++) {
    const k = cosineWavenumber(channel, mode);
    faces.forEach((face, end) => face?.overlaps(mode, c, end * split));
    const isExact = mode < exactCount;
    if (isExact) exact.push(c.slice());
    else panel!.shareOut(k, shares);
    const [weight, first, parts] = isExact ? [1, mode, whole] : [taper(k / reach), exactCount, shares];
    addProduct(c, weight, first, parts);
    addToWall(0, c, weight * cosineAmplitude(channel, mode), first, parts);
    addToWall(1, c, weight * cosineAmplitude(channel, mode) * (mode & 1 ? -1 : 1), first, parts);
  }

  // Edges that the modes so far cannot tell apart, or tell from a wall, act as one.
  const groups: Edge[][] = [];
  for (const edge of edges) {
    const group = groups.find(([other]) => Math.abs(other.x - edge.x) * reach < 1);
    if (group) group.push(edge);
    else groups.push([edge]);
  }
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  const addSmoothPart = (k: number, width: number, first: number, parts: Float64Array): void => {
    const modes = (width * channel.width) / Math.PI / modeStep(channel);
    for (const group of groups) {
      re.fill(0);
      im.fill(0);
      for (const { face, end } of group) faces[face]!.envelopes(k, end, re, im, face * split);
      const wall = [group[0].x, channel.width - group[0].x].findIndex((gap) => 2 * gap * reach < 1);
      addProduct(im, wall < 0 ? modes / 2 : modes, first, parts);
      if (wall < 0) addProduct(re, modes / 2, first, parts);
      else addToWall(wall, im, modes * modeAmplitude(channel), first, parts);
    }
  };
  if (panel) {
    TAPER_RULE.nodes.forEach((node, i) => {
      const fraction = (1 + node) / 2;
      panel.shareOut(fraction * reach, shares);
      addSmoothPart(
        fraction * reach,
        ((1 - taper(fraction)) * TAPER_RULE.weights[i] * reach) / 2,
        exactCount,
        shares,
      );
    });
  }
  tail.nodes.forEach((u, i) =>
    addSmoothPart(reach / u ** 3, (3 * reach * tail.weights[i]) / u ** 4, nodes - tailCount + i, whole),
  );
  return { size, split, wavenumbers, exact, products, walls };
}
