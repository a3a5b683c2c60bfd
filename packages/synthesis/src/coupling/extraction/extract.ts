/** The coupling matrix of a measured filter: poles first, a matrix from them, and then least squares on the data. */
import {
  assertFiniteNetwork,
  cx,
  MAX_ORDER,
  type Network,
  type PartialNetwork,
  type Span,
} from '@castellan/core';
import {
  everyZero,
  fractionalBandwidthOf,
  toLowPass,
  zeroFromLowPass,
  zeroToLowPass,
  type TransmissionZero,
} from '../band';
import { assertPassband, assertTopology, assertWhole, refuse } from '../checks';
import { portFields, scatteringOf } from '../circuit';
import { foldedEntries, inForm, isCascade, usualSigns, zerosOf } from '../forms';
import { withSigns, type Entry } from '../matrix';
import { synthesizeMatrix, type SynthesizedMatrix } from '../synthesize-matrix';
import { deviationsOf } from './deviations';
import { isAsGood } from './folded-fits';
import { cautionsOn, objectionsTo, type Evidence } from './judgement';
import { isNoise, misfitOf } from './misfit';
import { passage, skewed, withLoadSign, type Line, type Model } from './model';
import { residualsOf, type Refined } from './refine';
import type { Extraction, ExtractionOptions } from './result';
import { assertBandSwept, NEAR_BAND, offsetOf, samplesOf, thinned, within, type Samples } from './samples';
import { search, searchPoints } from './search';

/** The last fit averages the noise over this many. */
const FINAL_POINTS = 2000;
const FINAL_TOLERANCE = 1e-4;
const HIGHEST_Q = 1e9;
const DECIBELS_PER_NEPER = 20 / Math.LN10;

/** The order and count of zeros to extract, where they are known. */
function sizeOf(
  options: ExtractionOptions,
  target?: SynthesizedMatrix,
): Pick<ExtractionOptions, 'order' | 'zeroCount'> {
  const aimed = target && everyZero(target.zeros).length;
  const { order = target?.order, zeroCount = aimed } = options;
  assertWhole('order', order, 1, MAX_ORDER);
  assertWhole('zeroCount', zeroCount, 0, order ?? MAX_ORDER);
  if (target && order !== target.order) refuse('order', order, `the target's, ${target.order}`);
  if (target && isCascade(target.form) && zeroCount !== aimed)
    refuse('zeroCount', zeroCount, `the target's, ${aimed}`);
  return { order, zeroCount };
}

/** For each of the target's zeros in turn, the nearest found, made real or complex as that is. This fixes their sections. */
function matched(
  found: readonly TransmissionZero[],
  wanted: readonly TransmissionZero[],
): TransmissionZero[] {
  const [left, aims] = [everyZero(found), everyZero(wanted)];
  const nearest = [...aims];
  const pairs = aims
    .flatMap((aim, i) =>
      left.map((zero, k) => ({ i, k, distance: cx.abs(cx.sub(inverse(aim), inverse(zero))) })),
    )
    .sort((a, b) => a.distance - b.distance);
  const [placed, taken] = [new Set<number>(), new Set<number>()];
  for (const { i, k } of pairs) {
    if (placed.has(i) || taken.has(k)) continue;
    nearest[i] = left[k];
    placed.add(i);
    taken.add(k);
  }
  return wanted.map((zero, k) => {
    const { re, im } = nearest[everyZero(wanted.slice(0, k)).length];
    return typeof zero === 'number' ? re : cx.complex(re, im || zero.im);
  });
}

/** Far zeros move far for a small change of coupling, and even pass through infinity, so nearness is judged on 1/Ω. */
const inverse = (zero: cx.Complex): cx.Complex => cx.div(cx.complex(1), zero);

/** A folded model as the start of a fit in another form. Its losses belong to other resonators, so they are evened out. */
function reshaped(
  { matrix, losses, lines, skew }: Model,
  zeros: readonly TransmissionZero[],
  options: ExtractionOptions,
): [Model, Entry[]] {
  const { matrix: turned, entries, loadSign } = inForm(matrix, zeros, options);
  const mean = losses.reduce((sum, loss) => sum + loss, 0) / losses.length;
  return [
    { skew, matrix: turned, losses: losses.map(() => mean), lines: withLoadSign(lines, loadSign) },
    entries,
  ];
}

function responseOf({ matrix, losses, lines, skew }: Model, passband: Span, measured: Float64Array): Network {
  const frequencies = measured.filter((frequency) => frequency > 0);
  const omegas = frequencies.map((frequency) => toLowPass(passband, frequency));
  const s = scatteringOf(portFields(matrix, losses, skewed(omegas, skew)), matrix.length);
  for (let k = 0; k < s.length / 2; k++) {
    const factor = passage(lines[(k >> 1) & 1], lines[k & 1], offsetOf(passband, frequencies[k >> 2]));
    const { re, im } = cx.mul(factor, cx.complex(s[2 * k], s[2 * k + 1]));
    s[2 * k] = re;
    s[2 * k + 1] = im;
  }
  return { ports: 2, frequencies, s };
}

