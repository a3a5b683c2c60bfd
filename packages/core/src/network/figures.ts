/** The figures that a filter is judged by, read off its response. Frequencies are in hertz, losses in positive dB. */
import type { MaskLimit } from '../design/goals';
import type { Span } from '../numeric/spacing';
import { bandFigures, type BandFigures } from './band-figures';
import { extremes, findLobes, halfPowerBand, isSkirt, type Band } from './bands';
import { sampledCurve } from './between-points';
import { assertFiniteNetwork, assertNumbers, assertUsableMask } from './checks';
import { isSwept, valueAt } from './interpolate';
import { mainBandFigures, mainLobe, type Curves } from './main-band';
import { maskCentre, passbandsOf } from './mask';
import type { PartialNetwork } from './measurement';
import { noiseLevel } from './smoothing';
import { stopBandsOf, type StopBand } from './stop-bands';
import { fromDecibels, lossOf, returnLossOfVswr, toDecibels, transmissionOf } from './traces';

export interface FigureOptions {
  /** Where there are several bands, describe the one nearest this frequency. */
  readonly near?: number;
  /** A design's mask. The worst figures are taken over its passband, whose middle also stands in for `near`. */
  readonly mask?: readonly MaskLimit[];
  /** The return loss that bounds `matchedBand`. It overrides `vswr`. */
  readonly returnLoss?: number;
  /** The standing-wave ratio that bounds `matchedBand`. The default is 2. */
  readonly vswr?: number;
  /** Where to read the rejection. The default is one and two 3 dB bandwidths either side of the centre. */
  readonly rejectionAt?: readonly number[];
}

export interface FigureNote {
  readonly kind: 'no-passband' | 'off-sweep' | 'few-points' | 'not-matched' | 'not-measured';
  /** A whole sentence. */
  readonly message: string;
}

/** What a response is, as far as the sweep shows. A `line` passes all of it. */
export type ResponseShape = 'band-pass' | 'band-stop' | 'low-pass' | 'high-pass' | 'line';

/** A figure that the data cannot give is left out, and a note says why. */
export interface FilterFigures {
  readonly shape?: ResponseShape;
  /** The figures over each passband that the mask names, in rising order. */
  readonly maskBands?: readonly BandFigures[];
  /** Between the outermost points 3 dB below the band's peak. */
  readonly passband?: Band;
  /** The geometric mean of the 3 dB edges, and their distance. Both edges must be within the sweep. */
  readonly centre?: number;
  readonly bandwidth?: number;
  /** The least loss in the 3 dB band. */
  readonly insertionLoss?: number;
  /** Between the outermost points at `returnLoss`. `unbroken` is false if the match is worse somewhere inside. */
  readonly matchedBand?: Band & { readonly returnLoss: number; readonly unbroken: boolean };
  /**
   * With a mask that names passbands, these three are the worst of `maskBands`. Otherwise they are taken over
   * `rippleBand`, which leaves the skirts out.
   */
  readonly worstReturnLoss?: number;
  readonly worstInsertionLoss?: number;
  readonly ripple?: number;
  /** Between the outermost reflection dips, or with fewer than two, the middle half of the 3 dB band. */
  readonly rippleBand?: Span;
  readonly rejection: readonly { readonly frequency: number; readonly attenuation: number }[];
  /** Of a band-stop response, in rising order. */
  readonly stopBands?: readonly StopBand[];
  /** The other bands that come within 30 dB of the passband, each with its own 3 dB edges, in rising order. */
  readonly spuriousBands: readonly (Band & { readonly peak: number; readonly insertionLoss: number })[];
  readonly notes: readonly FigureNote[];
}

const WEAKEST_PASSBAND = fromDecibels(-30);
const WEAKEST_SPURIOUS = fromDecibels(-30);
/** With fewer points in a passband, its ripples and edges are guessed. */
const FEWEST_POINTS = 15;

