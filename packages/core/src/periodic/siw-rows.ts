/** The line on which the vias of each metal wall stand. */
import type { Design } from '../design/design';
import { loopsOf, type Edge, type Loop } from '../geometry';
import { intersect, subtract } from '../geometry/intervals';
import {
  axisOf,
  edgeOfFace,
  faceOfBounds,
  faceOfEdge,
  otherAxis,
  outline,
  signOf,
  turned,
  type Outline,
  type PlanFace,
} from '../structure';
import { viaWalledSections } from './siw-walls';
import { viaWallOffset, type ViaRow } from './siw-width';

export interface Rule extends ViaRow {
  /** The least distance between the centres of two vias. */
  readonly closest: number;
  readonly offset: number;
}

/** A straight stretch of metal. It faces out of the field. */
export interface Wall extends PlanFace {
  /** Whether its path goes up its span. */
  readonly rises: boolean;
  /** Whether it runs along a guide, whose width it sets. */
  readonly isSide: boolean;
  /** The walls at its low and high end. There is none at a port, or where the design's own vias take over. */
  readonly meets: [Wall | undefined, Wall | undefined];
  /** Where its row lies, on the axis that it faces along. */
  level: number;
  /** It shares one row with the far face of its metal. */
  isThin: boolean;
  /** It is the free end of such a row, and has one via. */
  isTip: boolean;
}

/** As a share of the pitch: the length given to an infinitely thin iris, so that it has two faces and a tip. */
const SHEET_THICKNESS = 1e-7;

export function ruleFor(vias: ViaRow, web: number): Rule {
  return { ...vias, closest: (vias.diameter + web) * (1 - 1e-9), offset: viaWallOffset(vias) };
}

/** The number of equal gaps, none above the pitch if the web allows. `halves` ends are half a gap from a port. */
export function gapsAlong(length: number, rule: Rule, halves = 0): number {
  const gaps = Math.max(halves ? 0 : 1, Math.ceil(length / rule.pitch - halves / 2 - 1e-9));
  return gaps > 1 && length / (gaps + halves / 2) < rule.closest ? gaps - 1 : gaps;
}

/** The plan with sharp corners and no septa, which get their vias by another rule. */
function wallPlan(design: Design, { pitch }: Rule): Outline {
  const sections = design.sections.map((section) => ({ ...section, septa: undefined }));
  const bare = { ...design, cornerRadius: undefined, sections };
  const plan = outline(bare);
  const thin = new Set(plan.sheets.map(({ section }) => section));
  if (!thin.size) return plan;
  const length = SHEET_THICKNESS * pitch;
  return outline({
    ...bare,
    sections: sections.map((section, i) => (thin.has(i) ? { ...section, length } : section)),
  });
}

const inOnePlane = (a: PlanFace, b: PlanFace): boolean => a.facing === b.facing && a.at === b.at;
const overlaps = (a: PlanFace, b: PlanFace): boolean => intersect([a.span], [b.span]).length > 0;
const follows = (a: Edge, b: Edge): boolean => a.to.z === b.from.z && a.to.x === b.from.x;

/** The unbroken stretches of a loop that need vias. */
function pathsOf(loop: Loop, fenced: readonly PlanFace[]): Edge[][] {
  const edges = loop.flatMap((edge) => {
    const face = faceOfEdge(edge);
    const taken = fenced.filter((other) => inOnePlane(face, other)).map(({ span }) => span);
    const parts = subtract(edge.port ? [] : [face.span], taken).map((span) => edgeOfFace({ ...face, span }));
    return signOf(turned(face.facing, '+x')) > 0 ? parts : parts.reverse();
  });
  const starts = edges.flatMap((edge, i) => (follows(edges.at(i - 1)!, edge) ? [] : i));
  if (!starts.length) return edges.length ? [edges] : [];
  return starts.map((start, k) =>
    [...edges, ...edges].slice(start, starts[k + 1] ?? starts[0] + edges.length),
  );
}

