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
import { Tally } from './tally';

export interface Spectrum {
  /** The count of functions, and where those of the high end start. */
  readonly size: number;
  readonly split: number;
  readonly wavenumbers: Float64Array;
  /** The overlaps of the first nodes, which are single modes, as [node][function]. */
  readonly exact: readonly Float64Array[];
  /** Each node's c·cᵀ, as [pair][node], with the pairs in a lower triangle. */
  readonly products: Float64Array;
  /** For the low and the high wall: each node's c times the mode's value there, as [function][node]. None without metal loss. */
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
  readonly needsWalls?: boolean;
}

export const pairIndex = (a: number, b: number): number => (a < b ? triangle(b) + a : triangle(a) + b);

/** The taper must span this many radians of the slowest oscillation, for each factor of e in the accuracy. */
const TAPER_RADIANS = 1.6;
/** Bounds the work for a tiny step. What is then misplaced is under 1e-5 of the sum. */
const MOST_MODES = 8000;
/** The W of a cell is smooth within this distance of the real axis of ln k. */
const SMOOTH_STRIP = 1.4;
/** The modes on the panel are a small part of the sum, and its errors swing both ways, so it needs fewer digits. */
const SPARED_DIGITS = 4;
const TAIL_NODES_PER_DIGIT = 0.6;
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

/** Chebyshev nodes in ln k. */
class Panel {
  readonly wavenumbers: number[] = [];
  private readonly places: number[] = [];
  private readonly weights: number[] = [];
  private readonly shares: Float64Array;

  constructor(from: number, to: number, count: number) {
    for (let i = 0; i < count; i++) {
      const angle = ((i + 0.5) * Math.PI) / count;
      this.places.push((Math.log(from * to) - Math.log(to / from) * Math.cos(angle)) / 2);
      this.weights.push((i & 1 ? -1 : 1) * Math.sin(angle));
      this.wavenumbers.push(Math.exp(this.places[i]));
    }
    this.shares = new Float64Array(count);
  }

  /** Each node's Lagrange polynomial at k. The next call overwrites them. */
  sharesAt(k: number): Float64Array {
    const { shares, places, weights } = this;
    const place = Math.log(k);
    let sum = 0;
    for (let i = 0; i < shares.length; i++) sum += shares[i] = weights[i] / (place - places[i] || 1e-30);
    for (let i = 0; i < shares.length; i++) shares[i] /= sum;
    return shares;
  }
}

/** Far up, a run of modes this wide is first gathered on so many nodes of its own, which errs by 1e-7 of it. */
const BATCH = { ratio: 1.12, nodes: 4, fromMode: 100 };
const WHOLE = Float64Array.of(1);

/** Edges that modes up to `reach` cannot tell apart act as one. */
function grouped(edges: readonly Edge[], reach: number): Edge[][] {
  const groups: Edge[][] = [];
  for (const edge of edges) {
    const group = groups.find(([other]) => Math.abs(other.x - edge.x) * reach < 1);
    if (group) group.push(edge);
    else groups.push([edge]);
  }
  return groups;
}

