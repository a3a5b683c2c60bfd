/** The substrate-integrated (SIW) version of a solid-wall design, as a design that can be simulated. */
import { checkDesign } from '../design/check';
import { isChain, SIDES, type Design, type Section, type WallWindow } from '../design/design';
import { withPlainPosts } from '../design/lattice';
import { LIMITS } from '../design/limits';
import { InputError } from '../errors';
import { assertOneHeight, faceOfBounds, outline, turned, withOneHeight } from '../structure';
import { asVias, withPortsAtEdges } from './siw-board';
import { matchObstacles } from './siw-match';
import { grownAt } from './siw-obstacles';
import { ruleFor, setbackOf, wallsOf, type Rule } from './siw-rows';
import { hasViaWalls, isViaLayout } from './siw-walls';
import { assertValidVias, type ViaRow } from './siw-width';

export { hasViaWalls, isViaLayout, solidSection, viaWalledSections, withSolidWalls } from './siw-walls';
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

const narrowestPort = (design: Design): number =>
  Math.min(...outline(design).ports.map(({ section }) => design.sections[section].width));

/** A round diameter up to a twelfth of the narrowest port, at a pitch of two diameters. */
export function defaultVias(design: Design): ViaRow {
  const limit = narrowestPort(design) / 12;
  const decade = 10 ** Math.floor(Math.log10(limit));
  const diameter = decade * (DRILL_SERIES.find((size) => size * decade <= limit) ?? 1);
  return { diameter, pitch: 2 * diameter };
}

function assertOneSubstrate({ sections, windows = [], media }: Design): void {
  const fill = ({ medium }: Section | WallWindow): string =>
    JSON.stringify(medium === undefined ? {} : media?.[medium]);
  for (const [key, list] of Object.entries({ sections, windows })) {
    const other = list.findIndex((item) => fill(item) !== fill(sections[0]));
    if (other >= 0)
      throw new InputError({
        place: `${key}[${other}].medium`,
        message: `differs from that of sections[0], but a board has one substrate; give every ${key.slice(0, -1)} the same medium`,
      });
  }
}

/** A single row between two runs stands for a wall of its own thickness, so each guide's far wall makes up the difference. */
function withWidthsKept(design: Design, matched: ReadonlySet<string>, rule: Rule): Design {
  const walls = wallsOf(design, rule).flat();
  return outline(design).spans.reduce(
    (kept, span, index) =>
      SIDES.filter((side) => !matched.has(`${index} ${side}`)).reduce((partly, side) => {
        const setback = setbackOf(walls, faceOfBounds(span, turned(span.heading, side)), rule);
        return setback ? grownAt(partly, index, side, -setback) : partly;
      }, kept),
    design,
  );
}

/**
 * Replaces walls, irises and septa by rows of vias at no more than the given pitch, where the web allows.
 * Posts stay as they are, and so does a design whose walls are all vias already.
 */
export function viaLayout(given: Design, vias: ViaRow, options: ViaLayoutOptions = {}): Design {
  assertValidVias(vias);
  assertOneSubstrate(given);
  assertOneHeight(
    given,
    'a board has one thickness; give every section the same height and offsetY, or make the part milled or ceramic',
  );
  if (isViaLayout(given)) return given;
  const design = withOneHeight(given);
  const walled = design.sections.findIndex(hasViaWalls);
  if (walled >= 0 && !isChain(design))
    throw new InputError({
      place: `sections[${walled}].posts`,
      message: 'are via walls, which cannot be joined to new ones in a plan; make them solid walls first',
    });
  const refuse = (message: string): never => {
    throw new InputError({ place: 'vias', message });
  };
  if (vias.pitch > narrowestPort(design) / 2)
    refuse('a pitch above half the width of the guide makes no wall; use smaller, closer vias');
  const perimeter = design.sections.reduce((sum, { width, length }) => sum + 2 * length + width / 2, 0);
  if (perimeter / vias.pitch > LIMITS.posts)
    refuse(
      `this pitch needs about ${Math.round(perimeter / vias.pitch)} vias, and the limit is ${LIMITS.posts}`,
    );
  const gap = vias.pitch - vias.diameter;
  const web = Math.min(gap, options.web ?? gap / 4);
  const convert = (solid: Design): Design => asVias(solid, vias, web);
  // Sections are about to be stretched at one end, which a centred lattice would follow.
  const plain = { ...design, sections: design.sections.map(withPlainPosts) };
  // A via wall needs some length to start in.
  const room = 2 * vias.pitch;
  const solid = isChain(design) ? withPortsAtEdges(plain, room) : plain;
  const { design: sized, matched } =
    options.frequency === undefined
      ? { design: solid, matched: new Set<string>() }
      : matchObstacles(solid, options.frequency, convert);
  if (isChain(design)) return convert(sized);
  const kept = options.frequency === undefined ? sized : withWidthsKept(sized, matched, ruleFor(vias, web));
  const tooCoarse = (distorted: Design): void => {
    const [problem] = checkDesign({
      ...distorted,
      cornerRadius: undefined,
      variables: undefined,
      tolerances: undefined,
    });
    if (problem)
      refuse(
        `they are too coarse for this plan: once it is fitted to them, ${problem.place}: ${problem.message}. Use smaller vias`,
      );
  };
  tooCoarse(kept);
  const layout = convert(withPortsAtEdges(kept, room));
  tooCoarse(layout);
  return layout;
}
