/** From the fit's own numbers to a design and values that people can use. */
import { extendPorts, isChain, type Design } from '@castellan/core';
import { echoesAt, portsWith } from './adapters';
import { qualityOf, type Candidate } from './candidate';
import { withinItsBounds } from './changes';
import { isCalledFor, isRefinement } from './feeds';
import { hasTwins } from './objective';
import type { OverlapOptions } from './overlap';
import type { Refined } from './refine';
import type { FitResult, FittedAdapter, FittedFeed, FittedValue } from './result';
import { deviationOf } from './uncertainty';
import { withUnknowns } from './unknown';

/** A kind of stray is named beside a value if it makes this share of the value's variance. */
const WORTH_NAMING = 0.1;

/** Numbers that the fit did not touch stay exactly as they were. */
function rounded<T>(changed: T, original: unknown, digits: number): T {
  if (changed === original) return changed;
  if (typeof changed === 'number') return Number(changed.toPrecision(digits)) as T;
  if (typeof changed !== 'object' || changed === null) return changed;
  const inner = (value: unknown, key: string | number): unknown =>
    rounded(value, (original as Record<string, unknown> | undefined)?.[key], digits);
  if (Array.isArray(changed)) return changed.map(inner) as T;
  return Object.fromEntries(Object.entries(changed).map(([key, value]) => [key, inner(value, key)])) as T;
}

/** The design as built. An optimiser's bounds are widened to hold it. */
export function fittedDesign({ objective, point }: Candidate): Design {
  const { design, unknowns } = objective.task;
  // Eight digits are beyond any fit, but too few to keep an offset wall flush with its neighbour's.
  const digits =
    !isChain(design) || design.sections.some(({ offset, offsetY }) => offset || offsetY) ? 13 : 8;
  return withinItsBounds(rounded(withUnknowns(design, unknowns, point.values), design, digits));
}

/**
 * Where other tunings have the same response, any dimension may hold the largest error that this one shows, and the
 * materials differ a little from one tuning to the next.
 */
function twinDoubts({ objective: { task }, point: { values } }: Refined): number[] {
  const errors = task.unknowns.map(({ cause, start }, i) => (cause === 'dimensions' ? values[i] - start : 0));
  const largest = Math.max(...errors.map(Math.abs));
  return task.unknowns.map(({ cause, resolution }, i) =>
    hasTwins(task) ? (cause === 'dimensions' ? largest : resolution(values[i])) / 2 : 0,
  );
}

function fittedValues(best: Refined): FittedValue[] {
  const { objective, point, uncertainty } = best;
  const { design, unknowns } = objective.task;
  const twins = twinDoubts(best);
  const isPoor = qualityOf(best) === 'poor';
  return unknowns.map((unknown, i) => {
    const { cause, label, parameter, quantity, start, step, shown } = unknown;
    const value = point.values[i];
    const precision = Math.hypot(uncertainty.precision(unknown), twins[i]);
    const strayed = uncertainty.kinds
      .map((kind) => [kind, uncertainty.strayed(unknown, kind)] as const)
      .sort((a, b) => b[1] - a[1]);
    const deviation = Math.hypot(deviationOf(uncertainty, unknown), twins[i]);
    const show = shown ?? ((own: number): number => own);
    const scale = Math.abs(show(value + step) - show(value)) / step;
    const perfect = cause === 'wallConductivity' && design.wallConductivity === undefined;
    return {
      cause,
      label,
      parameter,
      quantity,
      start: perfect ? undefined : Number(show(start).toPrecision(14)),
      value: show(value),
      uncertainty: scale * deviation,
      precision: scale * precision,
      standsFor: strayed.filter(([, added]) => added > WORTH_NAMING * deviation ** 2).map(([kind]) => kind),
      significant: !isPoor && Math.abs(value - (perfect ? 0 : start)) > 3 * deviation,
    };
  });
}

function fittedFeeds({ objective, point, uncertainty }: Refined): FittedFeed[] {
  return objective.terms
    .map((term, t) => {
      const [{ port, name }, value] = [term, point.feeds[t]];
      return {
        port,
        name,
        value: name === 'phase' ? value - 360 * Math.round(value / 360) : value,
        uncertainty: deviationOf(uncertainty, term),
      };
    })
    .filter((feed) => !isRefinement(feed) || isCalledFor(feed.value, feed.uncertainty))
    .sort((a, b) => (a.port ?? 0) - (b.port ?? 0));
}

function fittedAdapters({ objective: { echoes }, point, uncertainty }: Refined): FittedAdapter[] {
  if (!echoes.length) return [];
  const echo = echoesAt(echoes, Float64Array.of(echoes[0].middle));
  return portsWith(echoes).map((port) => {
    // At the middle of the band no echo lags, so real parts add to real parts.
    const own = echoes.filter((term) => term.port === port && term.name === 'match');
    const variance = own
      .flatMap((a) => own.map((b) => (a.imaginary === b.imaginary ? uncertainty.covariance(a, b) : 0)))
      .reduce((a, b) => a + b);
    return {
      port,
      reflection: Math.hypot(...echo(point.echoes, port, 'match')),
      uncertainty: Math.sqrt(Math.abs(variance) / 2),
    };
  });
}

export type Report = Pick<FitResult, 'design' | 'values' | 'feeds' | 'adapters' | 'response'>;

export function reportOn(best: Refined, { portExtension }: OverlapOptions): Report {
  const { objective, point } = best;
  const response = objective.response(point)!;
  return {
    design: fittedDesign(best),
    values: fittedValues(best),
    feeds: fittedFeeds(best),
    adapters: fittedAdapters(best),
    response: portExtension ? extendPorts(response, objective.task.design, portExtension) : response,
  };
}
