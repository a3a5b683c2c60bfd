/**
 * All that a response does over some bands, whatever the sweep. S is fitted as a rational function of frequency, its
 * poles show where the points must crowd, and then each peak and dip is climbed.
 */
import { propagationBands, propagationBandsAlongX } from '../media/dispersion';
import type { Network } from '../network/network';
import { RationalModel, type Piece } from '../numeric/rational-model';
import { gradedPoints, withExtremes } from '../numeric/resolved-points';
import { findRoot } from '../numeric/root';
import { mergedSpans, rising, type Span } from '../numeric/spacing';
import { converge, type Converged, type Pass } from './converge';
import type { Ladder } from './ladder';
import { modeStep, portCells, type Cell, type Layout } from './layout/layout';
import type { Model } from './model';
import type { PortMode } from './port-modes';
import { rowsOf, steepestPoints } from './probes';
import { networkOf, transmissions, waveCount } from './solution';
import { stopBandError } from './sweep';
import { propagation } from './warnings';

export interface Survey {
  /** Points that follow every feature. They include each band's edges, and every peak and dip of each |Sij|. */
  readonly network: Network;
  /** False if there were too many resonances to follow, so that one may hide between the points. */
  readonly resolved: boolean;
  /** The frequencies that were solved, apart from those round narrow lines. */
  readonly samples: readonly number[];
  /** The response at other frequencies within the bands, which costs no solution. */
  at(frequencies: ArrayLike<number>): Network;
  /** Whether a frequency is on a line so narrow that the solver's error may move it by more than its width. */
  isOnLine(frequency: number): boolean;
  /** A frequency within a band at which a port is cut off, if there is one. `ports` count from 1, and default to all. */
  cutOffWithin(band: Span, ports?: readonly number[]): number | undefined;
}

export interface SurveyOptions {
  readonly tolerance: number;
  readonly mostSolves: number;
  /** A survey of a similar response over the same bands. */
  readonly like?: Survey;
}

/** The fit's error as a share of the tolerance, so that it adds nothing that shows. */
const FIT_SHARE = 1 / 30;
/** Fitted this closely, the inner response gives away a resonance with a ten-thousandth of the usual strength. */
const INNER_ERROR = 1e-4;
/** S has a branch point at each cutoff of a port. This share of the frequency each way is solved, and not fitted. */
const CUTOFF_REACH = 1e-4;
/** A line's half width is under both of these shares, and it reaches so many half widths each way. */
const LINE = { ofFrequency: 1e-5, ofPiece: 1e-3, reach: 50 };

/** Hertz. The cutoff of a mode that varies with height is looked for between these, to a part in 10¹². */
const CUTOFF_SEARCH = { lowest: 1, highest: 1e18, logError: 1e-12 };

function bandsOf(cell: Cell, mode: PortMode): Span[] {
  const { medium, width, axis } = cell;
  if (mode.n === 0) return (axis === 'z' ? propagationBands : propagationBandsAlongX)(medium, width, mode.m);
  const travels = propagation(cell, mode);
  const { lowest, highest, logError } = CUTOFF_SEARCH;
  const log = findRoot(
    (at) => (travels(Math.exp(at)) ? 1 : -1),
    Math.log(lowest),
    Math.log(highest),
    logError,
  );
  return [{ start: Math.exp(log), stop: Infinity }];
}

/**
 * The parts of a band in which a mode, by default the driven one, travels at all the `ports`, which count from 1 and default to all.
 * They keep `clearance` away from a cutoff, as a share of it.
 */
export function openSpans(
  layout: Layout,
  band: Span,
  clearance = CUTOFF_REACH,
  ports?: readonly number[],
  mode = layout.driven,
): Span[] {
  return portCells(layout)
    .filter((_, i) => !ports || ports.includes(i + 1))
    .reduce(
      (spans, cell) =>
        spans.flatMap((span) =>
          bandsOf(cell, mode)
            .map(({ start, stop }) => ({
              start: Math.max(span.start, start * (1 + clearance)),
              stop: Math.min(span.stop, stop * (1 - clearance)),
            }))
            .filter(({ start, stop }) => start <= stop),
        ),
      [band],
    );
}

/** Short spans round the frequencies, up to `highest`, at which a mode of a port starts or stops travelling. */
function cutoffSpans({ layout, modes }: Model, highest: number): Span[] {
  const cutoffs: number[] = [];
  for (const cell of portCells(layout)) {
    for (const mode of modes.filter(({ n }) => n > 0)) cutoffs.push(bandsOf(cell, mode)[0].start);
    for (let mode = 1, open = 0; open <= highest; mode += modeStep(cell)) {
      const bands = bandsOf(cell, { kind: 'TE', m: mode, n: 0 });
      cutoffs.push(...bands.flatMap(({ start, stop }) => [start, stop]).filter(Number.isFinite));
      open = Math.max(...bands.map(({ start }) => start));
    }
  }
  return mergedSpans(cutoffs.map((f) => ({ start: f * (1 - CUTOFF_REACH), stop: f * (1 + CUTOFF_REACH) })));
}