function portOf({ phase, slope, loss }: Line, passband: Span): Extraction['ports'][number] {
  return {
    phase: (cx.arg(cx.polar(1, phase)) * 180) / Math.PI,
    delay: slope / (Math.PI * (passband.stop - passband.start)),
    loss: loss * DECIBELS_PER_NEPER,
  };
}

/**
 * The coupling matrix, and each resonator's Q, of any two-port filter of coupled resonators. It removes each port's phase
 * and delay, says whether the order and the zeros fit the data, and with a target says what to turn.
 */
export function extractMatrix(measurement: PartialNetwork, options: ExtractionOptions): Extraction {
  assertFiniteNetwork(measurement, 'measurement');
  assertPassband(options?.passband);
  assertTopology(options);
  const { passband, form = 'folded', sections } = options;
  const target = options.target && synthesizeMatrix({ ...options.target, passband, form, sections });
  const asked = sizeOf(options, target);
  const all = samplesOf(measurement, passband);
  assertBandSwept(all, passband, (asked.order ?? 1) + 4);
  const near = within(all, NEAR_BAND, searchPoints(asked.order) / 2);

  const { own, shown } = search(near, asked);
  const { order } = own;
  const suggested = shown && { order: shown.order, zeroCount: shown.leastZeroCount(asked.zeroCount) };
  const zeroCount = asked.zeroCount ?? (shown === own ? suggested!.zeroCount : own.leastZeroCount());

  const finish = (start: Model, entries: readonly Entry[], over: Samples): Refined =>
    own.refined(thinned(over, FINAL_POINTS), start, entries, FINAL_TOLERANCE);
  const entries = foldedEntries(order, zeroCount);
  const lacksZeros = shown === own && suggested!.zeroCount > zeroCount;
  const rough = (lacksZeros && own.dispersive(zeroCount)) || own.withZeros(zeroCount);
  // Where the model leaves only noise, the rest of the sweep pins the phases and the far zeros down, if it agrees.
  const wide =
    isNoise(rough.misfit) && all.omegas.length > near.omegas.length && finish(rough.model, entries, all);
  const [fitted, folded] =
    wide && isNoise(wide.misfit) ? [all, wide] : [near, finish(rough.model, entries, near)];

  let [fit, zeros] = [folded, zerosOf(folded.model.matrix, zeroCount)];
  if (form !== 'folded') {
    const aims = isCascade(form) && target?.zeros.map((zero) => zeroToLowPass(passband, zero));
    fit = finish(...reshaped(folded.model, aims ? matched(zeros, aims) : zeros, options), fitted);
    if (isCascade(form)) zeros = zerosOf(fit.model.matrix, zeroCount);
  }
  const signs = usualSigns(fit.model.matrix, options);
  const matrix = withSigns(fit.model.matrix, signs);
  const model = { ...fit.model, matrix, lines: withLoadSign(fit.model.lines, signs[order + 1]) };

  const misfit = misfitOf(residualsOf(fitted, model));
  const evidence: Evidence = {
    ...{ order, zeroCount, suggested, misfit, converged: fit.converged, skew: model.skew },
    attainable: misfitOf(
      residualsOf(near, (suggested ? shown!.withZeros(suggested.zeroCount) : folded).model),
    ),
    suitsForm: isAsGood(fit.misfit, folded.misfit),
  };
  const objections = objectionsTo(evidence);
  return {
    matrix,
    unloadedQ: model.losses.map((loss) => Math.min(HIGHEST_Q, 1 / (fractionalBandwidthOf(passband) * loss))),
    passband: { start: passband.start, stop: passband.stop },
    ...{ form, order, zeroCount },
    zeros: zeros.map((zero) => zeroFromLowPass(passband, zero)),
    ports: model.lines.map((line) => portOf(line, passband)),
    ...(model.skew !== undefined && { skew: model.skew }),
    residual: Math.sqrt(misfit.total),
    noise: Math.sqrt(Math.min(misfit.noise, misfit.total)),
    fitted: { start: fitted.frequencies[0], stop: fitted.frequencies.at(-1)! },
    response: responseOf(model, passband, measurement.frequencies),
    ...(suggested && { suggested }),
    fits: objections.length === 0,
    warnings: [...objections, ...cautionsOn(evidence, all)],
    ...(target && { target, deviations: deviationsOf(matrix, target.matrix, passband) }),
  };
}
