/** The outline as solids, in millimetres, on the design's own axes. */
import {
  axisOf,
  boundsAround,
  boundsOf,
  extentOf,
  housingOf,
  loopPoints,
  metalRegions,
  otherAxis,
  rectangleLoop,
  sharedExtent,
  type Design,
  type Loop,
  type Outline,
  type PlanBounds,
  type Region,
  type SectionSpan,
} from '@castellan/core';
import * as THREE from 'three';
import type { Selection } from '../state/view';
import type { FieldPicture } from '../work/tasks/fields';
import {
  axisArrows,
  beyondPort,
  breadthOf,
  fillColour,
  hasHeights,
  riseOf,
  SELECTION_COLOUR,
  wallOf,
  type Drawn,
} from './parts';
import { sawCutOf } from './elevation';
import { selectedPost, selectedSpan } from './picking';

export const MM = 1000;

/** With one height, the field is the same at every level. High up, the near wall hides little of it. */
const FIELD_LEVEL = 0.7;

export type Lid = 'cutaway' | 'open' | 'closed';

export interface Label {
  readonly text: string;
  readonly position: THREE.Vector3;
  /** Stands to the right of its position, and not on it. */
  readonly beside?: boolean;
}

const tint = (color: string, opacity: number): THREE.Material =>
  new THREE.MeshBasicMaterial({ color, opacity, transparent: true, depthWrite: false });

// Materials live as long as the page, so that an edit never compiles a shader.
const offset = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
const METAL = new THREE.MeshLambertMaterial({ color: '#b4bcc6', ...offset });
const FLOOR = new THREE.MeshLambertMaterial({ color: '#59626f', ...offset });
const EDGE = new THREE.LineBasicMaterial({ color: '#39414c' });
const GHOST = tint('#b4bcc6', 0.3);
/** The field's sheet is drawn at 1, and would hide what is seen through. */
const OVER_THE_FIELD = 2;
const PORT = tint('#19b394', 0.35);
const ARROW = new THREE.MeshLambertMaterial({ color: '#e0409a' });
const SELECTED = tint(SELECTION_COLOUR, 0.2);
const SELECTED_EDGE = new THREE.LineBasicMaterial({
  color: SELECTION_COLOUR,
  depthTest: false,
  transparent: true,
});
const fills = new Map<string, THREE.Material>();

/** Radians of a rounded corner in each facet. */
const ARC_STEP = Math.PI / 16;

/** Shapes are drawn in (z, x) and extruded along y. */
const UPRIGHT = new THREE.Matrix4().set(0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1);

function shapesOf(regions: readonly Region[]): THREE.Shape[] {
  const points = (loop: Region['boundary']): THREE.Vector2[] =>
    loopPoints(loop, ARC_STEP).map(({ z, x }) => new THREE.Vector2(z * MM, x * MM));
  return regions.map(({ boundary, islands }) =>
    Object.assign(new THREE.Shape(points(boundary)), {
      holes: islands.map((loop) => new THREE.Path(points(loop))),
    }),
  );
}

const atHeight = (geometry: THREE.BufferGeometry, y: number): THREE.BufferGeometry =>
  geometry.applyMatrix4(UPRIGHT).translate(0, y * MM, 0);

function prism(regions: readonly Region[], bottom: number, top: number): THREE.BufferGeometry {
  return atHeight(
    new THREE.ExtrudeGeometry(shapesOf(regions), { depth: (top - bottom) * MM, bevelEnabled: false }),
    bottom,
  );
}

const filled = (loops: readonly Loop[]): Region[] => loops.map((boundary) => ({ boundary, islands: [] }));

const block = (bounds: PlanBounds, bottom: number, top: number): THREE.BufferGeometry =>
  prism(filled([rectangleLoop(bounds)]), bottom, top);

/** What a saw leaves beyond an x. Each region must lie wholly on one side of it, or cross it in one piece. */
function beyond(regions: readonly Region[], cut?: number): readonly Region[] {
  if (cut === undefined) return regions;
  const isLeft = (loop: Loop): boolean => loop.some(({ from }) => from.x > cut);
  const sawn = (loop: Loop): Loop => {
    const points = loopPoints(loop, ARC_STEP).map(({ z, x }) => ({ z, x: Math.max(x, cut) }));
    return points.map((from, i) => ({ from, to: points[(i + 1) % points.length] }));
  };
  return regions
    .filter(({ boundary }) => isLeft(boundary))
    .map(({ boundary, islands }) => ({
      boundary: sawn(boundary),
      islands: islands.filter(isLeft).map(sawn),
    }));
}

function edged(geometry: THREE.BufferGeometry, material: THREE.Material, edge = EDGE): THREE.Mesh {
  return new THREE.Mesh(geometry, material).add(
    new THREE.LineSegments(new THREE.EdgesGeometry(geometry, 25), edge),
  );
}

