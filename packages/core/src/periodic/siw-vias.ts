/** Places vias along the metal of a solid-wall design, each row set back by its equivalent-wall offset. */
import type { Design } from '../design/design';
import type { PlanCircle, PlanPoint } from '../geometry';
import { outline, type Outline, type OutlineSeptum } from '../structure';
import { viaWalledSections } from './siw-walls';
import { viaWallOffset, type ViaRow } from './siw-width';

interface Rule extends ViaRow {
  /** The least distance between the centres of two vias. */
  readonly closest: number;
  readonly offset: number;
}

/** Vias in the order in which they claim their place. */
interface Candidates {
  readonly tips: PlanPoint[];
  readonly corners: PlanPoint[];
  /** Each runs from a tip or a corner to another. */
  readonly rows: PlanPoint[][];
}

/** A straight stretch of one side wall. `depth` is its x on the high side, and -x on the low side. */
interface Run {
  readonly zMin: number;
  readonly zMax: number;
  readonly depth: number;
  readonly fenced: boolean;
}

const distance = (a: PlanPoint, b: PlanPoint): number => Math.hypot(a.z - b.z, a.x - b.x);

/** The number of equal gaps, none above the pitch if the web allows. `halves` ends are half a gap from a port. */
function gapsAlong(length: number, rule: Rule, halves = 0): number {
  const gaps = Math.max(halves ? 0 : 1, Math.ceil(length / rule.pitch - halves / 2 - 1e-9));
  return gaps > 1 && length / (gaps + halves / 2) < rule.closest ? gaps - 1 : gaps;
}

function divided(from: PlanPoint, to: PlanPoint, gaps: number): PlanPoint[] {
  const inner = Array.from({ length: Math.max(0, gaps - 1) }, (_, i) => ({
    z: from.z + ((to.z - from.z) * (i + 1)) / gaps,
    x: from.x + ((to.x - from.x) * (i + 1)) / gaps,
  }));
  return [from, ...inner, to];
}

function join(from: PlanPoint, to: PlanPoint, rule: Rule): PlanPoint[] {
  return divided(from, to, gapsAlong(distance(from, to), rule));
}

function runsOf(design: Design, plan: Outline, side: number): Run[] {
  const runs: Run[] = [];
  const walled = viaWalledSections(design);
  plan.spans.forEach(({ zMin, zMax, xMin, xMax }, i) => {
    const run = { zMin, zMax, depth: side > 0 ? xMax : -xMin, fenced: walled[i] };
    const last = runs.at(-1);
    const extending = last?.depth === run.depth && last.fenced === run.fenced;
    if (extending) runs[runs.length - 1] = { ...last, zMax };
    else runs.push(run);
  });
  const isLeaf = (i: number): boolean => runs[i].depth < Math.min(runs[i - 1]?.depth, runs[i + 1]?.depth);
  return runs.filter((run, i) => run.zMax > run.zMin || isLeaf(i));
}

/** Where the row across each junction lies: inside the metal, or down the middle of an iris too thin for two rows. */
function crossRows(runs: readonly Run[], rule: Rule): { stations: number[]; thin: boolean[] } {
  const stations = runs.map((run, i) =>
    i === 0 || run.fenced || runs[i - 1].fenced
      ? run.zMin
      : run.zMin + rule.offset * Math.sign(runs[i - 1].depth - run.depth),
  );
  stations.push(runs.at(-1)!.zMax);
  const thin = runs.map(
    ({ depth, fenced }, i) =>
      !fenced &&
      depth < Math.min(runs[i - 1]?.depth, runs[i + 1]?.depth) &&
      stations[i + 1] - stations[i] < rule.closest,
  );
  runs.forEach(({ zMin, zMax }, i) => {
    if (thin[i]) stations[i] = stations[i + 1] = (zMin + zMax) / 2;
  });
  return { stations, thin };
}

