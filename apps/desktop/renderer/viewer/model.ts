/** The outline as solids, in millimetres, on the design's own axes. */
import {
  loopPoints,
  metalRegions,
  rectangleLoop,
  type Design,
  type Outline,
  type PlanBounds,
  type Region,
} from '@castellan/core';
import * as THREE from 'three';
import type { Selection } from '../state/view';
import { axisArrows, fillColour, SELECTION_COLOUR, wallOf, type Drawn } from './parts';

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

function housingOf(plan: Outline): PlanBounds {
  const { bounds } = plan;
  return { ...bounds, xMin: bounds.xMin - wallOf(plan), xMax: bounds.xMax + wallOf(plan) };
}

/** Something with no length, drawn just thick enough to see and to pick. */
function thickened(plan: Outline, bounds: PlanBounds): PlanBounds {
  const half = Math.max(wallOf(plan) / 30 - (bounds.zMax - bounds.zMin) / 2, 0);
  return { ...bounds, zMin: bounds.zMin - half, zMax: bounds.zMax + half };
}

function housing(plan: Outline, lid: Lid): THREE.Object3D[] {
  const { height, spans } = plan;
  const [wall, outer] = [wallOf(plan), housingOf(plan)];
  if (outer.zMax === 0) return [];
  const lidEnd = {
    open: 0,
    closed: outer.zMax,
    cutaway: Math.min(Math.max(0.5 * spans[0].zMax, 0.03 * outer.zMax), 0.08 * outer.zMax),
  }[lid];
  return [
    edged(prism(metalRegions(plan, wall), 0, height), METAL),
    edged(block(outer, -wall, 0), FLOOR),
    ...(lidEnd > 0 ? [edged(block({ ...outer, zMax: lidEnd }, height, height + wall), METAL)] : []),
  ];
}

function sheets(plan: Outline): THREE.Object3D[] {
  return plan.sheets.map(({ section, ...sheet }) => {
    const leaf = edged(block(thickened(plan, sheet), 0, plan.height), METAL);
    return Object.assign(leaf, { userData: { section } });
  });
}

function fill(design: Design, plan: Outline): THREE.Object3D[] {
  return Object.keys(design.media ?? {}).flatMap((medium) => {
    const loops = plan.spans.flatMap((span, i) => (design.sections[i].medium === medium ? span.loops : []));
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
  { design, plan, leads }: Drawn,
  lid: Lid,
): { group: THREE.Group; labels: Label[] } {
  const { spans, height, bounds } = plan;
  const group = new THREE.Group();
  const labels: Label[] = [];
  for (const part of [...housing(plan, lid), ...sheets(plan), ...fill(design, plan)]) group.add(part);
  const width = bounds.xMax - bounds.xMin;
  [spans[0], spans.at(-1)!].forEach((span, i) => {
    const z = i ? bounds.zMax : 0;
    const plane = i ? z - leads[1] : leads[0];
    group.add(new THREE.Mesh(block(thickened(plan, { ...span, zMin: plane, zMax: plane }), 0, height), PORT));
    const position = new THREE.Vector3(
      (span.xMin + span.xMax) / 2,
      height / 2,
      z + (i ? 1 : -1) * (0.3 * width + 0.025 * bounds.zMax),
    );
    labels.push({ text: `Port ${i + 1}`, position: position.multiplyScalar(MM) });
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

export function buildHighlight(plan: Outline, { section, post }: Selection): THREE.Object3D {
  const around = plan.posts.find((listed) => listed.section === section && listed.index === post);
  const reach = around ? Math.max(1.4 * around.radius, wallOf(plan) / 3) : 0;
  const { zMin, zMax } = plan.spans[section];
  const bounds = around
    ? { zMin: around.z - reach, zMax: around.z + reach, xMin: around.x - reach, xMax: around.x + reach }
    : thickened(plan, { ...housingOf(plan), zMin, zMax });
  const geometry = block(bounds, 0, plan.height * 1.004);
  return edged(geometry, SELECTED, SELECTED_EDGE);
}

export function dispose(object: THREE.Object3D): void {
  object.removeFromParent();
  object.traverse((part) => {
    (part as Partial<THREE.Mesh>).geometry?.dispose();
    if (part instanceof THREE.InstancedMesh) part.dispose();
  });
}