/** Something with no length, drawn just thick enough to see and to pick. */
function thickened(plan: Outline, bounds: PlanBounds): PlanBounds {
  const [z, x] = (['z', 'x'] as const).map((axis) => {
    const [low, high] = extentOf(bounds, axis);
    const half = Math.max(wallOf(plan) / 30 - (high - low) / 2, 0);
    return [low - half, high + half] as const;
  });
  return boundsOf('z', z, x);
}

function housing(plan: Outline, lid: Lid, cut?: number): THREE.Object3D[] {
  const [{ spans }, [bottom, top]] = [plan, riseOf(plan)];
  const wall = wallOf(plan);
  const { boundary, bounds } = housingOf(plan, wall);
  if (boundary.length === 0) return [];
  const [whole, length] = [[{ boundary, islands: [] }], bounds.zMax - bounds.zMin];
  // What is left of a lid that is cut away: a strip along the block's first face.
  const stripEnd = bounds.zMin + Math.min(Math.max(0.5 * spans[0].zMax, 0.03 * length), 0.08 * length);
  const strips = boundary
    .filter(({ from, to }) => from.z === bounds.zMin && to.z === bounds.zMin)
    .map(({ from, to }) => ({
      boundary: rectangleLoop(boundsOf('z', [bounds.zMin, stripEnd], [to.x, from.x])),
      islands: [],
    }));
  const cover = { open: [], closed: whole, cutaway: cut === undefined ? strips : whole }[lid];
  return [
    edged(prism(beyond(metalRegions(plan, wall), cut), bottom, top), METAL),
    edged(prism(beyond(whole, cut), bottom - wall, bottom), hasHeights(plan) ? METAL : FLOOR),
    ...(cover.length > 0 ? [edged(prism(beyond(cover, cut), top, top + wall), METAL)] : []),
  ];
}

/** Raised floors and lowered ceilings. Where the lid is cut away from above, what hangs from it is seen through. */
function steps(plan: Outline, lid: Lid, cut?: number): THREE.Object3D[] {
  const [bottom, top] = riseOf(plan);
  const hanging = { open: undefined, closed: METAL, cutaway: cut === undefined ? GHOST : METAL }[lid];
  return [...plan.spans, ...plan.windows].flatMap((span, i) => {
    const [floor, ceiling] = span.rise;
    const area = beyond(filled(span.loops.length ? span.loops : [rectangleLoop(thickened(plan, span))]), cut);
    const solids = [
      ...(floor > bottom ? [edged(prism(area, bottom, floor), METAL)] : []),
      ...(ceiling < top && hanging ? [edged(prism(area, ceiling, top), hanging)] : []),
    ];
    return solids.map((solid) =>
      Object.assign(solid, {
        userData: i < plan.spans.length ? { section: i } : {},
        renderOrder: solid.material === GHOST ? OVER_THE_FIELD : 0,
      }),
    );
  });
}

/** The open part of some sections on a plane of one x, facing the low side. */
function sideFace(spans: readonly SectionSpan[], x: number): THREE.BufferGeometry {
  const boxes = spans.map((span) => rectangleLoop(boundsOf('z', extentOf(span, 'z'), span.rise)));
  return new THREE.ShapeGeometry(shapesOf(filled(boxes))).rotateY(-Math.PI / 2).translate(x * MM, 0, 0);
}

/** Where a picture of the field goes. Its texture coordinates are the picture's own z and x, in millimetres. */
export function fieldArea(
  plan: Outline,
  { y, side }: Pick<FieldPicture, 'y' | 'side'>,
): THREE.BufferGeometry {
  const spans = [...plan.spans, ...plan.windows].filter(({ loops }) => loops.length > 0);
  if (side) return sideFace(spans, side.at);
  const [bottom, top] = riseOf(plan);
  if (y === undefined || !hasHeights(plan))
    return atHeight(new THREE.ShapeGeometry(shapesOf(plan.regions)), bottom + FIELD_LEVEL * (top - bottom));
  const reached = spans.filter(({ rise }) => rise[0] <= y && y <= rise[1]).flatMap(({ loops }) => loops);
  return atHeight(new THREE.ShapeGeometry(shapesOf(filled(reached))), y);
}

function sheets(plan: Outline, cut = -Infinity): THREE.Object3D[] {
  return plan.sheets
    .filter(({ xMax }) => xMax > cut)
    .map(({ section, ...sheet }) => {
      const leaf = edged(
        block(thickened(plan, { ...sheet, xMin: Math.max(sheet.xMin, cut) }), ...riseOf(plan)),
        METAL,
      );
      return Object.assign(leaf, { userData: { section } });
    });
}

/** Only its top is drawn, or its sawn face: faces between sections would show as stripes that are not there. */
function fill(design: Design, plan: Outline, cut?: number): THREE.Object3D[] {
  const parts = [...design.sections, ...(design.windows ?? [])];
  return Object.keys(design.media ?? {}).flatMap((medium) => {
    const spans = [...plan.spans, ...plan.windows].filter((_, i) => parts[i].medium === medium);
    const colour = fillColour(design, medium);
    if (!fills.has(colour)) fills.set(colour, tint(colour, 0.45));
    return [...new Set(spans.map(({ rise }) => rise[1]))].map((ceiling) => {
      const level = spans.filter(({ rise }) => rise[1] === ceiling);
      const face =
        cut === undefined
          ? atHeight(new THREE.ShapeGeometry(shapesOf(filled(level.flatMap(({ loops }) => loops)))), ceiling)
          : sideFace(level, cut);
      return new THREE.Mesh(face, fills.get(colour));
    });
  });
}

