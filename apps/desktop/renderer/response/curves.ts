/** From a network to the traces of each display. */
import {
  coverageOf,
  decibels,
  groupDelay,
  HERTZ_PER,
  phaseDegrees,
  portsOf,
  sParameter,
  sParameters,
  unwrappedPhaseDegrees,
  vswr,
  type MaskCheck,
  type PartialNetwork,
  type PlotAxis,
  type SParameter,
  type Units,
} from '@castellan/core';
import { rounded } from '../plot/scale';
import type { Locus } from '../plot/SmithChart';
import { seriesColour, type Axis, type Limit, type LineStyle, type Range, type Trace } from '../plot/trace';

export type Curve = Exclude<PlotAxis, 'frequency'>;

interface CurveKind {
  readonly axis: Axis;
  readonly values: (network: PartialNetwork, row: number, column: number) => Float64Array;
  readonly fit?: (extent: Range) => Range;
}

const DEEPEST_DB = -100;
/** How deep a reflection null looks depends on where the points fall, so it must not set the axis. */
const NULL_FLOOR_DB = -60;
/** Group delay is taken over about this share of the sweep on either side, which calms a dense measurement's noise. */
const DELAY_APERTURE = 1 / 1000;

/** Steps of 20 dB, so that the axis stands still while a notch moves. */
export function fitDecibels([least, greatest]: Range): Range {
  const top =
    greatest < -40 ? 20 * Math.ceil(greatest / 20) : Math.max(0, 10 * Math.ceil((greatest - 0.5) / 10));
  return [Math.max(Math.min(20 * Math.floor(least / 20), top - 20), top + DEEPEST_DB), top];
}

export const CURVES: Record<Curve, CurveKind> = {
  magnitude: { axis: { label: 'Magnitude', unit: 'dB' }, values: decibels, fit: fitDecibels },
  phase: { axis: { label: 'Phase', unit: '°' }, values: phaseDegrees, fit: () => [-180, 180] },
  unwrapped: { axis: { label: 'Unwrapped phase', unit: '°' }, values: unwrappedPhaseDegrees },
  delay: {
    axis: { label: 'Group delay', unit: 'ns', scale: 1e-9 },
    values: (network, row, column) =>
      groupDelay(network, row, column, Math.max(1, Math.floor(network.frequencies.length * DELAY_APERTURE))),
  },
  vswr: {
    axis: { label: 'VSWR' },
    values: (network, port) => vswr(network, port),
    fit: ([least, greatest]) => rounded([1, Math.min(greatest, Math.max(3, 2 * least))]),
  },
};

export const frequencyAxis = ({ frequency }: Units): Axis => ({
  label: 'Frequency',
  unit: frequency,
  scale: HERTZ_PER[frequency],
});

/** A long measurement is turned into decibels once, and not at every frame of a drag. */
const remembered = new WeakMap<PartialNetwork, Map<string, Float64Array>>();

function remember(network: PartialNetwork, key: string, make: () => Float64Array): Float64Array {
  const known = remembered.get(network) ?? new Map<string, Float64Array>();
  remembered.set(network, known);
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

/** A network on a plot. */
export interface Source {
  readonly network: PartialNetwork;
  /** Follows the parameter's name in the legend. */
  readonly name?: string;
  readonly style?: LineStyle;
  /** The series colour of its first trace. By default each parameter has its own colour. */
  readonly firstColour?: number;
}

/** There are colours enough for a two-port's parameters, and for port 1's. Others take the next that are free. */
export function colourOf(parameter: SParameter, shown: readonly SParameter[], ports: number): number {
  if (ports <= 2) return sParameters(2).indexOf(parameter);
  const [row, column] = portsOf(parameter);
  const taken = shown.filter((name) => portsOf(name)[1] === 1).map((name) => portsOf(name)[0] - 1);
  const free = [...Array(ports * ports).keys()].filter((colour) => !taken.includes(colour));
  return column === 1 ? row - 1 : free[shown.filter((name) => portsOf(name)[1] > 1).indexOf(parameter)];
}

function describe(
  { network, name, style, firstColour }: Source,
  parameters: readonly SParameter[],
  needsPhase: boolean,
): { row: number; column: number; look: Omit<Trace, 'y'> }[] {
  return parameters.flatMap((parameter, i) => {
    const [row, column] = portsOf(parameter);
    const coverage = coverageOf(network, row, column);
    if (coverage === 'none' || (needsPhase && coverage !== 'complex')) return [];
    const colour = seriesColour(
      firstColour === undefined ? colourOf(parameter, parameters, network.ports) : firstColour + i,
    );
    return {
      row,
      column,
      look: { label: name ? `${parameter} ${name}` : parameter, x: network.frequencies, colour, style },
    };
  });
}

export function tracesOf(source: Source, curve: Curve, parameters: readonly SParameter[]): Trace[] {
  const { network } = source;
  return describe(source, parameters, curve !== 'magnitude' && curve !== 'vswr').map(
    ({ row, column, look }) => ({
      ...look,
      floor: curve === 'magnitude' && row === column ? NULL_FLOOR_DB : undefined,
      y: remember(network, `${curve} ${row}${column}`, () => CURVES[curve].values(network, row, column)),
    }),
  );
}

export function lociOf(source: Source, parameters: readonly SParameter[]): Locus[] {
  const { network } = source;
  return describe(source, parameters, true).map(({ row, column, look }) => {
    const part = (key: 're' | 'im'): Float64Array =>
      remember(network, `${key} ${row}${column}`, () =>
        network.frequencies.map((_, i) => sParameter(network, i, row, column)[key]),
      );
    return { ...look, y: part('re'), imaginary: part('im') };
  });
}

export function limitsOf(check: MaskCheck | undefined, parameters: readonly SParameter[]): Limit[] {
  // A two-port's limits speak for themselves: a match in the passband, and rejection outside it.
  const hasMorePorts = parameters.some((name) => Math.max(...portsOf(name)) > 2);
  return (check?.limits ?? []).flatMap(({ limit: { parameter, start, stop, min, max }, verdict }) => {
    const mark = (y: number | undefined, forbidden: Limit['forbidden']): Limit[] =>
      y === undefined || !parameters.includes(parameter)
        ? []
        : [
            {
              x: [start, stop],
              y,
              forbidden,
              failed: verdict === 'fail',
              ...(hasMorePorts && { label: parameter }),
            },
          ];
    return [...mark(max, 'above'), ...mark(min, 'below')];
  });
}
