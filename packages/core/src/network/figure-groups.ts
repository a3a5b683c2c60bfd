/** Filter figures as labelled rows, so that the command and the app call each one the same. */
import type { Design } from '../design/design';
import { portLabel } from '../design/ports';
import { sName } from '../design/s-parameters';
import { formatFrequency, HERTZ_PER, type FrequencyUnit, type Units } from '../design/units';
import type { Span } from '../numeric/spacing';
import type { BandFigures } from './band-figures';
import type { Band } from './bands';
import { bandsOf, type Channel, type ChannelFigures } from './channels';
import type { FilterFigures, ResponseShape } from './figures';

export interface FigureFormat {
  frequency(hertz: number): string;
  /** A distance in frequency. */
  width(hertz: number): string;
  band(band: Span): string;
}

type Row = readonly [label: string, value: string];

/** Figures that hold over the same frequencies. */
export interface FigureGroup {
  readonly title: string;
  /** Those frequencies, or what the response is. */
  readonly subject: string;
  readonly rows: readonly Row[];
}

const SHAPES: Readonly<Record<ResponseShape, string>> = {
  'band-pass': 'band-pass',
  'band-stop': 'band-stop',
  'low-pass': 'low-pass within the sweep',
  'high-pass': 'high-pass within the sweep',
  line: 'passes the whole sweep',
};
const MOST_LISTED = 4;
/** A lossless null has no depth of its own, and an analyser seldom sees further than this many dB. */
const DEEPEST_NOTCH = 80;
/** A band under this share of its frequency has edges that print alike, so it is given by its width. */
const LINE_WIDTH = 2e-4;

/** Rounded first, so that a tiny negative value does not print as -0.00. */
export function formatDecibels(level: number, places = 2): string {
  return `${(Number(level.toFixed(places)) + 0).toFixed(places)} dB`;
}

/** A miss keeps its sign, however small. */
export function formatMargin(margin: number): string {
  return margin < 0 && margin > -0.005 ? `${Number(margin.toPrecision(1))} dB` : formatDecibels(margin);
}

/** A bandwidth, in the design's unit or the largest smaller one that it fills. */
export function formatWidth(hertz: number, units: Units): string {
  const filled = (Object.keys(HERTZ_PER) as FrequencyUnit[]).filter(
    (unit) => HERTZ_PER[unit] <= Math.min(hertz, HERTZ_PER[units.frequency]),
  );
  const [frequency = 'Hz'] = filled.sort((a, b) => HERTZ_PER[b] - HERTZ_PER[a]);
  return formatFrequency(hertz, { ...units, frequency }, 4);
}

const row = <Value>(label: string, value: Value | undefined, text: (known: Value) => string): Row[] =>
  value === undefined ? [] : [[label, text(value)]];

const fineDecibels = (level: number): string => formatDecibels(level, Math.abs(level) < 10 ? 3 : 2);

const deepDecibels = (level: number): string =>
  level > DEEPEST_NOTCH ? `over ${DEEPEST_NOTCH} dB` : formatDecibels(level);

function worstRows(figures: Omit<BandFigures, keyof Span>): Row[] {
  return [
    ...row('Worst return loss', figures.worstReturnLoss, deepDecibels),
    ...row('Worst insertion loss', figures.worstInsertionLoss, fineDecibels),
    ...row('Ripple', figures.ripple, fineDecibels),
    ...row(
      'Group-delay variation',
      figures.groupDelayVariation,
      (seconds) => `${Number((1e9 * seconds).toPrecision(3))} ns`,
    ),
  ];
}

/** The widest few, still in rising order, and a row that counts the others. */
function listed<Item extends Span>(
  items: readonly Item[],
  noun: string,
  rowsOf: (item: Item) => Row[],
): Row[] {
  const widest = items.toSorted((a, b) => b.stop - b.start - (a.stop - a.start)).slice(0, MOST_LISTED);
  const others = items.length - widest.length;
  return [
    ...items.filter((item) => widest.includes(item)).flatMap(rowsOf),
    ...row(`Narrower ${noun}`, others || undefined, (count) => `${count} more`),
  ];
}