function arrow(centre: THREE.Vector3, direction: THREE.Vector3, length: number): THREE.Object3D {
  const shaft = new THREE.CylinderGeometry(length / 30, length / 30, 0.75 * length, 10).translate(
    0,
    -length / 8,
    0,
  );
  const head = new THREE.ConeGeometry(length / 10, length / 4, 14).translate(0, (3 * length) / 8, 0);
  const group = new THREE.Group().add(new THREE.Mesh(shaft, ARROW), new THREE.Mesh(head, ARROW));
  group.position.copy(centre);
  group.quaternion.setFromUnitVectors(new THREE.Vector3(0, 1, 0), direction);
  return group;
}

export function buildModel(drawn: Drawn, lid: Lid): { group: THREE.Group; labels: Label[]; cut?: number } {
  const { design, plan, planes } = drawn;
  const { spans, bounds } = plan;
  const cut = lid === 'cutaway' ? sawCutOf(drawn) : undefined;
  const group = new THREE.Group();
  const labels: Label[] = [];
  for (const part of [
    ...housing(plan, lid, cut),
    ...steps(plan, lid, cut),
    ...sheets(plan, cut),
    ...fill(design, plan, cut),
  ])
    group.add(part);
  const width = breadthOf(plan);
  plan.ports.forEach((port, i) => {
    const [floor, ceiling] = spans[port.section].rise;
    const plane = { ...planes[i], xMin: Math.max(planes[i].xMin, cut ?? -Infinity) };
    group.add(new THREE.Mesh(block(thickened(plan, plane), floor, ceiling), PORT));
    const [low, high] = extentOf(bounds, axisOf(port.facing));
    const { z, x } = beyondPort(
      { ...port, xMin: Math.max(port.xMin, cut ?? -Infinity) },
      0.3 * width + 0.025 * (high - low),
    );
    labels.push({
      text: `Port ${i + 1}`,
      position: new THREE.Vector3(x, (floor + ceiling) / 2, z).multiplyScalar(MM),
    });
  });
  for (const { section, direction } of axisArrows(design)) {
    // It floats behind the guide, where it hides nothing.
    const { zMin, zMax } = spans[section];
    const length = 0.55 * width * MM;
    const centre = new THREE.Vector3(
      bounds.xMax + 0.42 * width,
      riseOf(plan)[1],
      (zMin + zMax) / 2,
    ).multiplyScalar(MM);
    // An axis has no sense, so the arrow is turned to point up or towards port 2.
    const along = new THREE.Vector3(...direction);
    if (along.dot(new THREE.Vector3(0.1, 1, 0.5)) < 0) along.negate();
    group.add(arrow(centre, along, length));
    labels.push({
      text: 'Optic axis',
      position: centre.clone().addScaledVector(along, length / 2),
      beside: true,
    });
  }
  return { group, labels, cut };
}

/** A section with the metal on either side of it, as far as the wider ones that it joins. That is all that shows of an iris. */
function withLeaves({ spans }: Outline, span: SectionSpan): PlanBounds {
  const axis = axisOf(span.heading);
  const joined = spans.filter((other) => {
    const [[near, far], [low, high]] = [axis, otherAxis(axis)].map((way) => sharedExtent(span, other, way));
    return near === far && low < high;
  });
  return boundsOf(axis, extentOf(span, axis), extentOf(boundsAround([span, ...joined]), otherAxis(axis)));
}

export function buildHighlight(
  plan: Outline,
  selection: Selection,
  cut = -Infinity,
): THREE.Object3D | undefined {
  const [span, post] = [selectedSpan(plan, selection), selectedPost(plan, selection)];
  if (!span) return undefined;
  const reach = post ? Math.max(1.4 * post.radius, wallOf(plan) / 3) : 0;
  const bounds = post
    ? { zMin: post.z - reach, zMax: post.z + reach, xMin: post.x - reach, xMax: post.x + reach }
    : thickened(plan, selection.window === undefined ? withLeaves(plan, span) : span);
  const [bottom, top] = post ? span.rise : riseOf(plan);
  const left = { ...bounds, xMin: Math.min(Math.max(bounds.xMin, cut), bounds.xMax) };
  return edged(block(left, bottom, top + 0.004 * (top - bottom)), SELECTED, SELECTED_EDGE);
}

export function dispose(object: THREE.Object3D): void {
  object.removeFromParent();
  object.traverse((part) => {
    (part as Partial<THREE.Mesh>).geometry?.dispose();
    if (part instanceof THREE.InstancedMesh) part.dispose();
  });
}
