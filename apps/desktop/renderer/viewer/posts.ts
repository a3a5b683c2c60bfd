/** The posts of the 3D view. Each frame draws only as much of them as its pixels can show. */
import type { Outline } from '@castellan/core';
import * as THREE from 'three';
import { MM } from './model';

const COLOUR = '#e3b266';
const POST = new THREE.MeshLambertMaterial({ color: COLOUR });
const WIRE = new THREE.LineBasicMaterial({ color: COLOUR });

/** A post that is thinner on screen than this many pixels is drawn as a line. */
const THINNEST_SOLID = 3;
/** With more posts than this they are small on screen, and a coarse cylinder will do. */
const MOST_SMOOTH = 300;
/** How many pixels from a wire a click may fall. */
const PICK_PIXELS = 3;

export class Posts extends THREE.Group {
  private readonly solids: THREE.InstancedMesh;
  private readonly ends: THREE.BufferAttribute;
  private readonly lines: THREE.LineSegments;

  constructor(private readonly plan: Outline) {
    super();
    const { length } = plan.posts;
    const cylinder = new THREE.CylinderGeometry(1, 1, 1, length > MOST_SMOOTH ? 8 : 28).translate(0, 0.5, 0);
    this.solids = new THREE.InstancedMesh(cylinder, POST, length);
    this.ends = new THREE.BufferAttribute(new Float32Array(6 * length), 3);
    this.lines = new THREE.LineSegments(new THREE.BufferGeometry().setAttribute('position', this.ends), WIRE);
    for (const part of [this.solids, this.lines]) this.add(Object.assign(part, { frustumCulled: false }));
  }

  /** Chooses what to draw for this camera, whose frustum is in pixels. */
  prepare(camera: THREE.OrthographicCamera): void {
    const { solids, ends, lines } = this;
    const { zoom, right, top, matrixWorldInverse: view } = camera;
    const [matrix, middle] = [new THREE.Matrix4(), new THREE.Vector3()];
    const [up, half] = [new THREE.Vector3(0, 1, 0).transformDirection(view), new THREE.Vector3()];
    let [solid, line] = [0, 0];
    for (const post of this.plan.posts) {
      const [x, z, radius] = [post.x * MM, post.z * MM, post.radius * MM];
      const [foot, head] = this.endsOf(post);
      half.copy(up).multiplyScalar((zoom * (head - foot)) / 2);
      middle
        .set(x, (foot + head) / 2, z)
        .applyMatrix4(view)
        .multiplyScalar(zoom);
      const reach = radius * zoom;
      if (
        Math.abs(middle.x) - Math.abs(half.x) - reach > right ||
        Math.abs(middle.y) - Math.abs(half.y) - reach > top
      )
        continue;
      if (2 * reach >= THINNEST_SOLID)
        solids.setMatrixAt(solid++, matrix.makeScale(radius, head - foot, radius).setPosition(x, foot, z));
      else {
        // Seen from above, a line up the axis would have no length, so it is drawn across the wire's top.
        const across = Math.hypot(half.x, half.y) < 1 ? Math.max(radius, 0.75 / zoom) : 0;
        ends.setXYZ(line++, x, across ? head : foot, z - across).setXYZ(line++, x, head, z + across);
      }
    }
    solids.count = solid;
    lines.geometry.setDrawRange(0, line);
    solids.instanceMatrix.needsUpdate = ends.needsUpdate = true;
  }

  /** The post that a ray meets first, within `before` of its origin. */
  pick(ray: THREE.Ray, before: number, zoom: number): Outline['posts'][number] | undefined {
    const [foot, head, met] = [new THREE.Vector3(), new THREE.Vector3(), new THREE.Vector3()];
    let [nearest, found] = [before, undefined as Outline['posts'][number] | undefined];
    for (const post of this.plan.posts) {
      const reach = Math.max(post.radius * MM, PICK_PIXELS / zoom);
      const [floor, top] = this.endsOf(post);
      foot.set(post.x * MM, floor, post.z * MM);
      const miss = ray.distanceSqToSegment(foot, head.copy(foot).setY(top), met);
      const distance = met.distanceTo(ray.origin) - reach;
      if (miss <= reach ** 2 && distance < nearest) [nearest, found] = [distance, post];
    }
    return found;
  }

  /** Millimetres. Its top is a little proud of the walls, so that it shows. */
  private endsOf({ section }: Outline['posts'][number]): [number, number] {
    const [floor, ceiling] = this.plan.spans[section].rise;
    return [floor * MM, (ceiling + 0.002 * (ceiling - floor)) * MM];
  }
}
