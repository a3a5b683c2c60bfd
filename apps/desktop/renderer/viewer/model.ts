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
  type Outline,
  type PlanBounds,
  type Region,
  type SectionSpan,
} from '@castellan/core';
import * as THREE from 'three';
import type { Selection } from '../state/view';
import {
  axisArrows,
  beyondPort,
  breadthOf,
  fillColour,
  loopsFilledBy,
  SELECTION_COLOUR,
  wallOf,
  type Drawn,
} from './parts';
import { selectedPost, selectedSpan } from './picking';

export const MM = 1000;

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
const PORT = tint('#19b394', 0.35);
const ARROW = new THREE.MeshLambertMaterial({ color: '#e0409a' });
const SELECTED = tint(SELECTION_COLOUR, 0.2);
const SELECTED_EDGE = new THREE.LineBasicMaterial({
  color: SELECTION_COLOUR,
  depthTest: false,
  transparent: true,
});
const fills = new Map<string, THREE.Material>();

/** Shapes are drawn in (z, x) and extruded along y. */
const UPRIGHT = new THREE.Matrix4().set(0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1);

function shapesOf(regions: readonly Region[]): THREE.Shape[] {
  const points = (loop: Region['boundary']): THREE.Vector2[] =>
    loopPoints(loop, Math.PI / 16).map(({ z, x }) => new THREE.Vector2(z * MM, x * MM));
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

const block = (bounds: PlanBounds, bottom: number, top: number): THREE.BufferGeometry =>
  prism([{ boundary: rectangleLoop(bounds), islands: [] }], bottom, top);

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

function housing(plan: Outline, lid: Lid): THREE.Object3D[] {
  const { height, spans } = plan;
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
  const cover = { open: [], closed: whole, cutaway: strips }[lid];
  return [
    edged(prism(metalRegions(plan, wall), 0, height), METAL),
    edged(prism(whole, -wall, 0), FLOOR),
    ...(cover.length > 0 ? [edged(prism(cover, height, height + wall), METAL)] : []),
  ];
}

/** The area that the field fills, on the floor. Its texture coordinates are z and x in millimetres. */
export const fieldArea = (plan: Outline): THREE.BufferGeometry =>
  atHeight(new THREE.ShapeGeometry(shapesOf(plan.regions)), 0);

function sheets(plan: Outline): THREE.Object3D[] {
  return plan.sheets.map(({ section, ...sheet }) => {
    const leaf = edged(block(thickened(plan, sheet), 0, plan.height), METAL);
    return Object.assign(leaf, { userData: { section } });
  });
}

function fill(design: Design, plan: Outline): THREE.Object3D[] {
  return Object.keys(design.media ?? {}).flatMap((medium) => {
    const loops = loopsFilledBy(design, plan, medium);
    if (loops.length === 0) return [];
    const colour = fillColour(design, medium);
    if (!fills.has(colour)) fills.set(colour, tint(colour, 0.45));
    // Only its top is drawn: faces between sections would show as stripes that are not there.
    const top = new THREE.ShapeGeometry(shapesOf(loops.map((boundary) => ({ boundary, islands: [] }))));
    return new THREE.Mesh(atHeight(top, plan.height), fills.get(colour));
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

export function buildModel(
  { design, plan, planes }: Drawn,
  lid: Lid,
): { group: THREE.Group; labels: Label[] } {
  const { spans, height, bounds } = plan;
  const group = new THREE.Group();
  const labels: Label[] = [];
  for (const part of [...housing(plan, lid), ...sheets(plan), ...fill(design, plan)]) group.add(part);
  const width = breadthOf(plan);
  plan.ports.forEach((port, i) => {
    group.add(new THREE.Mesh(block(thickened(plan, planes[i]), 0, height), PORT));
    const [low, high] = extentOf(bounds, axisOf(port.facing));
    const { z, x } = beyondPort(port, 0.3 * width + 0.025 * (high - low));
    labels.push({ text: `Port ${i + 1}`, position: new THREE.Vector3(x, height / 2, z).multiplyScalar(MM) });
  });
  for (const { section, direction } of axisArrows(design)) {
    // It floats behind the guide, where it hides nothing.
    const { zMin, zMax } = spans[section];
    const length = 0.55 * width * MM;
    const centre = new THREE.Vector3(bounds.xMax + 0.42 * width, height, (zMin + zMax) / 2).multiplyScalar(
      MM,
    );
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
  return { group, labels };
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

export function buildHighlight(plan: Outline, selection: Selection): THREE.Object3D | undefined {
  const [span, post] = [selectedSpan(plan, selection), selectedPost(plan, selection)];
  if (!span) return undefined;
  const reach = post ? Math.max(1.4 * post.radius, wallOf(plan) / 3) : 0;
  const bounds = post
    ? { zMin: post.z - reach, zMax: post.z + reach, xMin: post.x - reach, xMax: post.x + reach }
    : thickened(plan, selection.window === undefined ? withLeaves(plan, span) : span);
  return edged(block(bounds, 0, plan.height * 1.004), SELECTED, SELECTED_EDGE);
}

export function dispose(object: THREE.Object3D): void {
  object.removeFromParent();
  object.traverse((part) => {
    (part as Partial<THREE.Mesh>).geometry?.dispose();
    if (part instanceof THREE.InstancedMesh) part.dispose();
  });
}
