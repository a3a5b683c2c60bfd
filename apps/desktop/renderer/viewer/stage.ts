/** The camera, the lights and the canvas. It draws only when something has changed. */
import type { Outline } from '@castellan/core';
import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Selection } from '../state/view';
import type { FieldPicture } from '../work/tasks/fields';
import { buildHighlight, buildModel, dispose, fieldArea, MM, type Label, type Lid } from './model';
import type { Drawn } from './parts';
import { partAt } from './picking';
import { Posts } from './posts';

/** From the structure towards the camera. In each but the last, z runs to the right. */
const DIRECTIONS = { iso: [-0.72, 1, -0.2], top: [-1e-4, 1, 0], side: [-1, 0, 0], end: [0, 0, -1] } as const;

export type StandardView = keyof typeof DIRECTIONS;

/** What the page draws over the canvas, in pixels. */
export interface Overlay {
  readonly labels: readonly {
    readonly text: string;
    readonly x: number;
    readonly y: number;
    readonly beside?: boolean;
  }[];
  /** The screen directions of x, y and z. */
  readonly axes: readonly { readonly x: number; readonly y: number }[];
  readonly metresPerPixel: number;
}

/** In place of `iso` for a structure that is sawn lengthwise, so that the cut faces the camera. */
const SAWN_ISO = [-1, 0.4, -0.4] as const;
const STALE_OPACITY = 0.3;

export class Stage {
  private readonly renderer: THREE.WebGLRenderer;
  private readonly scene = new THREE.Scene();
  private readonly camera = new THREE.OrthographicCamera();
  private readonly controls: OrbitControls;
  private readonly fieldMaterial = new THREE.MeshBasicMaterial({ transparent: true });
  private readonly fieldSheet: THREE.Mesh;
  private model = new THREE.Group();
  private posts?: Posts;
  private highlight?: THREE.Object3D;
  private labels: Label[] = [];
  private plan?: Outline;
  private cut?: number;
  private field?: FieldPicture;
  private size = { width: 1, height: 1 };
  private frameRequest = 0;
  /** Until the user moves the camera, it keeps the whole structure in view. */
  private following = true;

  constructor(
    canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
    private readonly onDrawn: (overlay: Overlay) => void,
  ) {
    this.renderer = new THREE.WebGLRenderer({ canvas, context });
    this.renderer.setClearAlpha(0);
    this.fieldSheet = Object.assign(new THREE.Mesh(undefined, this.fieldMaterial), {
      visible: false,
      renderOrder: 1,
    });
    const headlight = new THREE.DirectionalLight('white', 1.5);
    headlight.position.set(-0.5, 0.7, 1);
    this.camera.add(headlight, headlight.target);
    this.camera.position.fromArray(DIRECTIONS.iso);
    this.scene.add(new THREE.AmbientLight('white', 1.3), this.camera, this.fieldSheet);
    this.controls = Object.assign(new OrbitControls(this.camera, canvas), { zoomToCursor: true });
    this.controls.listenToKeyEvents(canvas);
    this.controls.addEventListener('change', () => {
      this.following = false;
      this.redraw();
    });
  }

  resize(width: number, height: number): void {
    if (width === 0 || height === 0) return;
    this.size = { width, height };
    this.renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    Object.assign(this.camera, { left: -width / 2, right: width / 2, top: height / 2, bottom: -height / 2 });
    this.camera.updateProjectionMatrix();
    if (this.following) this.fit();
    this.redraw();
  }

  show(drawn: Drawn, lid: Lid): void {
    dispose(this.model);
    const wasSawn = this.cut !== undefined;
    ({ group: this.model, labels: this.labels, cut: this.cut } = buildModel(drawn, lid));
    if (this.posts) dispose(this.posts);
    this.plan = drawn.plan;
    this.placeField();
    const posts = drawn.plan.posts.filter(({ x, radius }) => x + radius > (this.cut ?? -Infinity));
    this.posts = posts.length > 0 ? new Posts({ ...drawn.plan, posts }) : undefined;
    this.scene.add(this.model);
    if (this.posts) this.scene.add(this.posts);
    if (this.following) this.fit(wasSawn === (this.cut !== undefined) ? undefined : 'iso');
    this.redraw();
  }

  select(selection?: Selection): void {
    if (this.highlight) dispose(this.highlight);
    this.highlight = selection && this.plan && buildHighlight(this.plan, selection, this.cut);
    if (this.highlight) this.scene.add(this.highlight);
    this.redraw();
  }

