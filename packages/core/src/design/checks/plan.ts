/** Checks that the blocks of a plan meet where they should, and nowhere else. */
import { intersect, type Interval } from '../../geometry/intervals';
import type { PlanBounds } from '../../geometry/path';
import {
  AXES,
  axisOf,
  boundsOf,
  extentOf,
  otherAxis,
  sharedExtent,
  signOf,
  type Axis,
} from '../../structure/axes';
import { facingWall } from '../../structure/blocks';
import { sectionsByName } from '../../structure/resolve';
import {
  hasLength,
  isOnFace,
  passagesOf,
  pathOf,
  type Block,
  type Structure,
} from '../../structure/structure';
import type { Design } from '../design';
import { quoteValue } from '../wording';
import type { Report } from './report';
import { ROUNDING } from './walls';

/** A block's path, with its name if it has one. */
export function titleOf({ sections }: Design, block: Block): string {
  const name = block.kind === 'window' ? undefined : sections[block.index].name;
  return name === undefined ? pathOf(block) : `${pathOf(block)} (${quoteValue(name)})`;
}

const spanText = (axis: Axis, [low, high]: Interval, report: Report): string =>
  `${axis} = ${report.length(low)} to ${report.length(high)}`;

export function checkJunctions(design: Design, report: Report, { blocks, openings }: Structure): void {
  for (const { axis, route, open: left } of openings) {
    const across = otherAxis(axis);
    const slack = ROUNDING * route.reduce((most, index) => Math.max(most, blocks[index].width), 0);
    const isOpen = ([low, high]: Interval): boolean => high - low > slack;
    if (left.some(isOpen) || route.some((index) => blocks[index].kind === 'window')) continue;
    let open = passagesOf(blocks[route[0]], axis);
    const closing = route.findIndex(
      (index) => !(open = intersect(open, passagesOf(blocks[index], axis))).some(isOpen),
    );
    // A section that its own septa close has been reported.
    if (closing < 1) continue;
    const [first, before, block] = [0, closing - 1, closing].map((step) => blocks[route[step]]);
    const fault = isOpen(sharedExtent(before, block, across))
      ? `metal closes the guide between ${titleOf(design, first)} and this one`
      : `it spans ${spanText(across, extentOf(block, across), report)} and does not overlap ${titleOf(design, before)}, ` +
        `which spans ${spanText(across, extentOf(before, across), report)}`;
    const remedy = fault.startsWith('metal')
      ? 'an opening that is clear of the walls and septa of every section that meets there'
      : 'widths and offsets that leave an opening';
    const cutOff = design.sections[block.index].from ? ', so no port reaches its run that way' : '';
    report.add(pathOf(block), `${fault}${cutOff}; expected ${remedy}`);
  }
}

/** Runs and windows need a wall to stand on. */
export function checkAttachments(design: Design, report: Report, { blocks, openings }: Structure): void {
  const { sections, windows = [] } = design;
  const named = sectionsByName(design);
  const isSolid = (name: string, place: string): boolean => {
    const block = blocks[named.get(name)!];
    if (!hasLength(block))
      report.add(
        place,
        `found ${titleOf(design, block)}, which has no length; expected a section with a length`,
      );
    return hasLength(block);
  };
  sections.forEach(({ from }, i) => from && isSolid(from.section, `sections[${i}].from.section`));
  windows.forEach(({ between, width, offset = 0 }, i) => {
    if (!between.every((name, k) => isSolid(name, `windows[${i}].between[${k}]`))) return;
    const [a, b] = between.map((name) => blocks[named.get(name)!]);
    const pair = `${titleOf(design, a)} and ${titleOf(design, b)}`;
    const wall = facingWall(a, b);
    if (!wall)
      return report.add(
        `windows[${i}]`,
        `${pair} do not face each other; expected two sections with a wall between them`,
      );
    const [room, window] = [wall.stretch[1] - wall.stretch[0], sections.length + i];
    const spare = (room - width) / 2;
    if (spare < -ROUNDING * room)
      report.add(
        `windows[${i}].width`,
        `found ${report.length(width)}; expected at most ${report.length(room)}, the length of the wall between ${pair}`,
      );
    else if (Math.abs(offset) > spare + ROUNDING * room)
      report.add(
        `windows[${i}].offset`,
        `found ${report.length(offset)}, which takes the window past the end of the wall between ${pair}; ` +
          `expected at most ${report.length(Math.max(spare, 0))} either way`,
      );
    else if (openings.some(({ route, open }) => route.includes(window) && open.length === 0))
      report.add(`windows[${i}]`, `a septum closes it; expected an opening between ${pair}`);
  });
}

