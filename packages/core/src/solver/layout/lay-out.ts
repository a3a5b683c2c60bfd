import type { Design } from '../../design/design';
import type { Interval } from '../../geometry/intervals';
import { couplesAxis } from '../../media/tensor';
import { ENDS, otherAxis, signOf, turned, type Axis, type End } from '../../structure/axes';
import { structureOf } from '../../structure/resolve';
import { COINCIDENT, pathOf, type Opening, type Structure } from '../../structure/structure';
import { TE10, type PortMode } from '../port-modes';
import { deepZonesOf, type DeepZones } from './deep-zones';
import { apertureOf, riseOf, withoutMirrors } from './edges';
import { guidesOf, symmetryOf, type Guides } from './guides';
import {
  isJunction,
  type Aperture,
  type Cell,
  type Depth,
  type Layout,
  type Port,
  type Seam,
} from './layout';
import { extentAlong, faceOf, piecesOf, type Attachments, type Join, type Piece } from './pieces';
import { setRecessions, type Plane } from './planes';
import { partAtShadows } from './shadows';

const holds = ([low, high]: Interval, [from, to]: Interval): boolean => low <= from && to <= high;

/** The pieces of a guide that an opening may lie on, at the guide's low or high face. */
function piecesAt(channels: readonly Piece[][], { axis, span }: Opening, end: End): Piece[] {
  if (channels[0][0].axis === axis) return channels.map((pieces) => pieces[end ? pieces.length - 1 : 0]);
  return channels[end ? channels.length - 1 : 0].filter((piece) => holds(piece.span, span));
}

const portEndsOf = ({ blocks, ports }: Structure): End[] =>
  ports.map((lead) => (signOf(blocks[lead].heading) > 0 ? 1 : 0));

function attachmentsOf(
  structure: Structure,
  { guides, guideOf, openings }: Guides,
  deep: DeepZones | undefined,
): Attachments[] {
  const attached = guides.map((_, i): Attachments => ({
    sideOpenings: [[], []],
    ports: [false, false],
    zones: deep?.zones[i] ?? [],
    seams: deep?.cuts[i].map(({ at }) => at) ?? [],
  }));
  portEndsOf(structure).forEach((end, port) => (attached[guideOf[structure.ports[port]]].ports[end] = true));
  for (const { axis, blocks: pair, span } of openings) {
    for (const side of ENDS) {
      const guide = guideOf[pair[side]];
      if (guides[guide].axis !== axis) attached[guide].sideOpenings[1 - side].push(span);
    }
  }
  return attached;
}

/** Whether a deep cell's crystal leans on its side walls, or on its floor and ceiling. */
const leansAcross = ({ isDeep, medium, axis }: Cell): boolean =>
  isDeep && couplesAxis(medium, axis === 'z' ? 0 : 2);
const leansUp = ({ isDeep, medium }: Cell): boolean => isDeep && couplesAxis(medium, 1);

function depthOf(
  cells: readonly Cell[],
  joins: readonly Join[],
  apertures: readonly Aperture[],
  driven: PortMode,
): Pick<Depth, 'rises' | 'isHalved' | 'isOneWidth'> {
  const middleOf = ([floor, ceiling]: Interval): number => (floor + ceiling) / 2;
  const isCentred = ({ rise }: Cell | Join): boolean =>
    Math.abs(middleOf(rise) - middleOf(cells[0].rise)) <= 4 * COINCIDENT * cells[0].width;
  const isHalved =
    driven.n % 2 === 0 && cells.every(isCentred) && joins.every(isCentred) && !cells.some(leansUp);
  return {
    rises: joins.map((join) =>
      join.pieces.some(leansUp) ? withoutMirrors(riseOf(join, false), join) : riseOf(join, isHalved),
    ),
    isHalved,
    isOneWidth:
      apertures.every(({ edgeExponent }) => edgeExponent === undefined) &&
      cells.every((cell) => cell.posts.length + cell.fillets.length === 0 && !isJunction(cell)),
  };
}

export function layOut(design: Design, driven = TE10, structure = structureOf(design)): Layout {
  const { blocks } = structure;
  const merged = guidesOf(structure);
  const { guides, guideOf, openings } = merged;
  const deep = deepZonesOf(structure, merged, driven);
  const isSkewed = deep && guides.some(({ medium }, i) => deep.zones[i].length > 0 && couplesAxis(medium, 0));
  const symmetry = driven.m % 2 === 1 && !isSkewed ? symmetryOf(merged) : undefined;
  const solved = ([low]: Interval): boolean => symmetry === undefined || low < symmetry;
  const attached = attachmentsOf(structure, merged, deep);
  const cut = guides.map((guide, i) =>
    guide.channels.filter(solved).map((walls) => piecesOf(guide, walls, attached[i], symmetry)),
  );
  const cells = cut.flat(2);

  const ports = portEndsOf(structure).map((end, port): Port => {
    const lead = structure.ports[port];
    const [pieces] = cut[guideOf[lead]];
    const piece = pieces[end ? pieces.length - 1 : 0];
    Object.assign(piece.ends[end], { isPort: true, recession: 0 });
    const ownX = turned(blocks[blocks[lead].index].heading, '+x');
    return { cell: cells.indexOf(piece), end, isMirrored: signOf(ownX) < 0 };
  });

  const [joins, planes, seams]: [Join[], Plane[], Seam[]] = [[], [], []];
  const join = (
    axis: Axis,
    sides: Plane['pieces'],
    open: readonly Interval[],
    rise: Interval,
    path: string,
  ): void => {
    for (const span of open) {
      const [below, above] = sides.map((pieces) =>
        pieces.find((piece) => holds(extentAlong(piece, otherAxis(axis)), span))!,
      );
      faceOf(below, axis, 1).apertures.push(joins.length);
      faceOf(above, axis, 0).apertures.push(joins.length);
      joins.push({ axis, span, rise, pieces: [below, above] });
    }
    planes.push({ axis, pieces: sides, path });
  };
  for (const opening of openings) {
    const [below, above] = opening.blocks.map((block, side) =>
      piecesAt(cut[guideOf[block]], opening, side ? 0 : 1),
    );
    join(
      opening.axis,
      [below, above],
      opening.open.filter(solved),
      opening.rise,
      pathOf(blocks[opening.route.at(-1)!]),
    );
  }
  cut.forEach((channels, guide) => {
    for (const pieces of channels) {
      for (let i = 1; i < pieces.length; i++) {
        const { axis, walls, rise, path, start, isDeep } = pieces[i];
        if (isDeep !== pieces[i - 1].isDeep) {
          const nearest = deep!.cuts[guide].reduce((a, b) =>
            Math.abs(b.at - start) < Math.abs(a.at - start) ? b : a,
          );
          seams.push({ ...nearest, aperture: joins.length });
        }
        join(axis, [[pieces[i - 1]], [pieces[i]]], [walls], rise, path);
      }
    }
  });

  const apertures = joins.map((each) => {
    const aperture = apertureOf(each, joins, symmetry);
    return deep && each.pieces.some(leansAcross) ? withoutMirrors(aperture, each) : aperture;
  });
  const isLossy = design.wallConductivity !== undefined;
  const twoSided = isLossy ? setRecessions(planes, joins, apertures)?.path : undefined;
  const depth = deep && {
    ...depthOf(cells, joins, apertures, driven),
    hasExactCrystals: deep.hasExactCrystals,
    seams,
  };
  return partAtShadows({ structure, driven, isLossy, cells, apertures, ports, symmetry, twoSided, depth });
}