  showField(field: FieldPicture, image: ImageData): void {
    const { z, x } = field;
    if (field !== this.field) {
      this.field = field;
      this.placeField();
    }
    this.fieldMaterial.map?.dispose();
    const texture = new THREE.DataTexture(image.data, image.width, image.height);
    const filters = { magFilter: THREE.LinearFilter, minFilter: THREE.LinearFilter };
    this.fieldMaterial.map = Object.assign(texture, filters, {
      colorSpace: THREE.SRGBColorSpace,
      needsUpdate: true,
    });
    // Each sample lies in the middle of its pixel.
    [z, x].forEach((samples, axis) => {
      const step = samples[1] - samples[0];
      texture.repeat.setComponent(axis, 1 / (samples.length * step * MM));
      texture.offset.setComponent(axis, (0.5 - samples[0] / step) / samples.length);
    });
    this.fieldSheet.visible = true;
    this.redraw();
  }

  fadeField(faded: boolean): void {
    this.fieldMaterial.opacity = faded ? STALE_OPACITY : 1;
    this.redraw();
  }

  hideField(): void {
    this.fieldSheet.visible = false;
    this.redraw();
  }

  /** Frames the whole structure, from a standard direction or the present one. */
  fit(view?: StandardView): void {
    const { camera, controls, size } = this;
    const direction = view
      ? new THREE.Vector3(...(view === 'iso' && this.cut !== undefined ? SAWN_ISO : DIRECTIONS[view]))
      : camera.position.clone().sub(controls.target);
    const box = new THREE.Box3().setFromObject(this.model);
    if (box.isEmpty()) return;
    const reach = box.getSize(new THREE.Vector3()).length();
    box.getCenter(controls.target);
    camera.position.copy(controls.target).add(direction.setLength(4 * reach));
    camera.lookAt(controls.target);
    camera.updateMatrixWorld();
    for (const { position } of this.labels) box.expandByPoint(position);
    const { min, max } = box.applyMatrix4(camera.matrixWorldInverse);
    const [across, up] = [Math.max(-min.x, max.x), Math.max(-min.y, max.y)];
    camera.zoom = Math.max(Math.min((size.width / 2 - 50) / across, (size.height / 2 - 9) / up), 1e-6);
    Object.assign(camera, { near: -4 * reach, far: 12 * reach }).updateProjectionMatrix();
    controls.update();
    this.following = true;
    this.redraw();
  }

  zoomBy(factor: number): void {
    this.camera.zoom *= factor;
    this.camera.updateProjectionMatrix();
    this.following = false;
    this.redraw();
  }

  /** The part under a pixel of the canvas. */
  pick(x: number, y: number): Selection | undefined {
    const ray = new THREE.Raycaster();
    ray.setFromCamera(
      new THREE.Vector2((2 * x) / this.size.width - 1, 1 - (2 * y) / this.size.height),
      this.camera,
    );
    const solids = this.model.children.filter(
      (part) => part instanceof THREE.Mesh && !part.material.transparent,
    );
    const [hit] = ray.intersectObjects(
      this.fieldSheet.visible ? [...solids, this.fieldSheet] : solids,
      false,
    );
    const post = this.posts?.pick(ray.ray, hit?.distance ?? Infinity, this.camera.zoom);
    if (post) return { section: post.section, post: post.index };
    if (!hit || !this.plan) return undefined;
    const { section } = hit.object.userData;
    if (section !== undefined) return { section };
    // An iris's face lies on the boundary between two sections: step into the metal.
    const inside = hit.point.addScaledVector(hit.face?.normal ?? new THREE.Vector3(), -1e-4).divideScalar(MM);
    return partAt(this.plan, inside);
  }

  dispose(): void {
    cancelAnimationFrame(this.frameRequest);
    dispose(this.scene);
    this.controls.dispose();
    this.renderer.dispose();
  }

  private placeField(): void {
    if (!this.plan || !this.field) return;
    this.fieldSheet.geometry.dispose();
    this.fieldSheet.geometry = fieldArea(this.plan, this.field);
  }

  private redraw(): void {
    this.frameRequest ||= requestAnimationFrame(() => {
      this.frameRequest = 0;
      this.camera.updateMatrixWorld();
      this.posts?.prepare(this.camera);
      this.renderer.render(this.scene, this.camera);
      this.onDrawn(this.overlay());
    });
  }

  private overlay(): Overlay {
    const { camera, size } = this;
    const labels = this.labels.map(({ position, ...label }) => {
      const { x, y } = position.clone().project(camera);
      return { ...label, x: ((1 + x) * size.width) / 2, y: ((1 - y) * size.height) / 2 };
    });
    const axes = [0, 1, 2].map((axis) => {
      const { x, y } = new THREE.Vector3()
        .setComponent(axis, 1)
        .transformDirection(camera.matrixWorldInverse);
      return { x, y: -y };
    });
    return { labels, axes, metresPerPixel: 1 / (MM * camera.zoom) };
  }
}
