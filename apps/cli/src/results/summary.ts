import {
  channelGroups,
  channelLabel,
  doubtsOf,
  figureGroups,
  formatCount,
  formatFrequency,
  formatMargin,
  formatWidth,
  InputError,
  leastMargin,
  searchRow,
  spuriousRows,
  unitsOf,
  unloadedQ,
  type Design,
  type DesignAssessment,
  type FigureFormat,
  type FigureGroup,
  type MaskCheck,
  type Simulation,
  type SpuriousBands,
} from '@castellan/core';
import { formatTable } from '../shell';

/** A row for the unloaded Q at a frequency, if the design has loss and all its power can be accounted for there. */
export function qualityRows(design: Design, frequency: number): string[][] {
  try {
    const { total, metal, dielectric } = unloadedQ(design, frequency);
    const shown = (q: number): string =>
      q === Infinity ? 'lossless' : formatCount(Number(q.toPrecision(3)));
    return total === Infinity
      ? []
      : [['Unloaded Q', `${shown(total)} (metal ${shown(metal)}, dielectric ${shown(dielectric)})`]];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function verdictText(mask: MaskCheck, { frequency }: FigureFormat): string {
  const wording = { pass: 'met', fail: 'NOT MET', incomplete: `UNDECIDED (${doubtsOf(mask).join('; ')})` }[
    mask.verdict
  ];
  const least = leastMargin(mask);
  if (!least?.worst) return wording;
  return `${wording}, margin ${formatMargin(least.worst.margin)} on ${least.limit.parameter} at ${frequency(least.worst.frequency)}`;
}

const groupRows = (groups: readonly FigureGroup[], indent = ''): string[][] =>
  groups.flatMap(({ title, subject, rows }) => [
    [indent + title, subject],
    ...rows.map(([label, value]) => [`${indent}  ${label}`, value]),
  ]);

function solvedRow(design: Design, { frequencies, errorEstimate }: Simulation): string[] {
  const [first, last] = [frequencies[0], frequencies[frequencies.length - 1]].map((hertz) =>
    formatFrequency(hertz, unitsOf(design), 5),
  );
  const sweep =
    frequencies.length > 1
      ? `${formatCount(frequencies.length)} points from ${first} to ${last}`
      : `at ${first}`;
  return ['Solved', `${sweep}, estimated error ${errorEstimate.toExponential(1)}`];
}

/** A few lines on a simulation: its accuracy, the verdict of the design's mask, and its filter figures. */
export function summarise(
  design: Design,
  simulation: Simulation,
  { mask, figures, channels }: DesignAssessment,
): string {
  const frequency = (hertz: number): string => formatFrequency(hertz, unitsOf(design), 5);
  const format: FigureFormat = {
    frequency,
    width: (hertz) => formatWidth(hertz, unitsOf(design)),
    band: ({ start, stop }) =>
      start === stop ? frequency(start) : `${frequency(start)} to ${frequency(stop)}`,
  };
  const rows = [
    solvedRow(design, simulation),
    ...(mask ? [['Mask', verdictText(mask, format)]] : []),
    ...(channels?.flatMap((channel) => [
      ['Channel', channelLabel(design, channel)],
      ...groupRows(channelGroups(channel, format), '  '),
    ]) ?? groupRows(figureGroups(figures, format))),
    ...(figures.centre === undefined || channels ? [] : qualityRows(design, figures.centre)),
  ];
  return [
    ...(design.name ? [design.name] : []),
    formatTable(rows),
    ...(channels?.flatMap((channel) =>
      channel.figures.notes.map(({ message }) => `Channel ${channelLabel(design, channel)}: ${message}`),
    ) ?? figures.notes.map(({ message }) => message)),
  ].join('\n');
}

/** The same for a mode other than TE10, which the mask and the filter figures do not describe. */
export function summariseMode(design: Design, simulation: Simulation, passed?: SpuriousBands): string {
  const rows = [
    ['Mode', `${simulation.mode}, in and out at every port`],
    solvedRow(design, simulation),
    ...(design.mask?.length ? [['Mask', 'not judged, since it is for TE10']] : []),
    ...(passed ? [searchRow(design, passed), ...spuriousRows(design, passed)] : []),
  ];
  return [...(design.name ? [design.name] : []), formatTable(rows)].join('\n');
}
