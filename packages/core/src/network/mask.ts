/** What a mask asks, and the verdict that follows from a response's worst points. */
import type { MaskLimit } from '../design/goals';
import { isReflection, portsOf } from '../design/s-parameters';
import { mergedSpans, type Span } from '../numeric/spacing';
import { pointBelow } from './interpolate';
import type { Network } from './network';
import { toDecibels } from './traces';

/** `incomplete` means that nothing failed, but that what is known does not settle all that the mask asks. */
export type Verdict = 'pass' | 'fail' | 'incomplete';

/** In hertz and dB. A negative margin fails. */
export interface MaskPoint {
  readonly frequency: number;
  readonly level: number;
  readonly margin: number;
}

/** Why a limit is `incomplete`. The first three are a network's, and the last two a design's. */
export type Doubt = 'not-measured' | 'not-swept' | 'too-coarse' | 'not-converged' | 'not-solved';

export interface LimitCheck {
  readonly limit: MaskLimit;
  readonly verdict: Verdict;
  /** The point with the least margin. None if nothing is known within the limit. */
  readonly worst?: MaskPoint;
  readonly doubt?: Doubt;
}

export interface MaskCheck {
  readonly verdict: Verdict;
  /** The least margin of any limit, in dB. */
  readonly margin?: number;
  readonly limits: readonly LimitCheck[];
}

/** Each doubt as a few words. */
export const DOUBT_WORDING: Readonly<Record<Doubt, string>> = {
  'not-measured': 'not measured',
  'not-swept': 'not all within the sweep',
  'too-coarse': 'points too far apart to decide',
  'not-converged': "within the solver's error",
  'not-solved': 'could not be solved in full',
};

/** Whether a limit asks for its band to be passed: a floor on a transmission, or a ceiling on a reflection. */
export function isPassband({ parameter, min, max }: MaskLimit): boolean {
  return (isReflection(parameter) ? max : min) !== undefined;
}

/** The bands that a mask asks to be passed, in rising order. */
export function passbandsOf(mask: readonly MaskLimit[] = []): Span[] {
  return mergedSpans(mask.filter(isPassband));
}

/** The middle of the first band that a mask asks to be passed. */
export function maskCentre(mask: readonly MaskLimit[] = []): number | undefined {
  const passband = mask.find(isPassband);
  return passband && (passband.start + passband.stop) / 2;
}

export function maskPoint(
  { min = -Infinity, max = Infinity }: MaskLimit,
  frequency: number,
  magnitude: number,
): MaskPoint {
  const level = toDecibels(magnitude);
  return { frequency, level, margin: Math.min(level - min, max - level) };
}

/** A network's own points within a limit's band. */
export function maskPoints({ ports, frequencies, s }: Network, limit: MaskLimit): MaskPoint[] {
  const [row, column] = portsOf(limit.parameter);
  const points: MaskPoint[] = [];
  for (let i = pointBelow(frequencies, limit.start); frequencies[i] <= limit.stop; i++) {
    const at = 2 * ((i * ports + row - 1) * ports + column - 1);
    if (frequencies[i] >= limit.start)
      points.push(maskPoint(limit, frequencies[i], Math.sqrt(s[at] ** 2 + s[at + 1] ** 2)));
  }
  return points;
}

/** A margin that is not a number is the worst of all. */
export function worseOf(a: MaskPoint | undefined, b: MaskPoint): MaskPoint {
  return a && (a.margin <= b.margin || Number.isNaN(a.margin)) ? a : b;
}

export function overallCheck(limits: readonly LimitCheck[]): MaskCheck {
  const margins = limits.flatMap(({ worst }) => (worst ? [worst.margin] : []));
  const gravest = (['fail', 'incomplete'] as const).find((v) => limits.some(({ verdict }) => verdict === v));
  return { verdict: gravest ?? 'pass', margin: margins.length ? Math.min(...margins) : undefined, limits };
}

/** The limit that has the least margin. */
export function leastMargin({ margin, limits }: MaskCheck): LimitCheck | undefined {
  return limits.find(({ worst }) => worst !== undefined && worst.margin === margin);
}

/** Why any limits are undecided, each reason once and in a few words. */
export function doubtsOf({ limits }: MaskCheck): string[] {
  return [...new Set(limits.flatMap(({ doubt }) => (doubt ? DOUBT_WORDING[doubt] : [])))];
}
