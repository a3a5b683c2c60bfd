/** What a fit does not vary is not exactly as drawn either. The varied values take up its error. */
import { canonicalPath, getParameter, parsePath, type Design, type Tolerance } from '@castellan/core';
import { partsOf, type Part } from '../goals/parts';
import { isIris, isNarrow, isStepped, tuningSize } from '../goals/roles';
import { defaultTolerances, shareOfTolerance } from '../goals/tolerances';
import { pathsMovedWith, strayer } from '../yield/stray';
import { withBias } from './bias';
import { guideWidth, hasLattice } from './dimensions';
import { conductivityUnknowns, lossTangentUnknowns, permittivityUnknowns } from './materials';
import type { Task } from './objective';
import type { Unknown } from './unknown';

export interface Stray {
  /** What it is, such as `iris thickness`. Those of one kind may all be off together. */
  readonly kind: string;
  /** One standard deviation. */
  readonly deviation: number;
  /** Where that comes from: a tolerance of the design's own, or the one for all of its sort. */
  readonly basis?: 'design' | 'size' | keyof typeof USUAL_SHARES;
  /** Whether it stands for many sizes at once, whose errors the data could not bound through it. */
  readonly lumped?: boolean;
  readonly step: number;
  readonly move: (design: Design, by: number) => Design;
}

/** What a careful workshop holds, in metres. */
const USUAL_PLUS_MINUS = 15e-6;
/** A part so small that this share of its width is less is made by a finer process. */
const MOST_OF_WIDTH = 0.005;
/** As fractions: a laminate's data sheet holds its permittivity about this closely, and loss is far less sure. */
export const USUAL_SHARES = { permittivity: 0.01, loss: 0.3 };

export const defaultPlusMinus = (design: Design): number =>
  Math.min(USUAL_PLUS_MINUS, MOST_OF_WIDTH * guideWidth(design));

const toDeviation = ({ plusMinus, distribution }: Omit<Tolerance, 'parameter'>): number =>
  plusMinus / (distribution === 'normal' ? 3 : Math.sqrt(3));

function kindOf(parts: readonly Part[], path: string): string {
  const [root, i, key, , inner] = parsePath(path) as [string, number, string, number?, string?];
  if (path === 'cornerRadius') return 'corner radius';
  if (root === 'windows') return key === 'width' ? 'window width' : 'window position';
  if (key === 'from') return 'run position';
  if (key === 'posts') return inner === 'radius' ? 'post radius' : 'post position';
  if (key === 'lattice') return path.endsWith('radius') ? 'wire radius' : 'wire spacing';
  if (key === 'septa') return inner === 'x' ? 'septum position' : 'septum thickness';
  if (key === 'offset' || key === 'offsetY') return 'opening position';
  if (key === 'height')
    return `${parts[i].hasPortHeight ? 'guide' : isIris(parts[i]) ? 'opening' : 'section'} height`;
  if (key === 'width' && isNarrow(parts[i])) return 'opening width';
  if (key === 'length' && isIris(parts[i])) return 'iris thickness';
  const along = tuningSize(parts[i]);
  if (key !== along) return 'guide width';
  return parts[i].section.septa?.length ? 'septum length' : 'section length';
}

/** Every size that is cut, and the guides at the ports. To first order, a centred obstacle does not feel a move. */
function sizesOf(design: Design, parts: readonly Part[]): string[] {
  const { cornerRadius } = design;
  const cut = defaultTolerances(design, { length: 1 })
    .map(({ parameter }) => parameter)
    .filter((path) => getParameter(design, path) !== 0);
  const leads = parts
    .filter(({ isPort }) => isPort)
    .flatMap(({ cuts, level }) => [
      cuts.width[0],
      ...(isStepped(parts) ? [`sections[${level[0]}].height`] : []),
    ]);
  return [...new Set([...cut, ...leads]), ...(cornerRadius ? ['cornerRadius'] : [])];
}

/** The design's own tolerance on any of some paths. */
const toleranceOn = (design: Design, paths: readonly (string | undefined)[]): Tolerance | undefined =>
  design.tolerances?.find(({ parameter }) => paths.includes(canonicalPath(design, parameter)));

function sizeStray(
  design: Design,
  parts: readonly Part[],
  path: string,
  plusMinus: number | undefined,
): Stray {
  const own = plusMinus === undefined ? toleranceOn(design, pathsMovedWith(design, parts, path)) : undefined;
  // Away from the centre line, so that walls of vias move apart together.
  const sense = Math.sign(getParameter(design, path));
  return {
    kind: kindOf(parts, path),
    deviation: toDeviation(
      own ?? { plusMinus: shareOfTolerance(design, path) * (plusMinus ?? defaultPlusMinus(design)) },
    ),
    basis: own ? 'design' : 'size',
    step: 1e-6 * guideWidth(design),
    move: (changed, by) => strayer(changed, [{ parameter: path, plusMinus: 0 }])([sense * by]),
  };
}

function materialStray(
  design: Design,
  { cause, label, parameter, start, step, shown, apply }: Unknown,
): Stray {
  const own = toleranceOn(design, [parameter]);
  const scale = shown ? Math.abs(shown(start + step) - shown(start)) / step : 1;
  const sort = cause === 'permittivity' ? cause : 'loss';
  return {
    kind: label,
    deviation: own ? toDeviation(own) / scale : toDeviation({ plusMinus: start * USUAL_SHARES[sort] }),
    basis: own ? 'design' : sort,
    step,
    move: (changed, by) => apply(changed, start + by),
  };
}

function byKind(strays: readonly Stray[]): Map<string, Stray[]> {
  const kinds = new Map<string, Stray[]>();
  for (const stray of strays) kinds.set(stray.kind, [...(kinds.get(stray.kind) ?? []), stray]);
  return kinds;
}

function together(strays: readonly Stray[]): Stray {
  const loosest = strays.reduce((a, b) => (b.deviation > a.deviation ? b : a));
  return {
    ...loosest,
    lumped: true,
    move: (design, by) => strays.reduce((changed, { move }) => move(changed, by), design),
  };
}

/** All that the unknowns leave as drawn. */
export function straysOf({ design, unknowns, plusMinus }: Task): Stray[] {
  if (!unknowns.length) return [];
  const varies = (cause: Unknown['cause']): boolean => unknowns.some((unknown) => unknown.cause === cause);
  const isVaried = (path: string): boolean =>
    unknowns.some((u) => u.parameter === path || u.moves?.includes(path));
  const parts = partsOf(design);
  const sizes = sizesOf(design, parts)
    .filter((path) => !isVaried(path))
    .map((path) => sizeStray(design, parts, path, plusMinus));
  const materials = [
    ...permittivityUnknowns(design),
    ...lossTangentUnknowns(design).filter(({ start }) => start > 0),
    ...(design.wallConductivity ? conductivityUnknowns(design) : []),
  ].filter(({ cause }) => !varies(cause));
  // A value for the whole part feels like sizes most when they are off together, so that one solve serves each kind.
  const singly = varies('dimensions') && !hasLattice(design);
  // A bias is within the sizes' own tolerances, and is here only to be tried as a common cause.
  const bias = { kind: 'bias', deviation: 0, step: 1e-6 * guideWidth(design), move: withBias };
  return [
    ...(singly ? sizes : [...byKind(sizes).values()].map(together)),
    ...materials.map((unknown) => materialStray(design, unknown)),
    ...(varies('dimensions') && !varies('bias') ? [bias] : []),
  ];
}