/** A path's walls in order of rising z, so that the two sides of a symmetric guide get the same vias. */
function wallsAlong(path: readonly Edge[], sides: readonly PlanFace[], { offset }: Rule): Wall[] {
  const isBackward = path[0].from.z > path.at(-1)!.to.z;
  const walls = (isBackward ? path.toReversed() : path).map((edge): Wall => {
    const face = faceOfEdge(edge);
    const along = otherAxis(axisOf(face.facing));
    return {
      ...face,
      rises: edge.to[along] > edge.from[along] !== isBackward,
      isSide: sides.some((side) => inOnePlane(side, face) && overlaps(side, face)),
      meets: [undefined, undefined],
      level: face.at + signOf(face.facing) * offset,
      isThin: false,
      isTip: false,
    };
  });
  const isClosed = follows(path.at(-1)!, path[0]);
  walls.forEach((wall, i) => {
    const next = walls[isClosed ? (i + 1) % walls.length : i + 1];
    if (!next) return;
    wall.meets[Number(wall.rises)] = next;
    next.meets[Number(!next.rises)] = wall;
  });
  return walls;
}

/** Metal too thin for a row behind each face gets one down its middle. */
function centreThinWalls(walls: readonly Wall[], rule: Rule): void {
  for (const wall of walls) {
    const [sign, back] = [signOf(wall.facing), turned(wall.facing, '-z')];
    const depths = walls
      .filter((other) => other.facing === back && sign * (other.at - wall.at) > 0 && overlaps(wall, other))
      .map(({ at }) => sign * at);
    const far = sign * Math.min(...depths);
    wall.isThin = Math.abs(far - wall.at) - 2 * rule.offset < rule.closest;
    if (wall.isThin) wall.level = (wall.at + far) / 2;
  }
  for (const wall of walls) {
    const [low, high] = wall.meets;
    if (!low?.isThin || !high?.isThin || low.level !== high.level) continue;
    wall.isTip = true;
    if (!wall.isThin) wall.level = wall.at + (signOf(wall.facing) * rule.diameter) / 2;
  }
}

/** A side wall holds a whole number of vias, and stands back by the offset of the pitch that results. */
function sideLevel({ facing, at, span, meets, level }: Wall, rule: Rule): number {
  const [from, to] = meets.map((other, end) => other?.level ?? span[end]);
  const halves = meets.filter((other) => !other).length;
  const pitch = (to - from) / (gapsAlong(to - from, rule, halves) + halves / 2);
  return pitch >= rule.closest
    ? at + signOf(facing) * viaWallOffset({ diameter: rule.diameter, pitch })
    : level;
}

/** The walls that need vias, as paths from one port to the next or round an island. */
export function wallsOf(design: Design, rule: Rule): Wall[][] {
  const plan = wallPlan(design, rule);
  const facesOf = (span: Outline['spans'][number], sides: readonly PlanFace['facing'][]): PlanFace[] =>
    sides.map((side) => faceOfBounds(span, turned(span.heading, side)));
  const walled = viaWalledSections(design);
  const fenced = plan.spans.flatMap((span, i) => (walled[i] ? facesOf(span, ['+x', '-x', '+z', '-z']) : []));
  const sides = [...plan.spans, ...plan.windows].flatMap((span) => facesOf(span, ['+x', '-x']));
  const paths = loopsOf(plan.regions)
    .flatMap((loop) => pathsOf(loop, fenced))
    .map((path) => wallsAlong(path, sides, rule));
  centreThinWalls(paths.flat(), rule);
  const free = paths.flat().filter(({ isSide, isThin, isTip }) => isSide && !isThin && !isTip);
  const levels = free.map((wall) => sideLevel(wall, rule));
  free.forEach((wall, i) => (wall.level = levels[i]));
  return paths;
}

/** How far behind a face of a section its vias act, where one shared row closes the whole of it. */
export function setbackOf(walls: readonly Wall[], face: PlanFace, { offset }: Rule): number {
  const wall = walls.find(
    (other) => inOnePlane(other, face) && other.span[0] <= face.span[0] && other.span[1] >= face.span[1],
  );
  return wall?.isThin && !wall.isTip ? Math.abs(wall.level - wall.at) - offset : 0;
}
