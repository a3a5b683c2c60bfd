/** Places vias along the metal of a solid-wall design, each row set back by its equivalent-wall offset. */
import type { Design } from '../design/design';
import type { PlanCircle, PlanPoint } from '../geometry';
import { axisOf, extentOf, otherAxis, outline, pointOf, type Axis, type OutlineSeptum } from '../structure';
import { gapsAlong, ruleFor, wallsOf, type Rule, type Wall } from './siw-rows';
import type { ViaRow } from './siw-width';

/** Vias in the order in which they claim their place. */
interface Candidates {
  readonly tips: PlanPoint[];
  readonly corners: PlanPoint[];
  /** Each runs from a tip or a corner to another. */
  readonly rows: PlanPoint[][];
}

const distance = (a: PlanPoint, b: PlanPoint): number => Math.hypot(a.z - b.z, a.x - b.x);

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

/** The first and last via of a wall. A port is a mirror plane for the row, so a via stands half a gap from it. */
function endsOf(wall: Wall, rule: Rule): { ends: PlanPoint[]; gaps: number } {
  const { facing, span, level, meets } = wall;
  const [from, to] = meets.map((other, end) => other?.level ?? span[end]);
  const open = meets.map((other) => Number(!other));
  const gaps = gapsAlong(wall.isSide ? to - from : Math.abs(to - from), rule, open[0] + open[1]);
  const pitch = (to - from) / (gaps + (open[0] + open[1]) / 2);
  const ends = [from + (open[0] * pitch) / 2, to - (open[1] * pitch) / 2];
  return { gaps, ends: ends.map((along) => pointOf(axisOf(facing), level, along)) };
}

/** Both faces of a thin wall, and any others in line with them, make one row with a via at each of their ends. */
function sharedRows(walls: readonly Wall[], tips: readonly PlanPoint[], rule: Rule): PlanPoint[][] {
  const along = otherAxis(axisOf(walls[0].facing));
  const rising = (a: PlanPoint, b: PlanPoint): number => a[along] - b[along];
  const stretches = walls
    .map((wall) => endsOf(wall, rule).ends.sort(rising))
    .sort(([a], [b]) => rising(a, b));
  const rows: PlanPoint[][] = [];
  for (const [from, to] of stretches) {
    const last = rows.at(-1);
    if (last?.some((point) => rising(point, from) >= 0)) last.push(from, to);
    else rows.push([from, to]);
  }
  const isTip = (point: PlanPoint): boolean => tips.some((tip) => distance(tip, point) === 0);
  return rows.flatMap((row) => {
    const stops = [...new Map(row.sort(rising).map((point) => [point[along], point])).values()];
    const roots = merged(
      stops.filter((stop) => !isTip(stop)),
      rule.closest,
    );
    const path = [...stops.filter(isTip), ...roots].sort(rising);
    return path.slice(1).map((to, i) => join(path[i], to, rule));
  });
}

function placeWalls(paths: readonly Wall[][], rule: Rule, { tips, corners, rows }: Candidates): void {
  const walls = paths.flat();
  const inLine = new Map<string, Wall[]>();
  for (const wall of walls) {
    const key = `${axisOf(wall.facing)} ${wall.level}`;
    if (wall.isTip) tips.push(mean(endsOf(wall, rule).ends));
    else if (wall.isThin) inLine.set(key, [...(inLine.get(key) ?? []), wall]);
  }
  for (const path of paths) {
    const turns = path.flatMap((wall) => {
      const { ends } = endsOf(wall, rule);
      // Each corner is listed once, by the wall that leads up to it.
      const [start, end] = wall.rises ? [0, 1] : [1, 0];
      const own = [...(wall.meets[start] ? [] : [ends[start]]), ends[end]];
      return wall.isTip ? [] : own.slice(0, wall.meets[end]?.isTip ? -1 : undefined);
    });
    corners.push(...merged(turns, rule.closest));
  }
  // A shared row stands for two faces, so it claims its places first.
  for (const line of inLine.values()) rows.push(...sharedRows(line, tips, rule));
  const plain = walls.filter(({ isThin, isTip }) => !isThin && !isTip);
  for (const wall of plain.toSorted((a, b) => Number(b.isSide) - Number(a.isSide))) {
    const { ends, gaps } = endsOf(wall, rule);
    rows.push(divided(ends[0], ends[1], gaps));
  }
}

function mean(points: readonly PlanPoint[]): PlanPoint {
  const average = (key: 'z' | 'x'): number =>
    points.reduce((sum, point) => sum + point[key], 0) / points.length;
  return { z: average('z'), x: average('x') };
}

function placeSeptum(septum: OutlineSeptum, axis: Axis, rule: Rule, { tips, rows }: Candidates): void {
  const inset = (on: Axis, by: number): number[] => {
    const [low, high] = extentOf(septum, on);
    return high - low - 2 * by < rule.closest ? [(low + high) / 2] : [low + by, high - by];
  };
  const [along, across] = [inset(axis, rule.diameter / 2), inset(otherAxis(axis), rule.offset)];
  const grid = along.map((station) => across.map((side) => pointOf(axis, station, side)));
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
  const rule = ruleFor(vias, web);
  const plan = outline(design);
  const candidates: Candidates = { tips: [], corners: [], rows: [] };
  placeWalls(wallsOf(design, rule), rule, candidates);
  for (const septum of plan.septa)
    placeSeptum(septum, axisOf(plan.spans[septum.section].heading), rule, candidates);
  const holes: PlanCircle[] = plan.posts.map(({ z, x, radius }) => ({ z, x, radius }));
  const radius = vias.diameter / 2;
  const place = (point: PlanPoint): void => {
    if (holes.every((hole) => distance(hole, point) - hole.radius + radius >= rule.closest))
      holes.push({ ...point, radius });
  };
  const { tips, corners, rows } = candidates;
  [...tips, ...corners, ...rows.flatMap((row) => row.slice(1, -1))].forEach(place);
  for (const row of rows) breaches(row, holes, rule).forEach(place);
  return holes.sort((a, b) => a.z - b.z || a.x - b.x);
}
