/** Sections and windows as a workshop knows them: pockets with tags, and the joints between them. */
import {
  axisOf,
  extentOf,
  otherAxis,
  pathOf,
  sectionRoles,
  structureOf,
  type Axis,
  type Design,
  type Outline,
  type PlanBounds,
  type PlanPoint,
  type SectionSpan,
  type Side,
} from '@castellan/core';
import { plainText } from '../files';

export interface Pocket extends SectionSpan {
  /** S1 for the first section, and W1 for the first window. */
  readonly tag: string;
  readonly name?: string;
  readonly kind: 'port' | 'guide' | 'iris' | 'insert' | 'dead end' | 'window';
  readonly path: string;
  readonly medium?: string;
}

/** Where one pocket opens into another, across `axis`. Both are places in the list of pockets. */
export interface Joint {
  readonly from: number;
  readonly to: number;
  readonly axis: Axis;
}

export const sizeOn = (box: PlanBounds, axis: Axis): number =>
  extentOf(box, axis)[1] - extentOf(box, axis)[0];
export const lengthOf = (span: SectionSpan): number => sizeOn(span, axisOf(span.heading));
export const widthOf = (span: SectionSpan): number => sizeOn(span, otherAxis(axisOf(span.heading)));
export const heightOf = ({ rise }: SectionSpan): number => rise[1] - rise[0];
export const centreOf = ({ zMin, zMax, xMin, xMax }: PlanBounds): PlanPoint => ({
  z: (zMin + zMax) / 2,
  x: (xMin + xMax) / 2,
});

/** A direction in workshop axes. */
export const directionOf = (side: Side): string => `${side[0]}${axisOf(side) === 'z' ? 'X' : 'Y'}`;

export const isOpening = ({ kind }: Pocket): boolean => kind === 'iris' || kind === 'window';

/** Such as `S3 “c1”`. */
export const titleOf = ({ tag, name }: Pocket): string => (name ? `${tag} “${name}”` : tag);

/** The pockets that one opens into across an axis. */
export function neighboursOf(joints: readonly Joint[], index: number, axis?: Axis): number[] {
  return joints
    .filter((joint) => (joint.from === index || joint.to === index) && joint.axis === (axis ?? joint.axis))
    .map(({ from, to }) => (from === index ? to : from));
}

/** The sections of no length that have metal in the way of the field, beside it or above or below it. */
export function thinIrises(design: Design, { sheets }: Outline): number[] {
  const { blocks, openings } = structureOf(design);
  const inHeight = openings.flatMap(({ route, blocks: pair }) => {
    const [a, b] = pair.map((block) => blocks[block].rise);
    return route
      .slice(1, -1)
      .filter(
        (block) =>
          blocks[block].rise[0] > Math.max(a[0], b[0]) || blocks[block].rise[1] < Math.min(a[1], b[1]),
      );
  });
  return [...new Set([...sheets.map(({ section }) => section), ...inHeight])].sort((a, b) => a - b);
}

/** The sections and then the windows of `plan`, which is the design's outline with any allowances. */
export function pocketsOf(design: Design, plan: Outline): { pockets: Pocket[]; joints: Joint[] } {
  const structure = structureOf(design);
  const [{ blocks, openings }, roles] = [structure, sectionRoles(design, structure)];
  const joints = openings.flatMap(({ route, axis }) => {
    const inner = route.filter((block) => blocks[block].kind !== 'lead');
    return inner.slice(1).map((to, i): Joint => ({ from: inner[i], to, axis }));
  });
  const kindOf = (index: number): Pocket['kind'] => {
    const block = blocks[index];
    if (block.kind === 'window') return 'window';
    if (block.septa.length) return 'insert';
    const ports = plan.ports.filter(({ section }) => section === index).length;
    if (ports) return ports === 1 ? 'port' : 'guide';
    if (neighboursOf(joints, index).length === 1) return 'dead end';
    return roles[index] === 'iris' ? 'iris' : 'guide';
  };
  const pockets = [...plan.spans, ...plan.windows].map((span, i): Pocket => {
    const { kind, index } = blocks[i];
    const section = kind === 'section' ? design.sections[index] : undefined;
    return {
      ...span,
      tag: `${section ? 'S' : 'W'}${index + 1}`,
      name: plainText(section?.name ?? '') || undefined,
      kind: kindOf(i),
      path: pathOf(blocks[i]),
      medium: (section ?? design.windows![index]).medium,
    };
  });
  return { pockets, joints };
}