function notesOn(
  { shape, passband, matchedBand }: Partial<FilterFigures>,
  curves: Curves,
  level: number,
): FigureNote[] {
  if (!passband) return [{ kind: 'no-passband', message: 'There is no passband within the sweep.' }];
  const notes: FigureNote[] = [];
  const { start, stop, openBelow, openAbove } = passband;
  if ((openBelow || openAbove) && shape !== 'band-stop') {
    const end = openBelow && openAbove ? 'both ends' : openBelow ? 'the lower end' : 'the upper end';
    const message = `The passband runs off ${end} of the sweep, so it has no centre or bandwidth.`;
    notes.push({ kind: 'off-sweep', message });
  }
  const points = curves.frequencies.reduce((count, f) => count + Number(f >= start && f <= stop), 0);
  if (points < FEWEST_POINTS && !curves.isExact) {
    const message = `The passband holds only ${points} of the sweep's points, so its figures are rough.`;
    notes.push({ kind: 'few-points', message });
  }
  const wanted = `${Number(level.toFixed(2))} dB`;
  if (!curves.reflection)
    notes.push({ kind: 'not-measured', message: 'No reflection was measured, so there is no return loss.' });
  else if (shape === 'band-stop') return notes;
  else if (!matchedBand)
    notes.push({
      kind: 'not-matched',
      message: `The return loss nowhere reaches ${wanted} in the passband.`,
    });
  else if (!matchedBand.unbroken)
    notes.push({
      kind: 'not-matched',
      message: `The return loss falls below ${wanted} between its band's edges.`,
    });
  return notes;
}

function figuresOf(curves: Curves, options: FigureOptions, floor: number): FilterFigures {
  const { frequencies, transmission, isExact } = curves;
  const returnLoss = options.returnLoss ?? returnLossOfVswr(options.vswr ?? 2);
  const lobes = findLobes(
    frequencies,
    transmission,
    floor * WEAKEST_SPURIOUS,
    isExact ? 0 : noiseLevel(transmission),
  );
  const candidates = lobes.filter((lobe) => transmission[lobe.peak] >= floor && !isSkirt(transmission, lobe));
  const main = candidates.length
    ? mainLobe(curves, candidates, options.near ?? maskCentre(options.mask))
    : undefined;
  const stopBands = main ? stopBandsOf(frequencies, transmission, passbandsOf(options.mask)) : [];
  const isBandStop = stopBands.length > 0;
  const figures: Partial<FilterFigures> = {
    ...(main && mainBandFigures(curves, main, returnLoss)),
    ...(isBandStop && { shape: 'band-stop', stopBands, centre: undefined, bandwidth: undefined }),
    ...(isBandStop && { insertionLoss: lossOf(transmission[lobes[0].peak]) }),
  };

  const { centre, bandwidth } = figures;
  const skirts = centre && bandwidth ? [-2, -1, 1, 2].map((widths) => centre + widths * bandwidth) : [];
  const levels = transmission.map(toDecibels);
  const rejection = (options.rejectionAt ?? skirts)
    .filter(
      (frequency) =>
        isSwept(frequencies, frequency) && (!isExact || valueAt(frequencies, transmission, frequency) > 0),
    )
    .map((frequency) => ({ frequency, attenuation: 0 - valueAt(frequencies, levels, frequency) }));

  const spuriousBands = lobes
    .filter(
      (lobe) =>
        main &&
        !isBandStop &&
        lobe !== main &&
        transmission[lobe.peak] >= WEAKEST_SPURIOUS * transmission[main.peak],
    )
    .sort((a, b) => a.peak - b.peak)
    .map((lobe) => {
      const { band, top } = halfPowerBand(frequencies, transmission, lobe);
      return { ...band, peak: frequencies[lobe.peak], insertionLoss: lossOf(top) };
    });
  return { ...figures, rejection, spuriousBands, notes: notesOn(figures, curves, returnLoss) };
}