export function spectrumOf(request: SpectrumRequest): Spectrum {
  const { channel, bases, exactBelow, leastExact, accuracy, needsWalls } = request;
  const faces = bases.map((basis) => basis && new Profiles(channel, basis));
  const split = faces[0]?.count ?? 0;
  const size = split + (faces[1]?.count ?? 0);
  const edges = edgesOf(bases);
  let exactCount = Math.max(...faces.map((face) => face?.count ?? 0));
  if (edges.length > 0)
    for (exactCount = Math.max(2, leastExact); cosineWavenumber(channel, exactCount) < exactBelow;)
      exactCount++;

  const [lowest, digits] = [cosineWavenumber(channel, exactCount), -Math.log(accuracy)];
  const reach = edges.length > 0 ? reachOf(request, edges, lowest) : 0;
  const panel = new Panel(
    lowest,
    reach,
    reach && Math.ceil((digits - SPARED_DIGITS) / Math.asinh((2 * SMOOTH_STRIP) / Math.log(reach / lowest))),
  );
  const tailCount = reach && Math.ceil(TAIL_NODES_PER_DIGIT * digits);
  if (!tailRules.has(tailCount)) tailRules.set(tailCount, gaussLegendre(tailCount));
  const tail = tailRules.get(tailCount)!;
  const wavenumbers = new Float64Array(exactCount + panel.wavenumbers.length + tailCount);
  for (let mode = 0; mode < exactCount; mode++) wavenumbers[mode] = cosineWavenumber(channel, mode);
  wavenumbers.set(panel.wavenumbers, exactCount);
  const tally = new Tally(size, wavenumbers.length);

  const c = new Float64Array(size);
  const addMode = (
    target: Tally,
    mode: number,
    weight: number,
    first: number,
    shares: Float64Array,
  ): void => {
    faces[0]?.overlaps(mode, c, 0);
    faces[1]?.overlaps(mode, c, split);
    target.addProduct(c, weight, first, shares);
    for (let wall = 0; wall < 2 && needsWalls; wall++)
      target.addToWall(
        wall,
        c,
        weight * cosineAmplitude(channel, mode) * (wall & mode ? -1 : 1),
        first,
        shares,
      );
  };
  const exact: Float64Array[] = [];
  let mode = 0;
  for (; mode < exactCount; mode++) {
    addMode(tally, mode, 1, mode, WHOLE);
    exact.push(c.slice());
  }
  for (let k = lowest; k < reach && mode < BATCH.fromMode; k = cosineWavenumber(channel, ++mode))
    addMode(tally, mode, taper(k / reach), exactCount, panel.sharesAt(k));
  for (let k = cosineWavenumber(channel, mode), batch: Tally | undefined; k < reach;) {
    const top = Math.min(BATCH.ratio * k, reach);
    const near = new Panel(k, BATCH.ratio * k, BATCH.nodes);
    batch ??= new Tally(size, BATCH.nodes);
    for (; k < top; k = cosineWavenumber(channel, ++mode))
      addMode(batch, mode, taper(k / reach), 0, near.sharesAt(k));
    near.wavenumbers.forEach((own, node) => tally.takeFrom(batch!, node, exactCount, panel.sharesAt(own)));
  }

  const [re, im, groups] = [new Float64Array(size), new Float64Array(size), grouped(edges, reach)];
  const addSmoothPart = (k: number, width: number, first: number, shares: Float64Array): void => {
    const modes = (width * channel.width) / Math.PI / modeStep(channel);
    for (const group of groups) {
      re.fill(0);
      im.fill(0);
      for (const { face, end } of group) faces[face]!.envelopes(k, end, re, im, face * split);
      // An edge on a wall is in step with its own image.
      const wall = 2 * group[0].x * reach < 1 ? 0 : 2 * (channel.width - group[0].x) * reach < 1 ? 1 : -1;
      tally.addProduct(im, wall < 0 ? modes / 2 : modes, first, shares);
      if (wall < 0) tally.addProduct(re, modes / 2, first, shares);
      else if (needsWalls) tally.addToWall(wall, im, modes * modeAmplitude(channel), first, shares);
    }
  };
  for (let i = 0; i < TAPER_RULE.nodes.length && reach > 0; i++) {
    const fraction = (1 + TAPER_RULE.nodes[i]) / 2;
    const width = ((1 - taper(fraction)) * TAPER_RULE.weights[i] * reach) / 2;
    addSmoothPart(fraction * reach, width, exactCount, panel.sharesAt(fraction * reach));
  }
  // In u = (reach/k)^(1/3), the powers of k that a square corner gives are polynomials.
  tail.nodes.forEach((u, i) => {
    const node = wavenumbers.length - tailCount + i;
    wavenumbers[node] = reach / (u * u * u);
    addSmoothPart(wavenumbers[node], (3 * wavenumbers[node] * tail.weights[i]) / u, node, WHOLE);
  });
  return { size, split, wavenumbers, exact, products: tally.products, walls: tally.walls };
}
