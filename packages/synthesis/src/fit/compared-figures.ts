/** Simulated and measured figures side by side, for a whole network or one of its channels. */
import {
  bandsOf,
  channelLabel,
  filterFigures,
  isolationFigures,
  isolationOf,
  isSwept,
  maskCentre,
  selectPorts,
  transmissionOf,
  withMaskBands,
  type BandFigures,
  type ChannelFigures,
  type Design,
  type FilterFigures,
  type MaskLimit,
  type PartialNetwork,
} from '@castellan/core';
import { describeSpan } from './overlap';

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

export interface Sides<Value> {
  readonly simulated: Value;
  readonly measured: Value;
}

export interface Paired extends Sides<FilterFigures> {
  readonly figures: readonly ComparedFigure[];
  readonly groups: readonly ComparedGroup[];
  readonly notes: readonly string[];
}

/** The figures of a one-port, a two-port or one channel. `intended` are those over the design's own sweep. */
export function pairFigures(
  design: Design,
  intended: FilterFigures,
  mask: readonly MaskLimit[] | undefined,
  { simulated, measured }: Sides<PartialNetwork>,
): Paired {
  const { frequencies, coverage } = measured;
  const notes: string[] = [];
  // The design's own sweep tells which of several bands is meant.
  const { centre, passband, maskBands = [] } = intended;
  const near = maskCentre(mask) ?? centre;
  const isSpanned = passband && isSwept(frequencies, passband.start) && isSwept(frequencies, passband.stop);
  if (centre !== undefined && !isSpanned) notes.push('The measurement does not span the simulated passband.');
  // A band-pass filter's figures need no span. Any others are found as the measured ones are, from the same points.
  const expected =
    centre !== undefined && (transmissionOf(measured) || !isSpanned)
      ? intended
      : withMaskBands(filterFigures({ ...simulated, coverage }, { near }), maskBands);
  const found = filterFigures(measured, { near: expected.centre ?? near, mask });
  for (const { kind, message } of expected.notes)
    if (kind !== 'not-measured') notes.push(`Simulated: ${message}`);
  for (const { message } of found.notes) notes.push(`Measured: ${message}`);

  const figures = Object.entries(FIGURES).map(([name, [label, quantity, valueOf]]) => ({
    ...compared(label, quantity, valueOf(expected), valueOf(found)),
    name: name as ComparedFigure['name'],
    quantity,
  }));
  return {
    simulated: expected,
    measured: found,
    figures,
    groups: groupsOf(design, expected, found, figures),
    notes,
  };
}

/** A channel's pair of figures, with its isolation, under titles that name it. */
export function pairChannel(
  design: Design,
  channel: ChannelFigures,
  networks: Sides<PartialNetwork>,
): Paired & { sides: Sides<ChannelFigures> } {
  const { from, to, figures: intended } = channel;
  const mask = intended.maskBands?.map(({ start, stop }): MaskLimit => ({
    parameter: 'S11',
    start,
    stop,
    max: 0,
  }));
  const [simulated, measured] = [networks.simulated, networks.measured].map((network) =>
    selectPorts(network, [from, to]),
  );
  // The return loss is that of the common port, so the other end's does not stand in for it.
  const coverage = transmissionOf(measured) && measured.coverage?.with(3, 'none');
  const pair = pairFigures(design, intended, mask, {
    simulated,
    measured: { ...measured, coverage: coverage ?? measured.coverage },
  });
  const others = isolationOf(networks.measured, channel, bandsOf(intended), false);
  const sides = {
    simulated: { ...channel, figures: pair.simulated },
    measured: { from, to, figures: pair.measured, others },
  };
  const found = new Map(isolationFigures(sides.measured));
  const rows = isolationFigures(channel).map(([label, level]) =>
    compared(label, 'dB', level, found.get(label)),
  );
  const name = channelLabel(design, channel);
  return {
    ...pair,
    sides,
    groups: [
      { title: `Channel ${name}`, rows: [] },
      ...pair.groups,
      ...(rows.length
        ? [
            {
              title: `Other ports, over ${bandsOf(intended)
                .map(({ start, stop }) => describeSpan(design, Float64Array.of(start, stop)))
                .join(' and ')}`,
              rows,
            },
          ]
        : []),
    ],
    notes: pair.notes.map((note) => `Channel ${name}. ${note}`),
  };
}
