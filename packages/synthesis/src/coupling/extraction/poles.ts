/**
 * The poles that a filter's S-parameters share, and the delay of each, by vector fitting (Gustavsen and Semlyen, IEEE Trans.
 * Power Delivery, 1999). A small change of delay multiplies a trace by 1 + jδx, so δ is one more linear unknown.
 */
import { cx, evenlySpaced, type Complex } from '@castellan/core';
import { ColumnSpace, type ComplexColumn } from '../../numeric/complex-least-squares';
import { complexRoots, ONE, sumOf } from '../../numeric/complex-roots';
import { dot } from '../../numeric/least-squares';
import { chebyshevPolynomials } from '../polynomials';
import { misfitOf, ROUNDING, type Misfit } from './misfit';
import { advanced, type Samples, type Trace } from './samples';

/** Each trace is exp(−j·slope·offset) · (constant + Σ residue/(Ω − pole)). */
export interface PoleFit {
  readonly poles: readonly Complex[];
  readonly traces: readonly {
    readonly slope: number;
    readonly constant: Complex;
    readonly residues: readonly Complex[];
  }[];
  readonly misfit: Misfit;
}

/** The search starts from the poles of a Chebyshev filter of this return loss, in dB. */
export const USUAL_RETURN_LOSS = 18;
const MOST_RELOCATIONS = 16;
/** Relocation ends when a step gains less than this share of the misfit, twice running. */
const STALLED = 0.03;
/** Radians at the end of the sweep: the step of the search for a delay, and the most that one relocation may add. */
const SCAN_STEP = 0.4;
const LONGEST_TURN = 1;
/** Keeps a pole off the real axis, where a point could fall on it. */
const LEAST_DAMPING = 1e-6;

function fractionsOf(poles: readonly Complex[], omegas: Float64Array): ComplexColumn[] {
  return poles.map(({ re, im }) => {
    const column = new Float64Array(2 * omegas.length);
    for (let i = 0; i < omegas.length; i++) {
      const norm = (omegas[i] - re) ** 2 + im * im;
      column[2 * i] = (omegas[i] - re) / norm;
      column[2 * i + 1] = im / norm;
    }
    return column;
  });
}

function spaceOf(poles: readonly Complex[], omegas: Float64Array): ColumnSpace {
  const constant = new Float64Array(2 * omegas.length).map((_, i) => 1 - (i & 1));
  return new ColumnSpace([constant, ...fractionsOf(poles, omegas)]);
}

