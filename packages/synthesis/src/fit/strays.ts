/** What a fit does not vary is not exactly as drawn either. The varied values take up its error. */
import { getParameter, parsePath, type Design, type Tolerance } from '@castellan/core';
import { isIris } from '../goals/roles';
import { channelOf, defaultTolerances, shareOfTolerance } from '../goals/tolerances';
import { strayer } from '../yield/stray';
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

function kindOf(design: Design, path: string): string {
  const [, i, key, , inner] = parsePath(path) as [string, number, string, number?, string?];
  if (path === 'cornerRadius') return 'corner radius';
  if (key === 'posts') return inner === 'radius' ? 'post radius' : 'post position';
  if (key === 'lattice') return path.endsWith('radius') ? 'wire radius' : 'wire spacing';
  if (key === 'septa') return inner === 'x' ? 'septum position' : 'septum thickness';
  if (key === 'offset') return 'opening position';
  if (isIris(design, i)) return key === 'width' ? 'opening width' : 'iris thickness';
  if (key === 'width') return 'guide width';
  return design.sections[i].septa?.length ? 'septum length' : 'section length';
}

/** Every size that is cut, and the guides at the ports. To first order, a centred obstacle does not feel a move. */
function sizesOf(design: Design): string[] {
  const { sections, cornerRadius } = design;
  const cut = defaultTolerances(design, { length: 1 })
    .map(({ parameter }) => parameter)
    .filter((path) => path.startsWith('sections') && getParameter(design, path) !== 0);
  const leads = [0, sections.length - 1].map((i) => `sections[${channelOf(design, i)[0]}].width`);
  return [...new Set([...cut, ...leads]), ...(cornerRadius ? ['cornerRadius'] : [])];
}

function sizeStray(design: Design, path: string, plusMinus: number | undefined): Stray {
  const [, i, key] = parsePath(path) as [string, number, string];
  const names = key === 'width' ? channelOf(design, i).map((k) => `sections[${k}].width`) : [path];
  const own =
    plusMinus === undefined ? design.tolerances?.find((t) => names.includes(t.parameter)) : undefined;
  // Away from the centre line, so that walls of vias move apart together.
  const sense = Math.sign(getParameter(design, path));
  return {
    kind: kindOf(design, path),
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
  const own = design.tolerances?.find((tolerance) => tolerance.parameter === parameter);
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
  const sizes = sizesOf(design)
    .filter((path) => !isVaried(path))
    .map((path) => sizeStray(design, path, plusMinus));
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
