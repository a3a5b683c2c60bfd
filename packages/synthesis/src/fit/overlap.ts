/** The part of a measurement that a design can be held against. */
import {
  assertFiniteNetwork,
  assertValidDesign,
  checkDesign,
  coverageOf,
  extendPorts,
  formatCount,
  formatFrequency,
  InputError,
  placeMeasurements,
  portCount,
  portNumbers,
  portPropagation,
  selectPoints,
  unitsOf,
  type Design,
  type PartialNetwork,
} from '@castellan/core';

export interface OverlapOptions {
  /** Use only the measured points from `start` to `stop`, in hertz. */
  readonly band?: { readonly start: number; readonly stop: number };
  /** Metres of port guide between each of the design's ports and the analyser's reference plane. */
  readonly portExtension?: readonly number[];
}

/** An S-parameter of which something was measured. `offset` is its place among the numbers of one point. */
export interface MeasuredTrace {
  readonly row: number;
  readonly column: number;
  readonly offset: number;
  readonly hasPhase: boolean;
}

export function measuredTraces(network: PartialNetwork): MeasuredTrace[] {
  const ports = portNumbers(network.ports);
  return ports.flatMap((column) =>
    ports
      .filter((row) => coverageOf(network, row, column) !== 'none')
      .map((row) => ({
        row,
        column,
        offset: 2 * ((row - 1) * network.ports + column - 1),
        hasPhase: coverageOf(network, row, column) === 'complex',
      })),
  );
}

/** One transmission for each pair of ports that has any. */
export function measuredPaths(traces: readonly MeasuredTrace[]): MeasuredTrace[] {
  return traces.filter(
    ({ row, column }) =>
      row > column || (row < column && !traces.some((other) => other.row === column && other.column === row)),
  );
}

/** The ports that were measured at, rising. A two-port needs both of its own, whatever was measured. */
export function measuredPorts(network: PartialNetwork): number[] {
  const traces = measuredTraces(network);
  return portNumbers(network.ports).filter(
    (port) => network.ports === 2 || traces.some(({ row, column }) => row === port || column === port),
  );
}

export function refuse(message: string, place = ''): never {
  throw new InputError({ place, message });
}

function assertSoundOptions({ band, portExtension }: OverlapOptions, ports: number): void {
  const { start = 0, stop = Infinity } = band ?? {};
  if (!(Number.isFinite(start) && stop >= start))
    refuse(`found ${start} to ${stop}; expected two frequencies, the lower first`, 'band');
  if (portExtension && !portNumbers(ports).every((port) => Number.isFinite(portExtension[port - 1])))
    refuse(
      `found ${String(portExtension)}; expected ${ports === 2 ? 'two lengths' : `a length for each of the design's ${ports} ports`}`,
      'portExtension',
    );
}

export function describeSpan(design: Design, frequencies: Float64Array): string {
  return [frequencies[0], frequencies.at(-1)!]
    .map((hertz) => formatFrequency(hertz, unitsOf(design)))
    .join(' to ');
}

function pointsWhere(network: PartialNetwork, test: (frequency: number) => boolean): PartialNetwork {
  const kept = [...network.frequencies.keys()].filter((point) => test(network.frequencies[point]));
  return kept.length === network.frequencies.length ? network : selectPoints(network, kept);
}

/** A one-port measurement is the design's S11, with its other ports matched. */
function withDesignPorts(design: Design, network: PartialNetwork): PartialNetwork {
  const [found, wanted] = [network.ports, portCount(design)];
  if (found === wanted) return network;
  if (found === 1) return placeMeasurements(design, [{ measurement: network, ports: [1] }]);
  if (found < wanted)
    refuse(
      `the measurement has ${found} ports and the design ${wanted}; say which of the design's it was made between`,
    );
  return refuse(
    `the measurement has ${formatCount(found)} ports; choose the ${wanted === 2 ? "two that are the filter's" : `design's ${wanted}`}`,
  );
}

/** The measurement with the design's ports, within the chosen band, without any point at 0 Hz. */
export function chosenPoints(
  design: Design,
  measurement: PartialNetwork,
  options: OverlapOptions,
): PartialNetwork {
  assertValidDesign(design);
  assertFiniteNetwork(measurement, 'measurement');
  assertSoundOptions(options, portCount(design));
  const { start = 0, stop = Infinity } = options.band ?? {};
  const chosen = pointsWhere(
    withDesignPorts(design, measurement),
    (hertz) => hertz > 0 && hertz >= start && hertz <= stop,
  );
  if (!measuredTraces(chosen).length) refuse('nothing was measured at these ports');
  if (!chosen.frequencies.length)
    refuse(
      `no measured point is in the band; they run from ${describeSpan(design, measurement.frequencies)}`,
    );
  if (checkDesign({ ...design, sweep: { frequencies: [chosen.frequencies.at(-1)!] } }).length)
    refuse(
      `the measurement, from ${describeSpan(design, chosen.frequencies)}, goes far above the design's band; check its frequency unit, or choose a band`,
    );
  return chosen;
}

/** Whether all of some ports carry a wave at a frequency. */
export function waveTest(design: Design, ports: readonly number[]): (hertz: number) => boolean {
  const guides = ports.map((port) => portPropagation(design, port));
  return (hertz) => guides.map((gamma) => gamma(hertz)).every(({ re, im }) => Math.abs(im) > re);
}

/** The points at which the measured ports carry a wave. Below cutoff an analyser sees only its own adaptors. */
export function abovePortCutoff(design: Design, network: PartialNetwork): PartialNetwork {
  return pointsWhere(network, waveTest(design, measuredPorts(network)));
}

export function refuseBelowCutoff(design: Design, { frequencies }: PartialNetwork): never {
  return refuse(
    `the measurement, from ${describeSpan(design, frequencies)}, is below the cutoff of the design's ports`,
  );
}

export function atDesignPlanes(
  design: Design,
  network: PartialNetwork,
  { portExtension }: OverlapOptions,
): PartialNetwork {
  return portExtension
    ? extendPorts(
        network,
        design,
        portExtension.map((length) => -length),
      )
    : network;
}

export function cutoffNote(all: PartialNetwork, used: PartialNetwork): string[] {
  const left = all.frequencies.length - used.frequencies.length;
  return left
    ? [
        `Points below the ports' cutoff are left out: ${formatCount(left)} of ${formatCount(all.frequencies.length)}.`,
      ]
    : [];
}
