/** The substrate-integrated (SIW) version of a solid-wall design, as a design that can be simulated. */
import type { Design, Section } from '../design/design';
import { withPlainPosts } from '../design/lattice';
import { LIMITS } from '../design/limits';
import { InputError } from '../errors';
import { matchObstacles } from './siw-match';
import { placeVias } from './siw-vias';
import { hasViaWalls, viaWalledSections } from './siw-walls';
import { assertValidVias, type ViaRow } from './siw-width';

export { hasViaWalls, viaWalledSections, withSolidWalls } from './siw-walls';
export { equivalentWidth, viaRowSpacing, viaWallOffset, type ViaRow } from './siw-width';

export interface ViaLayoutOptions {
  /**
   * Hertz. Sizes each via iris or septum for the solid one's transmission at this frequency, and corrects the
   * cavities for its phase. Without it the vias only follow the metal, which detunes a filter.
   */
  readonly frequency?: number;
  /** The least substrate to leave between two holes. The default is a quarter of what the pitch leaves. */
  readonly web?: number;
}

const DRILL_SERIES = [8, 6, 5, 4, 3, 2.5, 2, 1.5, 1];

/** A round diameter up to a twelfth of the narrower port, at a pitch of two diameters. */
export function defaultVias({ sections }: Design): ViaRow {
  const limit = Math.min(sections[0].width, sections.at(-1)!.width) / 12;
  const decade = 10 ** Math.floor(Math.log10(limit));
  const diameter = decade * (DRILL_SERIES.find((size) => size * decade <= limit) ?? 1);
  return { diameter, pitch: 2 * diameter };
}

function assertOneSubstrate({ sections, media }: Design): void {
  const fill = ({ medium }: Section): string => JSON.stringify(medium === undefined ? {} : media?.[medium]);
  const other = sections.findIndex((section) => fill(section) !== fill(sections[0]));
  if (other >= 0)
    throw new InputError({
      place: `sections[${other}].medium`,
      message:
        'differs from that of sections[0], but a board has one substrate; give every section the same medium',
    });
}

/** One section of substrate that holds every hole, between ports of the solid-wall width. */
function asVias(design: Design, vias: ViaRow, web: number): Design {
  const holes = placeVias(design, vias, web);
  const [first, last] = [design.sections[0], design.sections.at(-1)!];
  const port = ({ width, offset, medium }: Section): Section => ({ width, length: 0, offset, medium });
  const edges = [
    ...holes.flatMap(({ x, radius }) => [x - radius, x + radius]),
    ...[first, last].flatMap(({ width, offset = 0 }) => [offset - width / 2, offset + width / 2]),
  ];
  // The strips behind the rows are kept too narrow to resonate.
  const [low, high] = [Math.min(...edges) - vias.diameter, Math.max(...edges) + vias.diameter];
  const offset = Math.abs(low + high) < 1e-9 * (high - low) ? 0 : (low + high) / 2;
  const board: Section = {
    width: high - low,
    length: design.sections.reduce((sum, { length }) => sum + length, 0),
    offset,
    medium: first.medium,
    posts: holes.map(({ x, z, radius }) => ({ x: x - offset, z, radius })),
  };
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
  return { ...kept, sections: [port(first), board, port(last)] };
}

/** A via wall needs some length to start in, so short port sections grow outwards. */
function withRoomAtPorts(design: Design, least: number): Design {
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

/**
 * Replaces walls, irises and septa by rows of vias at no more than the given pitch, where the web allows.
 * Posts stay as they are, and so does a design whose walls are all vias already.
 */
export function viaLayout(design: Design, vias: ViaRow, options: ViaLayoutOptions = {}): Design {
  assertValidVias(vias);
  assertOneSubstrate(design);
  const walled = viaWalledSections(design);
  if (walled.includes(true) && design.sections.every(({ length }, i) => length === 0 || walled[i]))
    return design;
  const refuse = (message: string): never => {
    throw new InputError({ place: 'vias', message });
  };
  if (vias.pitch > Math.min(design.sections[0].width, design.sections.at(-1)!.width) / 2)
    refuse('a pitch above half the width of the guide makes no wall; use smaller, closer vias');
  const perimeter = design.sections.reduce((sum, { width, length }) => sum + 2 * length + width / 2, 0);
  if (perimeter / vias.pitch > LIMITS.posts)
    refuse(
      `this pitch needs about ${Math.round(perimeter / vias.pitch)} vias, and the limit is ${LIMITS.posts}`,
    );
  const gap = vias.pitch - vias.diameter;
  const convert = (solid: Design): Design => asVias(solid, vias, Math.min(gap, options.web ?? gap / 4));
  // Sections are about to be stretched at one end, which a centred lattice would follow.
  const solid = withRoomAtPorts({ ...design, sections: design.sections.map(withPlainPosts) }, 2 * vias.pitch);
  return convert(options.frequency === undefined ? solid : matchObstacles(solid, options.frequency, convert));
}
