import type { Design } from '../../design/design';
import type { Interval } from '../../geometry/intervals';
import { ENDS, otherAxis, signOf, turned, type Axis, type End } from '../../structure/axes';
import { structureOf } from '../../structure/resolve';
import { pathOf, type Opening } from '../../structure/structure';
import { apertureOf } from './edges';
import { guidesOf, symmetryOf } from './guides';
import type { Layout, Port } from './layout';
import { extentAlong, faceOf, piecesOf, type Attachments, type Join, type Piece } from './pieces';
import { setRecessions, type Plane } from './planes';
import { partAtShadows } from './shadows';

const holds = ([low, high]: Interval, [from, to]: Interval): boolean => low <= from && to <= high;

/** The pieces of a guide that an opening may lie on, at the guide's low or high face. */
function piecesAt(channels: readonly Piece[][], { axis, span }: Opening, end: End): Piece[] {
  if (channels[0][0].axis === axis) return channels.map((pieces) => pieces[end ? pieces.length - 1 : 0]);
  return channels[end ? channels.length - 1 : 0].filter((piece) => holds(piece.span, span));
}

export function layOut(design: Design): Layout {
  const structure = structureOf(design);
  const { blocks } = structure;
  const merged = guidesOf(structure);
  const { guides, guideOf, openings } = merged;
  const symmetry = symmetryOf(merged);
  const solved = ([low]: Interval): boolean => symmetry === undefined || low < symmetry;
  const portEnds = structure.ports.map((lead): End => (signOf(blocks[lead].heading) > 0 ? 1 : 0));

  const attached = guides.map((): Attachments => ({ sideOpenings: [[], []], ports: [false, false] }));
  structure.ports.forEach((lead, port) => (attached[guideOf[lead]].ports[portEnds[port]] = true));
  for (const { axis, blocks: pair, span } of openings) {
    for (const side of ENDS) {
      const guide = guideOf[pair[side]];
      if (guides[guide].axis !== axis) attached[guide].sideOpenings[1 - side].push(span);
    }
  }
  const cut = guides.map((guide, i) =>
    guide.channels.filter(solved).map((walls) => piecesOf(guide, walls, attached[i], symmetry)),
  );
  const cells = cut.flat(2);

  const ports = structure.ports.map((lead, port): Port => {
    const [[pieces], end] = [cut[guideOf[lead]], portEnds[port]];
    const piece = pieces[end ? pieces.length - 1 : 0];
    Object.assign(piece.ends[end], { isPort: true, recession: 0 });
    const ownX = turned(blocks[blocks[lead].index].heading, '+x');
    return { cell: cells.indexOf(piece), end, isMirrored: signOf(ownX) < 0 };
  });

  const joins: Join[] = [];
  const planes: Plane[] = [];
  const join = (axis: Axis, sides: Plane['pieces'], open: readonly Interval[], path: string): void => {
    for (const span of open) {
      const [below, above] = sides.map((pieces) =>
        pieces.find((piece) => holds(extentAlong(piece, otherAxis(axis)), span))!,
      );
      faceOf(below, axis, 1).apertures.push(joins.length);
      faceOf(above, axis, 0).apertures.push(joins.length);
      joins.push({ axis, span, pieces: [below, above] });
    }
    planes.push({ axis, pieces: sides, path });
  };
  for (const opening of openings) {
    const [below, above] = opening.blocks.map((block, side) =>
      piecesAt(cut[guideOf[block]], opening, side ? 0 : 1),
    );
    join(opening.axis, [below, above], opening.open.filter(solved), pathOf(blocks[opening.route.at(-1)!]));
  }
  for (const pieces of cut.flat())
    for (let i = 1; i < pieces.length; i++)
      join(pieces[i].axis, [[pieces[i - 1]], [pieces[i]]], [pieces[i].walls], pieces[i].path);

  const apertures = joins.map((each) => apertureOf(each, joins, symmetry));
  const twoSided =
    design.wallConductivity === undefined ? undefined : setRecessions(planes, joins, apertures)?.path;
  return partAtShadows({ structure, cells, apertures, ports, symmetry, twoSided });
}