function fitModel(
  model: Model,
  spans: readonly Span[],
  { tolerance, mostSolves, like }: SurveyOptions,
): RationalModel {
  const [lowest, highest] = [spans[0].start, spans[spans.length - 1].stop];
  const swept = spans.some(({ start, stop }) => stop > start) ? model.within([lowest, highest]) : model;
  const solution = new Float64Array(2 * model.outputs);
  // The inner response follows the waves.
  const [waves, isTransmission] = [waveCount(model.ports), transmissions(model.ports)];
  const allowed = Math.max(FIT_SHARE * tolerance, 1e-10);
  const fitted = new RationalModel(
    {
      width: waves + 1,
      solve(frequency, out, offset) {
        swept.solve(frequency, solution, 0);
        const { re, im } = swept.innerResponse();
        out.set(solution.subarray(0, 2 * waves), offset);
        out.set([re, im], offset + 2 * waves);
      },
      allowedError(column, magnitude) {
        if (column === waves) return INNER_ERROR * (1 + magnitude);
        // Below a port's cutoff |S| has no bound.
        return Math.min(
          allowed * Math.max(1, magnitude),
          isTransmission[column] ? stopBandError(magnitude) : Infinity,
        );
      },
    },
    mostSolves,
  );
  const cutoffs = cutoffSpans(model, highest * (1 + CUTOFF_REACH));
  for (const { start, stop } of spans) {
    let from = start;
    for (const cutoff of cutoffs.filter((near) => near.stop > start && near.start < stop)) {
      if (cutoff.start > from) fitted.addSmooth({ start: from, stop: cutoff.start }, like?.samples);
      from = Math.min(cutoff.stop, stop);
      fitted.addExact({ start: Math.max(cutoff.start, start), stop: from });
    }
    if (from < stop || start === stop) fitted.addSmooth({ start: from, stop }, like?.samples);
  }
  return fitted;
}

function tableAt(fitted: RationalModel, waves: number, frequencies: ArrayLike<number>): Float64Array {
  const table = new Float64Array(2 * waves * frequencies.length);
  for (let i = 0; i < frequencies.length; i++) fitted.evaluate(frequencies[i], table, 2 * waves * i, waves);
  return table;
}

function isOnLine(piece: Piece | undefined, frequency: number): boolean {
  if (!piece || piece.depth > 0) return piece !== undefined;
  const widest = Math.min(LINE.ofFrequency * frequency, LINE.ofPiece * (piece.stop - piece.start));
  return piece.poles.some(
    ({ re, im }) => Math.abs(im) < widest && Math.abs(frequency - re) < LINE.reach * Math.abs(im),
  );
}

function surveyWithTable(
  model: Model,
  bands: readonly Span[],
  options: SurveyOptions,
): [Survey, Float64Array] {
  const spans = mergedSpans(bands);
  const fitted = fitModel(model, spans, options);
  const edges = rising(bands.flatMap(({ start, stop }) => [start, stop]));
  const { ports, design } = model;
  const waves = waveCount(ports);
  // Nothing is read off a two-port's S22, which comes last, unless its mask asks.
  const followed =
    ports === 2 && !design.mask?.some(({ parameter }) => parameter.endsWith('22')) ? waves - 1 : waves;
  const row = new Float64Array(2 * followed);
  const powers = (frequency: number): number[] => {
    fitted.evaluate(frequency, row, 0, followed);
    const squares: number[] = [];
    for (let i = 0; i < row.length; i += 2) squares.push(row[i] ** 2 + row[i + 1] ** 2);
    return squares;
  };
  const frequencies = Float64Array.from(
    spans.flatMap((span) => withExtremes(gradedPoints(fitted, span, edges), powers)),
  );
  const table = tableAt(fitted, waves, frequencies);
  const survey: Survey = {
    network: networkOf(ports, frequencies, table),
    resolved: fitted.resolved,
    samples: fitted.samples,
    at: (given) => networkOf(ports, Float64Array.from(given), tableAt(fitted, waves, given)),
    isOnLine: (frequency) => isOnLine(fitted.pieceAt(frequency), frequency),
    cutOffWithin(band, among) {
      const [first] = openSpans(model.layout, band, 0, among);
      if (!first || first.start > band.start) return band.start;
      return first.stop < band.stop ? first.stop : undefined;
    },
  };
  return [survey, table];
}

/** Bands may overlap, come in any order, and be single frequencies. */
export function surveyModel(model: Model, bands: readonly Span[], options: SurveyOptions): Survey {
  return surveyWithTable(model, bands, options)[0];
}

/**
 * A survey at the first level that meets the tolerance. Narrow lines are left out of that test: a finer level moves a
 * line by a part in a million, which changes S at a fixed frequency and changes nothing that is read off it.
 */
export function convergedSurvey(
  ladder: Ladder,
  bands: readonly Span[],
  tolerance: number,
): Converged<Survey & Pass> {
  let like: Survey | undefined;
  return converge(ladder, tolerance, (model) => {
    const mostSolves = ladder.mostSolves(model.plan.level);
    const [survey, table] = surveyWithTable(model, bands, { tolerance, mostSolves, like });
    const { frequencies } = survey.network;
    const waves = waveCount(model.ports);
    const points = steepestPoints(frequencies, table, waves, (frequency) => !survey.isOnLine(frequency));
    const probes = points.map((point) => frequencies[point]);
    like = survey;
    return {
      ...survey,
      points: survey.resolved ? survey.samples.length : mostSolves,
      probes,
      probed: rowsOf(table, 2 * waves, points, 2 * waves),
    };
  });
}
