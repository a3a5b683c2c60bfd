/** A measurement beside the simulation at its own frequencies. */
import {
  assessDesign,
  checkMask,
  filterFigures,
  isSwept,
  transmissionOf,
  warningsBeyond,
  withMaskBands,
  type BandFigures,
  magnitudes,
  maskCentre,
  parameterName,
  simulate,
  type Design,
  type FilterFigures,
  type MaskCheck,
  type MaskLimit,
  type PartialNetwork,
  type Simulation,
} from '@castellan/core';
import {
  abovePortCutoff,
  atDesignPlanes,
  chosenPoints,
  cutoffNote,
  describeSpan,
  measuredTraces,
  refuseBelowCutoff,
  type OverlapOptions,
} from './overlap';

export interface CompareOptions extends OverlapOptions {
  readonly tolerance?: number;
}

const FIGURES = {
  centre: ['Centre', 'frequency', (figures) => figures.centre],
  bandwidth: ['3 dB bandwidth', 'frequency', (figures) => figures.bandwidth],
  matchedStart: [
    'VSWR 2:1 from',
    'frequency',
    ({ matchedBand: band }) => (band?.openBelow ? undefined : band?.start),
  ],
  matchedStop: [
    'VSWR 2:1 to',
    'frequency',
    ({ matchedBand: band }) => (band?.openAbove ? undefined : band?.stop),
  ],
  insertionLoss: ['Least insertion loss', 'dB', (figures) => figures.insertionLoss],
  ripple: ['Ripple', 'dB', (figures) => figures.ripple],
  worstReturnLoss: ['Worst return loss', 'dB', (figures) => figures.worstReturnLoss],
} satisfies Record<string, [string, 'frequency' | 'dB', (figures: FilterFigures) => number | undefined]>;

/** One figure on both sides, in hertz or dB. A side that cannot give it leaves it out. */
export interface ComparedFigure {
  readonly name: keyof typeof FIGURES;
  readonly label: string;
  readonly quantity: 'frequency' | 'dB';
  readonly simulated?: number;
  readonly measured?: number;
  /** Measured less simulated. */
  readonly difference?: number;
}

/** A figure for showing. Time is in seconds. */
export interface ComparedRow extends Omit<ComparedFigure, 'name' | 'quantity'> {
  readonly quantity: 'frequency' | 'dB' | 'time';
}

/** Figures that hold over the same frequencies, which the title names. */
export interface ComparedGroup {
  readonly title: string;
  readonly rows: readonly ComparedRow[];
}

export interface ComparedSide<Response> {
  readonly network: Response;
  readonly figures: FilterFigures;
  /** None if the design has no mask. */
  readonly mask?: MaskCheck;
}

export interface Comparison {
  /** The two networks have the same frequencies. The simulated verdict is the design's own, whatever they are. */
  readonly simulated: ComparedSide<Simulation>;
  readonly measured: ComparedSide<PartialNetwork>;
  readonly figures: readonly ComparedFigure[];
  /** The figures in the order to show them: first the worst over each passband of the mask. */
  readonly groups?: readonly ComparedGroup[];
  /** For each measured parameter, the RMS difference of the linear magnitudes. */
  readonly magnitudeErrors: readonly { readonly parameter: string; readonly rms: number }[];
  /** Whole sentences: what was left out, and why any figure is missing. */
  readonly notes: readonly string[];
}

function magnitudeErrors(measured: PartialNetwork, simulated: Simulation): Comparison['magnitudeErrors'] {
  return measuredTraces(measured).map(({ row, column }) => {
    const expected = magnitudes(simulated, row, column);
    const squares = magnitudes(measured, row, column).reduce(
      (sum, value, i) => sum + (value - expected[i]) ** 2,
      0,
    );
    return { parameter: parameterName(row, column), rms: Math.sqrt(squares / expected.length) };
  });
}

function compared(
  label: string,
  quantity: ComparedRow['quantity'],
  simulated?: number,
  measured?: number,
): ComparedRow {
  const difference = simulated === undefined || measured === undefined ? undefined : measured - simulated;
  return { label, quantity, simulated, measured, difference };
}

function worstRows(before: Partial<BandFigures>, after: Partial<BandFigures>): ComparedRow[] {
  return [
    compared('Worst return loss', 'dB', before.worstReturnLoss, after.worstReturnLoss),
    compared('Worst insertion loss', 'dB', before.worstInsertionLoss, after.worstInsertionLoss),
    compared('Ripple', 'dB', before.ripple, after.ripple),
    compared('Group-delay variation', 'time', before.groupDelayVariation, after.groupDelayVariation),
  ];
}