function responseRows(figures: FilterFigures, { frequency, width, band }: FigureFormat): Row[] {
  const { shape, passband, centre, matchedBand } = figures;
  const open = ({ start, stop, openBelow, openAbove }: Band): string => {
    if (openBelow) return openAbove ? 'the whole sweep' : `up to ${frequency(stop)}`;
    return openAbove ? `from ${frequency(start)} up` : band({ start, stop });
  };
  const least = row('Least insertion loss', figures.insertionLoss, fineDecibels);
  if (shape === 'band-stop') {
    const notches = listed(figures.stopBands ?? [], 'notches', (stopBand) => {
      const { notch, attenuation } = stopBand;
      const depth = attenuation > DEEPEST_NOTCH ? `over ${DEEPEST_NOTCH} dB` : formatDecibels(attenuation, 1);
      return [
        ['Notch', `${depth} at ${frequency(notch)}`],
        ['Stop band at 3 dB', band(stopBand)],
      ];
    });
    return [...notches, ...least];
  }
  const edge = {
    'low-pass': passband?.stop,
    'high-pass': passband?.start,
    'band-pass': undefined,
    line: undefined,
  };
  return [
    ...row('Centre', centre, frequency),
    ...row('3 dB band', shape === 'band-pass' ? passband : undefined, band),
    ...row(
      '3 dB bandwidth',
      figures.bandwidth,
      (hertz) => `${width(hertz)}, ${Number(((100 * hertz) / centre!).toPrecision(3))}%`,
    ),
    ...row('3 dB cutoff', shape && edge[shape], frequency),
    ...least,
    ...row(
      `Matched${matchedBand?.unbroken ? '' : ' in part'} to ${Number(matchedBand?.returnLoss.toFixed(2))} dB`,
      matchedBand,
      open,
    ),
    ...figures.rejection.map((point): Row => [
      `Rejection at ${frequency(point.frequency)}`,
      formatDecibels(point.attenuation, 1),
    ]),
    ...listed(figures.spuriousBands, 'spurious bands', (spurious) => {
      const { start, stop, peak, insertionLoss } = spurious;
      const loss = `loss ${formatDecibels(insertionLoss, 1)}`;
      return stop - start < LINE_WIDTH * peak && !spurious.openBelow && !spurious.openAbove
        ? [
            [
              'Spurious line',
              `${frequency(peak)}, ${width(Number((stop - start).toPrecision(2)))} wide, ${loss}`,
            ],
          ]
        : [['Spurious band', `${open(spurious)}, ${loss}`]];
    }),
  ];
}

/** First the worst figures over each passband of the mask, and then what the response is. */
export function figureGroups(figures: FilterFigures, format: FigureFormat): FigureGroup[] {
  const { shape, maskBands = [], rippleBand } = figures;
  const groups: FigureGroup[] = maskBands.map((band) => ({
    title: "Mask's passband",
    subject: format.band(band),
    rows: worstRows(band),
  }));
  if (shape) groups.push({ title: 'Response', subject: SHAPES[shape], rows: responseRows(figures, format) });
  if (rippleBand && shape !== 'band-stop') {
    const title = shape === 'line' ? 'Whole sweep' : 'Inside the skirts';
    groups.push({ title, subject: format.band(rippleBand), rows: worstRows(figures) });
  }
  return groups.filter(({ title, rows }) => rows.length > 0 || title === 'Response');
}

/** As in `1 (common) to 2 (low)`. */
export const channelLabel = (design: Design, { from, to }: Channel): string =>
  `${portLabel(design, from)} to ${portLabel(design, to)}`;

/** How well a channel is kept from the other ports, each with its label. */
export function isolationFigures({
  from,
  to,
  others,
}: ChannelFigures): [label: string, decibels: number | undefined][] {
  return others.flatMap(({ port, rejection, isolation }): [string, number | undefined][] => [
    [`Least rejection, ${sName(port, from)}`, rejection],
    [`Least isolation, ${sName(Math.max(port, to), Math.min(port, to))}`, isolation],
  ]);
}

/** A channel's groups, with its isolation last. */
export function channelGroups(channel: ChannelFigures, format: FigureFormat): FigureGroup[] {
  const rows = isolationFigures(channel).flatMap(([label, level]) => row(label, level, deepDecibels));
  const subject = bandsOf(channel.figures).map(format.band).join(', ');
  return [
    ...figureGroups(channel.figures, format),
    ...(rows.length ? [{ title: 'Other ports', subject, rows }] : []),
  ];
}

/** For a table that has no room to name the band beside each figure. */
export function worstFiguresNote({ maskBands }: FilterFigures): string {
  return maskBands?.length
    ? "The worst figures are over the mask's passband."
    : "The worst figures are inside each response's own skirts, as no mask names a passband.";
}
