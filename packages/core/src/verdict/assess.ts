/** All that is said about a design's response: its verdict and its figures. Neither depends on the sweep's step. */
import { portCount, portNumbers, type Design, type MaskLimit } from '../design';
import { bandFigures } from '../network/band-figures';
import { bandsOf, channelMask, channelsOf, isolationOf, type ChannelFigures } from '../network/channels';
import { describeResponse, withMaskBands, type FigureOptions, type FilterFigures } from '../network/figures';
import { passbandsOf, type MaskCheck } from '../network/mask';
import type { Network } from '../network/network';
import { selectPorts } from '../network/ports';
import { rising, type Span } from '../numeric/spacing';
import { Ladder } from '../solver/ladder';
import type { Layout } from '../solver/layout/layout';
import { checkedFrequencies, DEFAULT_TOLERANCE, isSolvableAt } from '../solver/request';
import { simulate, simulateWithLadder } from '../solver/simulate';
import type { SimulateOptions, Simulation, Warning } from '../solver/simulation';
import { convergedSurvey, openSpans, type Survey } from '../solver/survey';
import { judgeDesign } from './judge';

export interface AssessOptions extends Omit<FigureOptions, 'mask'> {
  /** The absolute error aimed at in complex S. The default is 1e-4. */
  readonly tolerance?: number;
}

export interface DesignAssessment {
  /** None if the design has no mask. */
  readonly mask?: MaskCheck;
  /** With three or more ports, those of the first channel. */
  readonly figures: FilterFigures;
  /** With three or more ports: from the common port to each of the others. */
  readonly channels?: readonly ChannelFigures[];
  /** The response at points that follow every feature, however narrow, wherever a channel's ports carry power. */
  readonly response: Network;
  /** About the mask's bands, which may reach beyond the sweep. */
  readonly warnings: readonly Warning[];
}

/** The 3 dB edges are looked for this far beyond a mask's passband: in its widths, and at most as a share of the frequency. */
const SKIRT = { widths: 1, share: 0.15 };

/** The sweep's span, widened to hold the skirts of each passband that the mask names. */
function describedSpan(design: Design, sweep: Float64Array): Span {
  const ends = [sweep[0], sweep[sweep.length - 1]];
  const skirts = passbandsOf(design.mask).flatMap(({ start, stop }) => {
    const skirt = Math.min(SKIRT.widths * (stop - start), SKIRT.share * start);
    return [start - skirt, stop + skirt];
  });
  const wide = { start: Math.min(...ends, ...skirts), stop: Math.max(...ends, ...skirts) };
  return isSolvableAt(design, wide.stop) ? wide : { start: ends[0], stop: ends[1] };
}

/** A survey within the spans where its ports carry power, with total reflection at the ends of the gaps that they leave. */
function withClosedGaps({ ports, frequencies, s }: Network, open: readonly Span[], whole: Span): Network {
  const isOpen = (f: number): boolean => open.some(({ start, stop }) => start <= f && f <= stop);
  const justOutside = open.flatMap(({ start, stop }) => [start * (1 - 1e-9), stop * (1 + 1e-9)]);
  const closed = [whole.start, ...justOutside, whole.stop].filter(
    (f) => f >= whole.start && f <= whole.stop && !isOpen(f),
  );
  const all = Float64Array.from(rising([...frequencies.filter(isOpen), ...closed]));
  const size = 2 * ports * ports;
  const filled = new Float64Array(size * all.length);
  for (let to = 0, from = 0; to < all.length; to++) {
    while (frequencies[from] < all[to]) from++;
    if (isOpen(all[to])) filled.set(s.subarray(size * from, size * (from + 1)), size * to);
    else for (let port = 0; port < ports; port++) filled[size * to + 2 * port * (ports + 1)] = -1;
  }
  return { ports, frequencies: all, s: filled };
}

const noPoints = (ports: number): Network => ({
  ports,
  frequencies: new Float64Array(),
  s: new Float64Array(),
});

/** The design's own sweep, with its models. */
type Swept = ReturnType<typeof simulateWithLadder>;

/** What figures are given for: a one-port, a two-port, or one channel of a larger network. */
interface Path {
  readonly ports: readonly number[];
  /** Its own share of the design's mask. */
  readonly mask: readonly MaskLimit[];
  readonly figures: FilterFigures;
}

interface Description {
  readonly paths: readonly Path[];
  /** What they were read from, and whether that is a survey. */
  readonly source: Network;
  readonly isExact: boolean;
  readonly layout: Layout;
}

const CROWDED = {
  kind: 'few-points',
  message:
    "There are too many resonances to follow, so the response is described from the sweep's own points.",
} as const;