function groupsOf(
  design: Design,
  expected: FilterFigures,
  found: FilterFigures,
  figures: readonly ComparedFigure[],
): ComparedGroup[] {
  const maskBands = (expected.maskBands ?? []).map((band, i) => ({
    title: `Over ${describeSpan(design, Float64Array.of(band.start, band.stop))}`,
    rows: worstRows(band, found.maskBands![i]),
  }));
  const [notch, notchFound] = [expected, found].map(({ stopBands }) =>
    stopBands?.reduce((a, b) => (b.attenuation > a.attenuation ? b : a)),
  );
  const edges = [expected, found].map(({ shape, passband }) =>
    shape === 'low-pass' ? passband!.stop : shape === 'high-pass' ? passband!.start : undefined,
  );
  const response = [
    compared('Notch', 'frequency', notch?.notch, notchFound?.notch),
    compared('Stop band at 3 dB, from', 'frequency', notch?.start, notchFound?.start),
    compared('Stop band at 3 dB, to', 'frequency', notch?.stop, notchFound?.stop),
    compared('3 dB cutoff', 'frequency', ...edges),
    ...figures.filter(({ name }) =>
      notch ? name === 'insertionLoss' : name !== 'ripple' && name !== 'worstReturnLoss',
    ),
  ];
  const skirts = {
    title: expected.shape === 'line' ? 'Over the whole sweep' : "Inside each one's skirts",
    rows: worstRows(expected, found),
  };
  return [...maskBands, { title: 'Response', rows: response }, ...(maskBands.length || notch ? [] : [skirts])]
    .map(({ title, rows }) => ({
      title,
      rows: rows.filter(({ simulated, measured }) => (simulated ?? measured) !== undefined),
    }))
    .filter(({ rows }) => rows.length > 0);
}

/** Nothing passes below the ports' cutoff, so data that reach down past it cover the rest of a stop band. */
function measuredVerdict(
  measured: PartialNetwork,
  whole: PartialNetwork,
  mask: readonly MaskLimit[],
): MaskCheck {
  const [lowest] = measured.frequencies;
  const aboveCutoff = (limit: MaskLimit): MaskLimit => {
    const isStopBand = limit.parameter === 'S21' && limit.min === undefined;
    const isCut = whole.frequencies[0] < lowest && limit.start < lowest && lowest <= limit.stop;
    return isStopBand && isCut ? { ...limit, start: lowest } : limit;
  };
  const check = checkMask(measured, mask.map(aboveCutoff));
  return { ...check, limits: check.limits.map((each, i) => ({ ...each, limit: mask[i] })) };
}

/** Simulates the design at the measurement's frequencies, and gives both sets of figures and their differences. */
export function compareMeasurement(
  design: Design,
  measurement: PartialNetwork,
  options: CompareOptions = {},
): Comparison {
  const { tolerance } = options;
  const intended = assessDesign(design, { tolerance });
  const chosen = chosenPoints(design, measurement, options);
  const measured = atDesignPlanes(design, abovePortCutoff(design, chosen), options);
  const { frequencies, coverage } = measured;
  if (!frequencies.length) refuseBelowCutoff(design, chosen);
  const simulated = simulate(design, { frequencies, tolerance });
  const notes = cutoffNote(chosen, measured);

  // The design's own sweep tells which of several bands is meant.
  const { centre, passband, maskBands = [] } = intended.figures;
  const near = maskCentre(design.mask) ?? centre;
  const isSpanned = passband && isSwept(frequencies, passband.start) && isSwept(frequencies, passband.stop);
  if (centre !== undefined && !isSpanned) notes.push('The measurement does not span the simulated passband.');
  // A band-pass filter's figures need no span. Any others are found as the measured ones are, from the same points.
  const expected =
    centre !== undefined && (transmissionOf(measured) || !isSpanned)
      ? intended.figures
      : withMaskBands(filterFigures({ ...simulated, coverage }, { near }), maskBands);
  const found = filterFigures(measured, { near: expected.centre ?? near, mask: design.mask });
  for (const { kind, message } of expected.notes)
    if (kind !== 'not-measured') notes.push(`Simulated: ${message}`);
  for (const { message } of warningsBeyond(simulated, intended)) notes.push(`Simulated: ${message}`);
  for (const { message } of found.notes) notes.push(`Measured: ${message}`);

  const figures = Object.entries(FIGURES).map(([name, [label, quantity, valueOf]]) => ({
    ...compared(label, quantity, valueOf(expected), valueOf(found)),
    name: name as ComparedFigure['name'],
    quantity,
  }));
  return {
    simulated: { network: simulated, figures: expected, mask: intended.mask },
    measured: {
      network: measured,
      figures: found,
      mask: intended.mask && measuredVerdict(measured, chosen, design.mask!),
    },
    figures,
    groups: groupsOf(design, expected, found, figures),
    magnitudeErrors: magnitudeErrors(measured, simulated),
    notes,
  };
}
