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
  readonly portExtension?: readonly [number, number];
}

/** An S-parameter of which something was measured. `offset` is its place among a two-port's eight numbers. */
export interface MeasuredTrace {
  readonly row: 1 | 2;
  readonly column: 1 | 2;
  readonly offset: number;
  readonly hasPhase: boolean;
}

export function measuredTraces(network: PartialNetwork): MeasuredTrace[] {
  return ([1, 2] as const).flatMap((column) =>
    ([1, 2] as const)
      .filter((row) => coverageOf(network, row, column) !== 'none')
      .map((row) => ({
        row,
        column,
        offset: 4 * row + 2 * column - 6,
        hasPhase: coverageOf(network, row, column) === 'complex',
      })),
  );
}

export function refuse(message: string, place = ''): never {
  throw new InputError({ place, message });
}

function assertSoundOptions({ band, portExtension }: OverlapOptions): void {
  const { start = 0, stop = Infinity } = band ?? {};
  if (!(Number.isFinite(start) && stop >= start))
    refuse(`found ${start} to ${stop}; expected two frequencies, the lower first`, 'band');
  if (portExtension && ![0, 1].every((port) => Number.isFinite(portExtension[port])))
    refuse(`found ${String(portExtension)}; expected two lengths`, 'portExtension');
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

/** A one-port measurement is the filter's S11, with its other end matched. */
function asTwoPort(network: PartialNetwork): PartialNetwork {
  const { ports, frequencies } = network;
  if (ports > 2)
    refuse(`the measurement has ${formatCount(ports)} ports; choose the two that are the filter's`);
  if (ports === 2) return network;
  const s = new Float64Array(8 * frequencies.length);
  frequencies.forEach((_, point) => s.set(network.s.subarray(2 * point, 2 * point + 2), 8 * point));
  return { ports: 2, frequencies, s, coverage: [coverageOf(network, 1, 1), 'none', 'none', 'none'] };
}

/** The measurement as a two-port within the chosen band, without any point at 0 Hz. */
export function chosenPoints(
  design: Design,
  measurement: PartialNetwork,
  options: OverlapOptions,
): PartialNetwork {
  assertValidDesign(design);
  assertFiniteNetwork(measurement, 'measurement');
  assertSoundOptions(options);
  const { start = 0, stop = Infinity } = options.band ?? {};
  const chosen = pointsWhere(asTwoPort(measurement), (hertz) => hertz > 0 && hertz >= start && hertz <= stop);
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

/** The points at which both ports carry a wave. Below cutoff an analyser sees only its own adaptors. */
export function abovePortCutoff(design: Design, network: PartialNetwork): PartialNetwork {
  const guides = [portPropagation(design, 1), portPropagation(design, 2)];
  return pointsWhere(network, (hertz) =>
    guides.map((gamma) => gamma(hertz)).every(({ re, im }) => Math.abs(im) > re),
  );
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
  return portExtension ? extendPorts(network, design, [-portExtension[0], -portExtension[1]]) : network;
}

export function cutoffNote(all: PartialNetwork, used: PartialNetwork): string[] {
  const left = all.frequencies.length - used.frequencies.length;
  return left
    ? [
        `Points below the ports' cutoff are left out: ${formatCount(left)} of ${formatCount(all.frequencies.length)}.`,
      ]
    : [];
}
