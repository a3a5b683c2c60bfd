/** The bands in which a structure passes modes other than TE10, which a bend or a misaligned flange may launch. */
import {
  assertValidDesign,
  formatFrequency,
  portCount,
  portNumbers,
  sweepFrequencies,
  unitsOf,
  type Design,
} from '../design';
import { InputError, type Problem } from '../errors';
import type { Band } from '../network/bands';
import type { Network } from '../network/network';
import { fromDecibels, lossOf, magnitudes } from '../network/traces';
import { findRoot } from '../numeric/root';
import { mergedSpans, rising, type Span } from '../numeric/spacing';
import { Ladder } from '../solver/ladder';
import { layOut } from '../solver/layout/lay-out';
import { modeName, parseMode, sameMode, TE10, type PortMode } from '../solver/port-modes';
import { checkedFrequencies, checkRange, DEFAULT_TOLERANCE } from '../solver/request';
import type { Warning } from '../solver/simulation';
import { convergedSurvey, openSpans, type Survey } from '../solver/survey';
import { convergenceWarnings, modelWarnings } from '../solver/warnings';
import { conversionsOf, type Conversion } from './conversions';

export interface SpuriousOptions {
  /** Such as `TE20` and `TE01`. The default is each mode but TE10 that travels at two ports within the band. */
  readonly modes?: readonly string[];
  /** Hertz. The default is the span of the sweep and the mask together. */
  readonly band?: Span;
  /** A mode passes where it loses less than this, in dB. The default is 20. */
  readonly attenuation?: number;
  /** The port that is driven, counted from 1. The default is 1. */
  readonly port?: number;
  readonly tolerance?: number;
}

/** It is open at an end where it runs into the mode's cutoff, or the end of the band that was searched. */
export interface PassedBand extends Band {
  /** The least attenuation in it, in dB, and its frequency. */
  readonly least: { readonly attenuation: number; readonly frequency: number };
}

/** One mode, from the driven port to another. */
export interface ModePassage {
  readonly mode: string;
  readonly to: number;
  /** The parts of the band in which it travels at both ports. Nothing is said of the rest. */
  readonly travels: readonly Span[];
  readonly bands: readonly PassedBand[];
  /** Over all of `travels`. None if it travels nowhere, or was refused. */
  readonly least?: PassedBand['least'];
  /** The other modes that it arrives in with less than the stated loss. Their least loss is sampled, and not climbed. */
  readonly conversions: readonly Conversion[];
  /** Its attenuation in dB, at frequencies that follow every feature. */
  readonly curve: { readonly frequencies: Float64Array; readonly attenuation: Float64Array };
  /** Why it could not be solved. Its lack of bands then means nothing. */
  readonly refusal?: Problem;
  readonly warnings: readonly Warning[];
}

export interface SpuriousBands {
  readonly band: Span;
  readonly attenuation: number;
  readonly port: number;
  readonly passages: readonly ModePassage[];
  /** Those that hold for every mode. */
  readonly warnings: readonly Warning[];
}

export const SPURIOUS_ATTENUATION = 20;
/** dB. The solver follows a transmission no further down. */
export const MOST_ATTENUATION = 160;
/** Bounds the work in a heavily overmoded guide, where the lowest modes are the ones that are launched. */
const MOST_MODES = 16;
/** A band's edge is placed to this share of the step between the two points that it lies between. */
const EDGE_SHARE = 1e-6;
const NO_CURVE = { frequencies: new Float64Array(), attenuation: new Float64Array() };

const CROWDED: Warning = {
  kind: 'not-converged',
  message:
    'There are too many resonances to follow, so a narrow band may be missing. Search a narrower band.',
};

/** Rounding may put a lossless transmission just over 1. */
const attenuationOf = (magnitude: number): number => Math.max(0, lossOf(magnitude));

/** The band that is searched by default. */
export function spuriousBand(design: Design): Span {
  const sweep = sweepFrequencies(design.sweep);
  const ends = [
    sweep[0],
    sweep[sweep.length - 1],
    ...(design.mask ?? []).flatMap(({ start, stop }) => [start, stop]),
  ];
  return { start: Math.min(...ends), stop: Math.max(...ends) };
}

/** In the order of their cutoffs. `startOf` is Infinity for one that does not travel. */
function travellingModes(startOf: (mode: PortMode) => number): PortMode[] {
  const found: { mode: PortMode; start: number }[] = [];
  for (let m = 0; m <= MOST_MODES + 2; m++) {
    for (let n = m === 0 ? 1 : 0; n <= MOST_MODES + 1; n++) {
      const kinds = m * n > 0 ? (['TE', 'TM'] as const) : (['TE'] as const);
      const starts = kinds.map((kind) => ({ mode: { kind, m, n }, start: startOf({ kind, m, n }) }));
      if (starts.every(({ start }) => start === Infinity)) break;
      found.push(...starts.filter(({ mode, start }) => start < Infinity && !sameMode(mode, TE10)));
    }
  }
  return found.sort((a, b) => a.start - b.start).map(({ mode }) => mode);
}