export function checkPorts(design: Design, report: Report, { blocks, openings, ports }: Structure): void {
  ports.forEach((index, port) => {
    const lead = blocks[index];
    const [axis, end] = [axisOf(lead.heading), signOf(lead.heading) > 0 ? 1 : 0] as const;
    const isAtStart = lead.heading !== blocks[lead.index].heading;
    const next = design.sections[lead.index + 1];
    const rival = openings.find(
      (opening) => isOnFace(opening, lead.index, axis, end) && opening.blocks[end] !== index,
    );
    const blocker =
      !isAtStart && next && !next.from ? lead.index + 1 : rival?.route.find((block) => block !== lead.index);
    const [place, where] = [
      design.ports ? `ports[${port}]` : 'ports',
      `the ${isAtStart ? 'start' : 'far end'} of ${titleOf(design, lead)}`,
    ];
    if (blocker !== undefined)
      report.add(
        place,
        `port ${port + 1} is at ${where}, where ${titleOf(design, blocks[blocker])} is joined on; expected a section with a free end`,
      );
    else if (!openings.some(({ blocks: pair }) => pair.includes(index)))
      report.add(
        place,
        `port ${port + 1} is at ${where}, with no length of guide behind it; expected a section with a length`,
      );
  });
}

/** As a share of its width: the thickness that a lead is given, so that it can be found to lie on something. */
const LEAD_THICKNESS = 1e-7;

function footprint(block: Block): PlanBounds {
  if (block.kind !== 'lead') return block;
  const axis = axisOf(block.heading);
  const [plane] = extentOf(block, axis);
  const outside = plane + signOf(block.heading) * LEAD_THICKNESS * block.width;
  return boundsOf(
    axis,
    [Math.min(plane, outside), Math.max(plane, outside)],
    extentOf(block, otherAxis(axis)),
  );
}

export function checkOverlaps(design: Design, report: Report, { blocks, openings }: Structure): void {
  // The sections of one run lie one after another.
  if (!design.windows?.length && design.sections.every(({ from }) => !from)) return;
  const neighbours = blocks.map(() => new Set<number>());
  for (const {
    blocks: [below, above],
  } of openings) {
    neighbours[below].add(above);
    neighbours[above].add(below);
  }
  // A port's section takes up the room of its lead, unless it has no length.
  const solids = [...blocks.keys()]
    .filter((i) => hasLength(blocks[i]) || (blocks[i].kind === 'lead' && !hasLength(blocks[blocks[i].index])))
    .map((index) => ({ index, box: footprint(blocks[index]) }))
    .sort((a, b) => a.box.zMin - b.box.zMin);
  const clashes: { first: number; second: number; box: PlanBounds; overlap: boolean }[] = [];
  for (let i = 0; i < solids.length && clashes.length < 1000; i++) {
    const a = solids[i];
    for (let j = i + 1; j < solids.length && solids[j].box.zMin <= a.box.zMax; j++) {
      const b = solids[j];
      if (b.box.xMin > a.box.xMax || a.box.xMin > b.box.xMax || neighbours[a.index].has(b.index)) continue;
      const [z, x] = AXES.map((axis) => sharedExtent(a.box, b.box, axis));
      // Two arms of a junction meet at its corner.
      const isPoint = z[0] === z[1] && x[0] === x[1];
      if (isPoint && [...neighbours[a.index]].some((shared) => neighbours[b.index].has(shared))) continue;
      const [first, second] = [a.index, b.index].sort((m, n) => m - n);
      clashes.push({ first, second, box: boundsOf('z', z, x), overlap: z[0] < z[1] && x[0] < x[1] });
    }
  }
  for (const { first, second, box, overlap } of clashes.sort(
    (a, b) => a.second - b.second || a.first - b.first,
  )) {
    const { name } =
      blocks[second].kind === 'window' ? { name: undefined } : design.sections[blocks[second].index];
    const where = `z = ${report.length((box.zMin + box.zMax) / 2)}, x = ${report.length((box.xMin + box.xMax) / 2)}`;
    report.add(
      pathOf(blocks[second]),
      `${name === undefined ? 'it' : quoteValue(name)} ${overlap ? 'overlaps' : 'touches'} ${titleOf(design, blocks[first])} at ${where}; expected metal between them`,
    );
  }
}