function times(a: ComplexColumn, b: ComplexColumn): ComplexColumn {
  const product = new Float64Array(a.length);
  for (let i = 0; i < a.length; i += 2) {
    product[i] = a[i] * b[i] - a[i + 1] * b[i + 1];
    product[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
  }
  return product;
}

const reachOf = (offsets: Float64Array): number => (offsets.at(-1)! - offsets[0]) / 2;

/** How fast a trace's phase falls between two points, in radians for each unit of offset. Strong points count most. */
function phaseSlope(values: ComplexColumn, offsets: Float64Array, from: number, to: number): number {
  let [fall, run] = [0, 0];
  for (let i = from; i < to; i++) {
    const step = cx.mul(
      cx.complex(values[2 * i], values[2 * i + 1]),
      cx.complex(values[2 * i + 2], -values[2 * i + 3]),
    );
    fall += cx.abs(step) * cx.arg(step);
    run += cx.abs(step) * (offsets[i + 1] - offsets[i]);
  }
  return run > 0 ? fall / run : 0;
}

/** A reflection's delay where the filter's own is least, at an end of the sweep. The line's delay is less than this. */
export function outerSlopes({ traces, offsets }: Samples): number[] {
  const last = offsets.length - 1;
  const count = Math.ceil(last / 10);
  const reach = Math.max(-offsets[0], offsets[last]);
  const ends = [0, last].filter((end) => Math.abs(offsets[end]) > reach / 2);
  return traces.slice(1).map(({ values }) => {
    const slopes = ends.map((end) => phaseSlope(values, offsets, Math.max(0, end - count), end || count));
    return slopes.reduce((sum, slope) => sum + slope, 0) / slopes.length;
  });
}

/** Slopes from `outer` downwards, the best first: those at which these poles explain a reflection better than nearby. */
function scannedSlopes(
  space: ColumnSpace,
  { values }: Trace,
  offsets: Float64Array,
  outer: number,
  order: number,
): number[] {
  const reach = reachOf(offsets);
  // A filter's own reflection delay is about 2/Ω² far out, and grows to a few times its order at the band's edge.
  const own = 1 + (4 * order) / Math.max(1, reach) ** 4;
  const slopes = evenlySpaced(outer - own, outer + 1 / reach, Math.ceil((own * reach + 1) / SCAN_STEP) + 1);
  const left = slopes.map((slope) => {
    const column = advanced(values, offsets, slope);
    space.remove(column);
    return dot(column, column);
  });
  return [...slopes.keys()].sort((a, b) => left[a] - left[b]).map((i) => slopes[i]);
}

/** With one reflection only, the other port's delay is in S21 alone. S21 times the poles' polynomial is then real. */
function transmissionSlope({ traces, omegas, offsets }: Samples, poles: readonly Complex[]): number {
  const { values } = traces[0];
  const turned = new Float64Array(values.length);
  omegas.forEach((omega, i) => {
    const phase = poles.reduce((sum, { re, im }) => sum + Math.atan2(-im, omega - re), 0);
    turned.set([Math.cos(phase), Math.sin(phase)], 2 * i);
  });
  const real = times(values, turned);
  // Squaring hides the change of sign at each zero.
  return phaseSlope(times(real, real), offsets, 0, offsets.length - 1) / 2;
}

function fitWith(
  samples: Samples,
  space: ColumnSpace,
  poles: readonly Complex[],
  slopes: readonly number[],
): PoleFit {
  const through = slopes.length === 2 ? (slopes[0] + slopes[1]) / 2 : transmissionSlope(samples, poles);
  const residuals: ComplexColumn[] = [];
  const traces = [through, ...slopes].map((slope, k) => {
    residuals.push(advanced(samples.traces[k].values, samples.offsets, slope));
    const [constant, ...residues] = space.solve(residuals[k]);
    return { slope, constant, residues };
  });
  return { poles, traces, misfit: misfitOf(residuals) };
}

/** Finds σ = 1 + Σ c/(Ω − pole) for which σ·S has just the old poles. The zeros of σ are then the better ones. */
function relocated(
  { traces, omegas, offsets }: Samples,
  space: ColumnSpace,
  fit: PoleFit,
): [Complex[], number[]] {
  const { poles } = fit;
  const length = 2 * omegas.length;
  const fractions = fractionsOf(poles, omegas);
  const ramp = new Float64Array(length).map((_, i) => (i & 1) * offsets[i >> 1]);
  const reflections = traces.length - 1;
  const stacked = (): ComplexColumn => new Float64Array(length * traces.length);
  const columns = Array.from({ length: poles.length + reflections }, stacked);
  const right = stacked();
  traces.forEach(({ values }, k) => {
    const trace = advanced(values, offsets, fit.traces[k].slope);
    const put = (into: ComplexColumn, column: ComplexColumn): void => {
      space.remove(column);
      into.set(column, k * length);
    };
    fractions.forEach((fraction, i) => put(columns[i], times(trace, fraction)));
    if (k > 0) put(columns[poles.length + k - 1], times(trace, ramp));
    put(right, trace);
  });
  const solution = new ColumnSpace(columns).solve(right).map((value) => cx.scale(value, -1));

  const newtonStep = (z: Complex): Complex => {
    const inverses = poles.map((pole) => cx.div(ONE, cx.sub(z, pole)));
    const terms = inverses.map((inverse, i) => cx.mul(inverse, solution[i]));
    const sigma = terms.reduce(cx.add, ONE);
    const fall = sumOf(terms, (term, i) => cx.mul(term, inverses[i]));
    return cx.div(sigma, cx.sub(cx.mul(sigma, inverses.reduce(cx.add)), fall));
  };
  const moved = complexRoots(
    newtonStep,
    poles.map(({ re, im }) => cx.complex(re + 0.01 * im, 1.01 * im)),
  );
  const most = LONGEST_TURN / reachOf(offsets);
  return [
    moved.map(({ re, im }) => cx.complex(re, Math.max(Math.abs(im), LEAST_DAMPING))),
    fit.traces
      .slice(1)
      .map(({ slope }, k) => slope + Math.max(-most, Math.min(most, solution[poles.length + k].re))),
  ];
}

function usualPoles(order: number): Complex[] {
  const { evenPoles, oddPoles } = chebyshevPolynomials(order, USUAL_RETURN_LOSS);
  return [...evenPoles, ...oddPoles];
}

/** Guesses at each reflection's slope, the likeliest first. `outer` is from `outerSlopes`. */
export function slopeGuesses(samples: Samples, order: number, outer: readonly number[]): number[][] {
  const space = spaceOf(usualPoles(order), samples.omegas);
  const best = outer.map(
    (slope, k) => scannedSlopes(space, samples.traces[k + 1], samples.offsets, slope, order)[0],
  );
  const aside = (2 * LONGEST_TURN) / reachOf(samples.offsets);
  return [0, -aside, aside].map((shift) => best.map((slope) => slope + shift));
}

/** The best fit with this many poles that relocation reaches from a guess at each reflection's slope. */
export function fitPoles(
  samples: Samples,
  order: number,
  guess: readonly number[],
  start = usualPoles(order),
): PoleFit {
  let [poles, slopes] = [start, guess];
  let best: PoleFit | undefined;
  let [last, stalls] = [Infinity, 0];
  for (let step = 0; ; step++) {
    const space = spaceOf(poles, samples.omegas);
    const fit = fitWith(samples, space, poles, slopes);
    if (!best || fit.misfit.total < best.misfit.total) best = fit;
    stalls = Math.abs(fit.misfit.total / last - 1) < STALLED ? stalls + 1 : 0;
    last = fit.misfit.total;
    if (stalls === 2 || step === MOST_RELOCATIONS || !(last > ROUNDING)) return best;
    [poles, slopes] = relocated(samples, space, fit);
  }
}
