/** A measurement beside the simulation at its own frequencies. */
import {
  assessDesign,
  checkMask,
  coverageOf,
  isReflection,
  magnitudes,
  parameterName,
  portsOf,
  simulate,
  warningsBeyond,
  type ChannelFigures,
  type Design,
  type DesignAssessment,
  type FilterFigures,
  type MaskCheck,
  type MaskLimit,
  type PartialNetwork,
  type Simulation,
} from '@castellan/core';
import {
  pairChannel,
  pairFigures,
  type ComparedFigure,
  type ComparedGroup,
  type Sides,
} from './compared-figures';
import {
  abovePortCutoff,
  atDesignPlanes,
  chosenPoints,
  cutoffNote,
  measuredPorts,
  measuredTraces,
  refuseBelowCutoff,
  waveTest,
  type OverlapOptions,
} from './overlap';

export interface CompareOptions extends OverlapOptions {
  readonly tolerance?: number;
}

export interface ComparedSide<Response> {
  readonly network: Response;
  /** With three or more ports, those of the first channel that was measured. */
  readonly figures: FilterFigures;
  /** With three or more ports, each channel that was measured. */
  readonly channels?: readonly ChannelFigures[];
  /** None if the design has no mask. */
  readonly mask?: MaskCheck;
}

export interface Comparison {
  /** The two networks have the same frequencies. The simulated verdict is the design's own, whatever they are. */
  readonly simulated: ComparedSide<Simulation>;
  readonly measured: ComparedSide<PartialNetwork>;
  readonly figures: readonly ComparedFigure[];
  /** The figures in the order to show them: first the worst over each passband of the mask. One without rows heads a channel. */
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

/** Nothing passes below the cutoff of a limit's own ports, so data that reach down past it cover the rest of a stop band. */
function measuredVerdict(design: Design, measured: PartialNetwork, whole: PartialNetwork): MaskCheck {
  const { mask = [] } = design;
  const [lowest] = measured.frequencies;
  const lastLeftOut = whole.frequencies.findLast((hertz) => hertz < lowest);
  const aboveCutoff = (limit: MaskLimit): MaskLimit => {
    const isStopBand = !isReflection(limit.parameter) && limit.min === undefined;
    const isCut =
      lastLeftOut !== undefined &&
      !waveTest(design, portsOf(limit.parameter))(lastLeftOut) &&
      limit.start < lowest &&
      lowest <= limit.stop;
    return isStopBand && isCut ? { ...limit, start: lowest } : limit;
  };
  const check = checkMask(measured, mask.map(aboveCutoff));
  return { ...check, limits: check.limits.map((each, i) => ({ ...each, limit: mask[i] })) };
}

/** The channels whose transmission was measured, or failing any, those at a port that was. */
function measuredChannels({ channels = [] }: DesignAssessment, measured: PartialNetwork): ChannelFigures[] {
  const ports = measuredPorts(measured);
  const passed = channels.filter(
    ({ from, to }) => coverageOf(measured, to, from) !== 'none' || coverageOf(measured, from, to) !== 'none',
  );
  return passed.length
    ? passed
    : channels.filter(({ from, to }) => ports.includes(from) || ports.includes(to));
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
  const { frequencies } = measured;
  if (!frequencies.length) refuseBelowCutoff(design, chosen);
  const simulated = simulate(design, { frequencies, tolerance });

  const channels = measuredChannels(intended, measured).map((channel) =>
    pairChannel(design, channel, { simulated, measured }),
  );
  const pairs = channels.length
    ? channels
    : [pairFigures(design, intended.figures, design.mask, { simulated, measured })];
  const sideOf = (side: keyof Sides<unknown>): Pick<ComparedSide<unknown>, 'figures' | 'channels'> => ({
    figures: pairs[0][side],
    ...(channels.length > 0 && { channels: channels.map(({ sides }) => sides[side]) }),
  });
  return {
    simulated: { network: simulated, ...sideOf('simulated'), mask: intended.mask },
    measured: {
      network: measured,
      ...sideOf('measured'),
      mask: intended.mask && measuredVerdict(design, measured, chosen),
    },
    figures: pairs[0].figures,
    groups: pairs.flatMap(({ groups }) => groups),
    magnitudeErrors: magnitudeErrors(measured, simulated),
    notes: [
      ...cutoffNote(chosen, measured),
      ...warningsBeyond(simulated, intended).map(({ message }) => `Simulated: ${message}`),
      ...pairs.flatMap(({ notes }) => notes),
    ],
  };
}
