/** What the 3D view, the plan and the side view agree on. */
import type { Ref } from 'react';
import {
  axisOf,
  boundsOf,
  checkDesign,
  extentOf,
  isChain,
  mediumOf,
  opticAxis,
  otherAxis,
  outline,
  pointFrom,
  pointOf,
  portSections,
  signOf,
  type Block,
  type Design,
  type Interval,
  type Loop,
  type Outline,
  type OutlinePort,
  type PlanBounds,
  type PlanPoint,
  type SectionSpan,
} from '@castellan/core';
import type { FieldPicture } from '../work/tasks/fields';
import type { Zoom } from './useFraming';

const FILLS = ['#3d9be9', '#2fbf9b', '#d98ac0', '#e6c84a', '#9a8cf0'];

export const SELECTION_COLOUR = '#2f8cff';

/** A press that moves more pixels than this is a drag, and picks nothing. */
export const CLICK_SLACK = 4;

export function fillColour(design: Design, medium: string): string {
  return FILLS[Math.max(Object.keys(design.media ?? {}).indexOf(medium), 0) % FILLS.length];
}

/** What a medium fills, in sections and in windows. */
export function loopsFilledBy(design: Design, plan: Outline, medium: string): Loop[] {
  const parts = [...design.sections, ...(design.windows ?? [])];
  return [...plan.spans, ...plan.windows].flatMap(({ loops }, i) =>
    parts[i].medium === medium ? loops : [],
  );
}

/** As a share of its width: how much of the guide beyond a port is drawn. */
const LEAD_SHARE = 0.7;

function withLeads(design: Design, leads: readonly number[]): Design {
  const sections = design.sections.map((section, i) =>
    leads[i] ? { ...section, length: leads[i] } : section,
  );
  return { ...design, sections, measurements: undefined };
}

/**
 * A port section of no length would hide its junction. The guide carries on past each port, so some of it is drawn,
 * unless it would run into another part of the plan.
 */
export function drawnOf(design: Design): Drawn {
  const ports = portSections(design);
  let leads = design.sections.map(({ width, length }, i) =>
    length === 0 && ports.includes(i) ? LEAD_SHARE * width : 0,
  );
  if (leads.some(Boolean) && !isChain(design) && checkDesign(withLeads(design, leads)).length > 0)
    leads = leads.map(() => 0);
  const lengthened = withLeads(design, leads);
  const plan = outline(lengthened);
  const planes = plan.ports.map((port) => {
    const axis = axisOf(port.facing);
    // The first section grows backwards from its junction, so a port at its far end stays there.
    const lead = port.section === 0 && port.facing === '+z' ? 0 : leads[port.section];
    const at = extentOf(port, axis)[0] - signOf(port.facing) * lead;
    return { ...port, ...boundsOf(axis, [at, at], extentOf(port, otherAxis(axis))) };
  });
  return { design: lengthened, plan, leads, planes };
}

export const middleOf = ({ zMin, zMax, xMin, xMax }: PlanBounds): PlanPoint => ({
  z: (zMin + zMax) / 2,
  x: (xMin + xMax) / 2,
});

/** The size that what is only for show goes by: the plan's lesser side, or its widest port. */
export function breadthOf({ bounds: { zMin, zMax, xMin, xMax }, ports }: Outline): number {
  const widths = ports.map((port) => port.zMax - port.zMin + port.xMax - port.xMin);
  return Math.max(Math.min(zMax - zMin, xMax - xMin), ...widths);
}

/** The thickness that the housing is drawn with. It is no part of the design. */
export const wallOf = (plan: Outline): number => 0.08 * breadthOf(plan);

/** From the lowest floor to the highest ceiling. */
export function riseOf({ spans }: Outline): Interval {
  return spans.reduce<Interval>(
    ([low, high], { rise }) => [Math.min(low, rise[0]), Math.max(high, rise[1])],
    spans[0].rise,
  );
}

export const hasHeights = ({ spans }: Outline): boolean =>
  spans.some(({ rise }) => rise[0] !== spans[0].rise[0] || rise[1] !== spans[0].rise[1]);

/** A section or a window in its own axes. */
export type Frame = Pick<Block, 'origin' | 'heading' | 'width' | 'length'>;

export function frameOf(span: SectionSpan): Frame {
  const { heading } = span;
  const axis = axisOf(heading);
  const [[low, high], [near, far]] = [extentOf(span, axis), extentOf(span, otherAxis(axis))];
  const origin = pointOf(axis, signOf(heading) > 0 ? low : high, (near + far) / 2);
  return { origin, heading, width: far - near, length: high - low };
}

/** Where a port's label goes: so far out from the end of its guide. */
export const beyondPort = (port: Omit<OutlinePort, 'section'>, distance: number): PlanPoint =>
  pointFrom(middleOf(port), port.facing, distance, 0);

export interface AxisArrow {
  /** The longest section that the medium fills. */
  readonly section: number;
  readonly direction: readonly [number, number, number];
}

/** One arrow for each anisotropic medium in use. */
export function axisArrows(design: Design): AxisArrow[] {
  const longest = new Map<string | undefined, number>();
  design.sections.forEach((section, i) => {
    if (typeof mediumOf(design, section).permittivity !== 'object') return;
    const best = longest.get(section.medium);
    if (best === undefined || section.length > design.sections[best].length) longest.set(section.medium, i);
  });
  return [...longest.values()].map((section) => ({
    section,
    direction: opticAxis(mediumOf(design, design.sections[section])),
  }));
}

export interface Drawn {
  readonly design: Design;
  readonly plan: Outline;
  /** The length that each section was given. That of the first moves the whole plan along z. */
  readonly leads: readonly number[];
  /** The ports' reference planes. */
  readonly planes: readonly OutlinePort[];
}

export interface PictureProps {
  readonly drawn: Drawn;
  readonly field?: FieldPicture;
  readonly animated: boolean;
}

export interface FlatPictureProps extends PictureProps {
  /** The design that was drawn. With it, the view offers handles to edit it by. */
  readonly edited?: Design;
  readonly ref?: Ref<Zoom | undefined>;
}
