import type { Design, Side } from '../design/design';
import { intersect, type Interval } from '../geometry/intervals';
import { axisOf, extentOf, otherAxis, signOf } from './axes';
import { facingWall, placeLead, placeSections, placeWindow, snappersFor } from './blocks';
import { cornersOf } from './corners';
import { COINCIDENT, hasLength, passagesOf, type Block, type Opening, type Structure } from './structure';

const common = (a: Interval, b: Interval): Interval => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];

/** The opening that a route passes, going in the given direction. */
function openingOf(blocks: readonly Block[], route: readonly number[], heading: Side): Opening {
  const axis = axisOf(heading);
  const [first, last] = [route[0], route[route.length - 1]];
  let span = extentOf(blocks[first], otherAxis(axis));
  let { rise } = blocks[first];
  let open = passagesOf(blocks[first], axis);
  for (let step = 1; step < route.length; step++) {
    const block = blocks[route[step]];
    span = common(span, extentOf(block, otherAxis(axis)));
    rise = common(rise, block.rise);
    open = intersect(open, passagesOf(block, axis));
  }
  const pair = signOf(heading) > 0 ? ([first, last] as const) : ([last, first] as const);
  return { axis, at: extentOf(blocks[pair[0]], axis)[1], blocks: pair, route, span, open, rise };
}

/** The index of each section that has a name. */
export function sectionsByName({ sections }: Design): Map<string, number> {
  const named = new Map<string, number>();
  sections.forEach(({ name }, index) => name !== undefined && !named.has(name) && named.set(name, index));
  return named;
}

/** Resolves a design whose names are sound. Whether what it makes can be built is for `checkDesign` to say. */
export function structureOf(design: Design): Structure {
  const { sections, windows = [], height } = design;
  const [named, snap] = [sectionsByName(design), snappersFor(design)];
  const blocks = placeSections(design, named, snap);

  const crossings = windows.map(({ between }, index) => {
    const [a, b] = between.map((name) => named.get(name)!);
    const wall = facingWall(blocks[a], blocks[b]);
    const window =
      blocks.push(placeWindow(design, index, wall, common(blocks[a].rise, blocks[b].rise), snap)) - 1;
    if (!wall) return [];
    const [below, above] = extentOf(blocks[a], wall.axis)[1] === wall.faces[0] ? [a, b] : [b, a];
    return [
      [below, window],
      [window, above],
    ].map((route) => openingOf(blocks, route, `+${wall.axis}`));
  });

  // A port is at the start of the first section. Only by default can one be at that section's far end too.
  const portSections = design.ports?.map((name) => named.get(name)!) ?? [0, sections.length - 1];
  const entrance = portSections.indexOf(0);
  const ports = portSections.map(
    (index, port) => blocks.push(placeLead(blocks[index], port === entrance)) - 1,
  );

  const openings: Opening[] = [];
  // From the last block that has a length, or from a lead. It is empty behind a closed start.
  let route = entrance < 0 ? [] : [ports[entrance]];
  sections.forEach(({ from }, index) => {
    const { heading } = blocks[index];
    if (from) route = [named.get(from.section)!];
    if (route.length > 0) route.push(index);
    if (hasLength(blocks[index])) {
      if (route.length > 0) openings.push(openingOf(blocks, route, heading));
      route = [index];
    }
    const exit = portSections.lastIndexOf(index);
    if (exit >= 0 && exit !== entrance && route.length > 0)
      openings.push(openingOf(blocks, [...route, ports[exit]], heading));
  });
  for (const pair of crossings) openings.push(...pair);

  const { cornerRadius = 0 } = design;
  const isRounded = cornerRadius > COINCIDENT * blocks[0].width;
  return {
    blocks,
    openings,
    ports,
    corners: isRounded ? cornersOf(blocks, openings) : [],
    cornerRadius,
    height,
  };
}