function bandsWithin(
  survey: Survey,
  span: Span,
  level: number,
  transmissionOf: (network: Network) => Float64Array,
): PassedBand[] {
  const { frequencies } = survey.network;
  const transmission = transmissionOf(survey.network);
  const first = frequencies.findIndex((frequency) => frequency >= span.start);
  const last = frequencies.findLastIndex((frequency) => frequency <= span.stop);
  const edge = (inside: number, outside: number): number => {
    if (outside < first || outside > last) return frequencies[inside];
    const [a, b] = [frequencies[inside], frequencies[outside]];
    return findRoot((f) => transmissionOf(survey.at([f]))[0] - level, a, b, EDGE_SHARE * Math.abs(b - a));
  };
  const bands: PassedBand[] = [];
  for (let from = first; from <= last; from++) {
    if (!(transmission[from] >= level)) continue;
    let [to, top] = [from, from];
    while (to < last && transmission[to + 1] >= level) if (transmission[++to] > transmission[top]) top = to;
    bands.push({
      start: edge(from, from - 1),
      stop: edge(to, to + 1),
      openBelow: from === first,
      openAbove: to === last,
      least: { attenuation: attenuationOf(transmission[top]), frequency: frequencies[top] },
    });
    from = to;
  }
  return bands;
}

interface Search {
  readonly design: Design;
  readonly attenuation: number;
  readonly port: number;
  readonly tolerance: number;
}

type Path = Pick<ModePassage, 'to' | 'travels'>;

function passagesOf(
  { design, attenuation, port, tolerance }: Search,
  mode: PortMode,
  paths: readonly Path[],
): ModePassage[] {
  const unsolved = paths.map((path) => ({
    mode: modeName(mode),
    ...path,
    bands: [],
    conversions: [],
    curve: NO_CURVE,
    warnings: [],
  }));
  const spans = mergedSpans(paths.flatMap(({ travels }) => travels));
  if (spans.length === 0) return unsolved;
  let ladder: Ladder;
  try {
    ladder = new Ladder(design, Float64Array.of(spans[0].start, spans.at(-1)!.stop), tolerance, [], mode);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return unsolved.map((passage) => ({ ...passage, refusal: error.problems[0] }));
  }
  const converged = convergedSurvey(
    ladder,
    paths.flatMap(({ travels }) => travels),
    tolerance,
  );
  const survey = converged.result;
  const warnings = [
    ...convergenceWarnings(design, converged, tolerance),
    ...(survey.resolved ? [] : [CROWDED]),
  ];
  const conversionsTo = conversionsOf(converged, tolerance, port, attenuation);
  return unsolved.map((passage) => {
    const transmissionOf = (network: Network): Float64Array => magnitudes(network, passage.to, port);
    const travels = (frequency: number): boolean =>
      passage.travels.some(({ start, stop }) => start <= frequency && frequency <= stop);
    const frequencies = survey.network.frequencies.filter(travels);
    const losses = transmissionOf(survey.network)
      .filter((_, i) => travels(survey.network.frequencies[i]))
      .map(attenuationOf);
    const best = losses.reduce((least, loss, i) => (loss < losses[least] ? i : least), 0);
    return {
      ...passage,
      bands: passage.travels.flatMap((span) =>
        bandsWithin(survey, span, fromDecibels(-attenuation), transmissionOf),
      ),
      ...(losses.length > 0 && { least: { attenuation: losses[best], frequency: frequencies[best] } }),
      conversions: conversionsTo(passage.to),
      curve: { frequencies, attenuation: losses },
      warnings,
    };
  });
}

/**
 * Where each mode gets from one port to the others, in that same mode. The response is followed by its poles, so no
 * band is missed for being narrow. A mode that cannot be solved is reported as refused, and the rest go on.
 */
export function spuriousBands(design: Design, options: SpuriousOptions = {}): SpuriousBands {
  assertValidDesign(design);
  const {
    band = spuriousBand(design),
    attenuation = SPURIOUS_ATTENUATION,
    port = 1,
    tolerance = DEFAULT_TOLERANCE,
  } = options;
  if (!(band.start > 0 && band.start <= band.stop && band.stop < Infinity)) {
    const [start, stop] = [band.start, band.stop].map((end) => formatFrequency(end, unitsOf(design)));
    throw new InputError({
      place: 'band',
      message: `found ${start} to ${stop}; expected a start above 0, and a stop that is no lower`,
    });
  }
  const ends = checkedFrequencies(design, tolerance, rising([band.start, band.stop]));
  if (portCount(design) < 2)
    throw new InputError({ place: 'ports', message: 'found one port; a mode can pass only between two' });
  checkRange('port', port, 1, portCount(design), true);
  checkRange('attenuation', attenuation, 0, MOST_ATTENUATION);

  const layout = layOut(design);
  const others = portNumbers(portCount(design)).filter((to) => to !== port);
  const pathsOf = (mode: PortMode): Path[] =>
    others.map((to) => ({ to, travels: openSpans(layout, band, undefined, [port, to], mode) }));
  const cutoffOf = (mode: PortMode): number =>
    pathsOf(mode).some(({ travels }) => travels.length > 0)
      ? openSpans(layout, { start: 0, stop: band.stop }, 0, [port], mode)[0].start
      : Infinity;
  const asked = options.modes && [options.modes].flat().map((name, i) => parseMode(name, `modes[${i}]`));
  const found = asked ?? travellingModes(cutoffOf);
  const modes = asked ?? found.slice(0, MOST_MODES);
  const leftOut: Warning[] = found.slice(modes.length, modes.length + 1).map((mode) => ({
    kind: 'higher-mode',
    message: `Only the ${MOST_MODES} lowest modes are searched. ${modeName(mode)} and others travel too: ask for them by name.`,
  }));
  return {
    band,
    attenuation,
    port,
    passages: modes.flatMap((mode) =>
      passagesOf({ design, attenuation, port, tolerance }, mode, pathsOf(mode)),
    ),
    warnings: [
      ...modelWarnings(design, layout, ends).filter(({ kind }) => kind !== 'port-below-cutoff'),
      ...leftOut,
    ],
  };
}
