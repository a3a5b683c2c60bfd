/** A via layout as a design: one section of substrate that holds every hole, with ports of the solid-wall width. */
import { isChain, type Design, type Section } from '../design/design';
import { quoteValue } from '../design/wording';
import { InputError } from '../errors';
import type { PlanBounds } from '../geometry';
import {
  axisOf,
  boundsAround,
  boundsOf,
  extentOf,
  faceOfBounds,
  otherAxis,
  outline,
  portAccess,
  signOf,
  type Outline,
} from '../structure';
import { ruleFor, setbackOf, wallsOf } from './siw-rows';
import { placeVias } from './siw-vias';
import { hasViaWalls } from './siw-walls';
import type { ViaRow } from './siw-width';

const BOARD = 'board';

/** A name that no section has. */
function freshName(taken: readonly (string | undefined)[], wanted: string): string {
  return taken.includes(wanted) ? freshName(taken, `${wanted}_`) : wanted;
}

function assertPortsFree({ sections, ports }: Design, plan: Outline): void {
  const titleOf = (index: number): string => {
    if (index >= sections.length) return `windows[${index - sections.length}]`;
    const { name } = sections[index];
    return name === undefined ? `sections[${index}]` : quoteValue(name);
  };
  plan.ports.forEach((port, i) => {
    const { blockedBy } = portAccess(plan, port, 0);
    if (blockedBy !== undefined)
      throw new InputError({
        place: ports ? `ports[${i}]` : 'ports',
        message: `port ${i + 1}, at ${titleOf(port.section)}, is enclosed: ${titleOf(blockedBy)} lies between it and the edge of the board; lead it out with a bend, or move what is in its way`,
      });
  });
}

/** A chain's short port sections grow outwards. */
function withLongerEnds(design: Design, least: number): Design {
  const last = design.sections.length - 1;
  const sections = design.sections.map((section, i) => {
    if ((i > 0 && i < last) || section.length >= least || hasViaWalls(section)) return section;
    const shift = i === 0 ? least - section.length : 0;
    return {
      ...section,
      length: least,
      posts: section.posts?.map((post) => ({ ...post, z: post.z + shift })),
    };
  });
  return { ...design, sections };
}

/** Carries each port's guide on to the side of the board that it faces, `least` beyond any other wall. */
export function withPortsAtEdges(design: Design, least: number): Design {
  if (isChain(design)) return withLongerEnds(design, least);
  const plan = outline(design);
  assertPortsFree(design, plan);
  const sections = [...design.sections];
  const names = (): (string | undefined)[] => sections.map(({ name }) => name);
  const ports = plan.ports.map(({ section: index, facing, ...mouth }, i) => {
    const reach = (box: PlanBounds): number => signOf(facing) * faceOfBounds(box, facing).at;
    const isOpen = (k: number): boolean =>
      plan.ports.some((port) => port.section === k && port.facing === facing);
    const edge = Math.max(
      ...[...plan.spans, ...plan.windows].map((span, k) => reach(span) + (isOpen(k) ? 0 : least)),
    );
    const more = edge - reach(mouth);
    const { width, length, medium, name = freshName(names(), `port${i + 1}`) } = sections[index];
    sections[index] = { ...sections[index], name, length: length || more };
    if (length === 0 || more === 0) return name;
    // A new section leaves the runs and windows of the old one where they are.
    const side = facing === plan.spans[index].heading ? '+z' : '-z';
    sections.push({
      name: freshName(names(), `lead${i + 1}`),
      from: { section: name, side },
      width,
      length: more,
      medium,
    });
    return sections.at(-1)!.name!;
  });
  return { ...design, sections, ports };
}

/** Each port on a side of the board, between the walls that its vias stand for. */
function planPorts(
  design: Design,
  plan: Outline,
  board: PlanBounds,
  vias: ViaRow,
  web: number,
): Pick<Section, 'width' | 'from'>[] {
  const rule = ruleFor(vias, web);
  const walls = wallsOf(design, rule).flat();
  return plan.ports.map((port) => {
    const across = otherAxis(axisOf(port.facing));
    const [low, high] = (['-', '+'] as const).map((sign) => {
      const face = faceOfBounds(port, `${sign}${across}`);
      return face.at + signOf(face.facing) * setbackOf(walls, face, rule);
    });
    const [from, to] = extentOf(board, across);
    return {
      width: high - low,
      from: { section: BOARD, side: port.facing, offset: (low + high - from - to) / 2 },
    };
  });
}

export function asVias(design: Design, vias: ViaRow, web: number): Design {
  const [holes, plan] = [placeVias(design, vias, web), outline(design)];
  const discs = holes.map(({ z, x, radius }) =>
    boundsOf('z', [z - radius, z + radius], [x - radius, x + radius]),
  );
  const around = boundsAround([...discs, ...plan.ports]);
  // The strips behind the rows are kept too narrow to resonate.
  const [zMin, zMax, xMin, xMax] = (['-z', '+z', '-x', '+x'] as const).map((side) => {
    const port = plan.ports.find(({ facing }) => facing === side);
    return port ? faceOfBounds(port, side).at : faceOfBounds(around, side).at + signOf(side) * vias.diameter;
  });
  const offset = Math.abs(xMin + xMax) < 1e-9 * (xMax - xMin) ? 0 : (xMin + xMax) / 2;
  const { medium } = design.sections[0];
  const posts = holes.map(({ x, z, radius }) => ({ x: x - offset, z: z - zMin, radius }));
  const board: Section = { width: xMax - xMin, length: zMax - zMin, offset, medium, posts };
  const { name, units, height, wallConductivity, surfaceRoughness, media, sweep, mask, specification, view } =
    design;
  const kept = {
    name,
    units,
    height,
    wallConductivity,
    surfaceRoughness,
    media,
    sweep,
    mask,
    specification,
    view,
  };
  if (isChain(design)) {
    const port = ({ width, offset, medium }: Section): Section => ({ width, length: 0, offset, medium });
    return { ...kept, sections: [port(design.sections[0]), board, port(design.sections.at(-1)!)] };
  }
  const ports = planPorts(design, plan, { zMin, zMax, xMin, xMax }, vias, web).map((port, i) => ({
    name: `port${i + 1}`,
    ...port,
    length: 0,
    medium,
  }));
  return { ...kept, sections: [{ name: BOARD, ...board }, ...ports], ports: ports.map((port) => port.name) };
}