/** Without a transmission, the power that does not come back still shows where the passband is. */
function figuresFromReflection(
  frequencies: Float64Array,
  reflection: Float64Array,
  options: FigureOptions,
  isExact: boolean,
): FilterFigures {
  // Feed loss lowers the whole curve, so total reflection is taken from the data where they come near it.
  const [, highest] = extremes(reflection, 0, reflection.length - 1);
  const total = highest > 0.5 && !isExact ? Math.min(highest, 1) : 1;
  const accepted = reflection.map((value) => Math.max(1 - (value / total) ** 2, 0));
  const transmission = accepted.map((power) => (power > 0.2 ? Math.sqrt(power) : power / Math.sqrt(0.2)));
  const found = figuresOf({ frequencies, transmission, reflection, isExact }, options, Math.SQRT1_2);
  const { shape, passband, centre, bandwidth, matchedBand, rippleBand, worstReturnLoss } = found;
  const cause = isExact ? 'The design has one port' : 'No transmission was measured';
  const message = `${cause}: the passband is where half of the power is not reflected.`;
  const notes = [...found.notes, { kind: 'not-measured', message } as const];
  return {
    shape,
    passband,
    centre,
    bandwidth,
    matchedBand,
    rippleBand,
    worstReturnLoss,
    rejection: [],
    spuriousBands: [],
    notes,
  };
}

/** The figures that need no mask. `isExact` says that the points are a survey's. */
export function describeResponse(
  network: PartialNetwork,
  options: FigureOptions,
  isExact: boolean,
): FilterFigures {
  const { near = 0, returnLoss = 0, vswr = 2, rejectionAt = [] } = options;
  assertNumbers(
    { near, returnLoss, vswr, ...Object.fromEntries(rejectionAt.map((f, i) => [`rejectionAt[${i}]`, f])) },
    true,
  );
  const { frequencies } = network;
  const reflection = sampledCurve(network, [1, 1], [2, 2])?.values;
  const transmission = transmissionOf(network);
  if (transmission)
    return figuresOf({ frequencies, transmission, reflection, isExact }, options, WEAKEST_PASSBAND);
  if (reflection) return figuresFromReflection(frequencies, reflection, options, isExact);
  const message = 'Nothing was measured at ports 1 and 2.';
  return { rejection: [], spuriousBands: [], notes: [{ kind: 'not-measured', message }] };
}

/** Puts the figures over a mask's passbands in place of those between the dips, which flatter a detuned filter. */
export function withMaskBands(figures: FilterFigures, maskBands: readonly BandFigures[]): FilterFigures {
  if (maskBands.length === 0) return figures;
  const worst = (
    key: 'worstReturnLoss' | 'worstInsertionLoss' | 'ripple',
    of: typeof Math.min,
  ): number | undefined => {
    const value = of(...maskBands.map((band) => band[key] ?? NaN));
    return Number.isNaN(value) ? undefined : value;
  };
  const notes = [...figures.notes];
  if (maskBands.some((band) => (band.worstReturnLoss ?? band.worstInsertionLoss) === undefined))
    notes.push({
      kind: 'off-sweep',
      message: "The mask's passband is not all covered, so it has no worst figures.",
    });
  if (maskBands.some(({ rough }) => rough))
    notes.push({
      kind: 'few-points',
      message:
        "The points are too far apart to follow the response in the mask's passband, so it may be worse than it reads.",
    });
  return {
    ...figures,
    maskBands,
    rippleBand: undefined,
    worstReturnLoss: worst('worstReturnLoss', Math.min),
    worstInsertionLoss: worst('worstInsertionLoss', Math.max),
    ripple: worst('ripple', Math.max),
    notes,
  };
}

/**
 * The figures of the filter between ports 1 and 2, from data. It needs no phase, and smooths noise where it finds any.
 * For a design, `assessDesign` gives figures that do not depend on the sweep's step.
 */
export function filterFigures(network: PartialNetwork, options: FigureOptions = {}): FilterFigures {
  assertFiniteNetwork(network);
  assertUsableMask(options.mask ?? []);
  const maskBands = passbandsOf(options.mask).map((band) => bandFigures(network, band, false));
  return withMaskBands(describeResponse(network, options, false), maskBands);
}