function placeWall(
  runs: readonly Run[],
  side: number,
  rule: Rule,
  { tips, corners, rows }: Candidates,
): void {
  const { stations, thin } = crossRows(runs, rule);
  const isOpen = (i: number): boolean => !runs[i] || runs[i].fenced;
  const ends = runs.map(({ depth, fenced }, i): PlanPoint[] => {
    if (fenced) return [];
    if (thin[i]) return [{ z: stations[i], x: side * (depth + rule.diameter / 2) }];
    // A port is a mirror plane for the row, so the first via stands half a gap from it.
    const [before, after] = [Number(isOpen(i - 1)), Number(isOpen(i + 1))];
    const length = stations[i + 1] - stations[i];
    const gaps = gapsAlong(length, rule, before + after);
    const pitch = length / (gaps + (before + after) / 2);
    const offset = pitch >= rule.closest ? viaWallOffset({ diameter: rule.diameter, pitch }) : rule.offset;
    const from = { z: stations[i] + (before * pitch) / 2, x: side * (depth + offset) };
    const to = { z: stations[i + 1] - (after * pitch) / 2, x: from.x };
    corners.push(from, to);
    rows.push(divided(from, to, gaps));
    return [from, to];
  });
  ends.forEach(([first], i) => {
    const previous = ends[i - 1]?.at(-1);
    if (thin[i]) {
      const roots = [previous, ends[i + 1][0]]
        .flatMap((root) => root ?? [])
        .sort((a, b) => side * (a.x - b.x));
      const level = roots.length === 2 && distance(roots[0], roots[1]) < rule.closest;
      const row = [first, ...(level ? [mean(roots)] : roots)];
      tips.push(first);
      row.slice(1).forEach((to, k) => rows.push(join(row[k], to, rule)));
    } else if (previous && first && !thin[i - 1]) rows.push(join(previous, first, rule));
  });
}

function mean(points: readonly PlanPoint[]): PlanPoint {
  const average = (key: 'z' | 'x'): number =>
    points.reduce((sum, point) => sum + point[key], 0) / points.length;
  return { z: average('z'), x: average('x') };
}

function placeSeptum(
  { zMin, zMax, xMin, xMax }: OutlineSeptum,
  rule: Rule,
  { tips, rows }: Candidates,
): void {
  const inset = (low: number, high: number, by: number): number[] =>
    high - low - 2 * by < rule.closest ? [(low + high) / 2] : [low + by, high - by];
  const [along, across] = [inset(zMin, zMax, rule.diameter / 2), inset(xMin, xMax, rule.offset)];
  const grid = along.map((z) => across.map((x) => ({ z, x })));
  tips.push(...grid.flat());
  for (const [from, to] of [...grid, ...across.map((_, k) => grid.map((row) => row[k]))])
    if (to) rows.push(join(from, to, rule));
}

/** Corners that would crowd each other become one via between them. */
function merged(corners: readonly PlanPoint[], closest: number): PlanPoint[] {
  const groups: PlanPoint[][] = [];
  for (const corner of corners) {
    const last = groups.at(-1);
    if (last && distance(last[0], corner) < closest) last.push(corner);
    else groups.push([corner]);
  }
  return groups.map(mean);
}

/** Points that would close the gaps left in a row where a via gave way to a neighbour that is not quite in its place. */
function breaches(row: readonly PlanPoint[], holes: readonly PlanPoint[], rule: Rule): PlanPoint[] {
  const standIns = row.map((point) =>
    holes.reduce((a, b) => (distance(b, point) < distance(a, point) ? b : a)),
  );
  return standIns.slice(1).flatMap((to, i) => join(standIns[i], to, rule).slice(1, -1));
}

/** Every hole of the via version, the design's own posts included. No new via leaves less than `web` beside it. */
export function placeVias(design: Design, vias: ViaRow, web: number): PlanCircle[] {
  const rule = { ...vias, closest: (vias.diameter + web) * (1 - 1e-9), offset: viaWallOffset(vias) };
  const plan = outline(design);
  const candidates: Candidates = { tips: [], corners: [], rows: [] };
  for (const side of [-1, 1]) placeWall(runsOf(design, plan, side), side, rule, candidates);
  for (const septum of plan.septa) placeSeptum(septum, rule, candidates);
  const holes: PlanCircle[] = plan.posts.map(({ z, x, radius }) => ({ z, x, radius }));
  const radius = vias.diameter / 2;
  const place = (point: PlanPoint): void => {
    if (holes.every((hole) => distance(hole, point) - hole.radius + radius >= rule.closest))
      holes.push({ ...point, radius });
  };
  const { tips, corners, rows } = candidates;
  [...tips, ...merged(corners, rule.closest), ...rows.flatMap((row) => row.slice(1, -1))].forEach(place);
  for (const row of rows) breaches(row, holes, rule).forEach(place);
  return holes.sort((a, b) => a.z - b.z || a.x - b.x);
}