/** The response over the sweep's span, and the figures that need no verdict. */
function describe(design: Design, options: AssessOptions, swept?: Swept): Description {
  const { tolerance = DEFAULT_TOLERANCE } = options;
  const whole = describedSpan(design, swept?.simulation.frequencies ?? checkedFrequencies(design, tolerance));
  const isSameBand =
    swept?.ladder.demand.lowestFrequency === whole.start &&
    swept.ladder.demand.highestFrequency === whole.stop;
  const ladder = isSameBand
    ? swept.ladder
    : new Ladder(design, Float64Array.of(whole.start, whole.stop), tolerance);
  const [count, { mask = [] }] = [portCount(design), design];
  const channels = count > 2 ? channelsOf(count, mask) : undefined;
  const portLists = channels?.map(({ from, to }) => [from, to]) ?? [portNumbers(count)];
  const open = portLists.map((ports) => openSpans(ladder.layout, whole, undefined, ports));
  const spans = open.flat();
  const survey = spans.length ? convergedSurvey(ladder, spans, tolerance).result : undefined;
  const isExact = survey?.resolved ?? true;
  const source = isExact
    ? (survey?.network ?? noPoints(count))
    : (swept?.simulation ?? simulate(design, { tolerance }));

  const paths = portLists.map((ports, i): Path => {
    const own = channels ? channelMask(mask, channels[i], source) : mask;
    const network = selectPorts(source, ports);
    const points = isExact ? withClosedGaps(network, open[i], whole) : network;
    const figures = describeResponse(points, { ...options, mask: own }, isExact);
    return {
      ports,
      mask: own,
      figures: isExact ? figures : { ...figures, notes: [...figures.notes, CROWDED] },
    };
  });
  return { paths, source, isExact, layout: ladder.layout };
}

/** A path's figures, with those over its mask's passbands from the judge's survey. */
function judgedFigures({ ports, mask, figures }: Path, survey: Survey | undefined): FilterFigures {
  const network = survey ? selectPorts(survey.network, ports) : noPoints(ports.length);
  const maskBands = passbandsOf(mask).map((band) => {
    const found = survey?.cutOffWithin(band, ports)
      ? { ...band, worstReturnLoss: 0 }
      : bandFigures(network, band, true);
    return survey?.resolved === false ? { ...found, rough: true } : found;
  });
  return withMaskBands(figures, maskBands);
}

function assess(design: Design, options: AssessOptions, swept?: Swept): DesignAssessment {
  const { paths, source, isExact, layout } = describe(design, options, swept);
  const judged = design.mask?.length ? judgeDesign(design, options.tolerance) : undefined;
  const survey = judged?.survey;
  const figures = paths.map((path) => judgedFigures(path, survey));
  const channelOf = ({ ports: [from, to] }: Path, i: number): ChannelFigures => {
    const [network, isSurvey] = figures[i].maskBands && survey ? [survey.network, true] : [source, isExact];
    const bands = bandsOf(figures[i]);
    // No power leaves by a port that is cut off, whatever S is there.
    const others = isolationOf(network, { from, to }, bands, isSurvey).filter(({ port }) =>
      bands.some((band) => openSpans(layout, band, 0, [port]).length > 0),
    );
    return { from, to, figures: figures[i], others };
  };
  return {
    mask: judged && { verdict: judged.verdict, margin: judged.margin, limits: judged.limits },
    figures: figures[0],
    ...(source.ports > 2 && { channels: paths.map(channelOf) }),
    response: isExact ? source : noPoints(source.ports),
    warnings: judged?.warnings ?? [],
  };
}

/**
 * A design's verdict and filter figures, from the response itself and not from the sweep's points. The verdict and the
 * figures over the mask's passband do not depend on the sweep at all. The other figures describe the sweep's span.
 */
export function assessDesign(design: Design, options: AssessOptions = {}): DesignAssessment {
  return assess(design, options);
}

/** The centre that `assessDesign` gives for the first channel at a port, without the work of judging the mask. */
export function passbandCentre(design: Design, port = 1): number | undefined {
  return describe(design, {}).paths.find(({ ports, figures }) => ports.includes(port) && figures.centre)
    ?.figures.centre;
}

export interface Examination extends DesignAssessment {
  readonly simulation: Simulation;
}

/** `simulate` and `assessDesign` together, which set the solver up only once for the sweep's band. */
export function examineDesign(
  design: Design,
  options: AssessOptions & Omit<SimulateOptions, 'frequencies' | 'mode'> = {},
): Examination {
  const swept = simulateWithLadder(design, options);
  return { ...assess(design, options, swept), simulation: swept.simulation };
}

/** The mask's warnings that a sweep of the same design has not given already. */
export function warningsBeyond(sweep: Simulation, { warnings }: DesignAssessment): Warning[] {
  const isGiven = ({ kind, message }: Warning): boolean =>
    sweep.warnings.some(
      (given) => given.kind === kind && (kind !== 'not-converged' || given.message === message),
    );
  return warnings
    .filter((warning) => !isGiven(warning))
    .map((warning) => ({ ...warning, message: `Over the mask: ${warning.message}` }));
}
