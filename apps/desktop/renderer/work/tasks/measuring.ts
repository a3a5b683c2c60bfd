import {
  cascadeNetworks,
  coverageOf,
  decibels,
  deembed,
  extendPorts,
  InputError,
  interpolateNetwork,
  placeMeasurements,
  portCount,
  portNumbers,
  portsOf,
  selectPorts,
  sParameters,
  type Design,
  type Measurement,
  type PartialNetwork,
  type Problem,
  type SParameter,
  type Specification,
} from '@castellan/core';
import { joinMeasurements, readMeasurement, writeTouchstone, type MeasurementSource } from '@castellan/io';
import {
  compareMeasurement,
  extractMatrix,
  matrixRequestOf,
  type Comparison,
  type Extraction,
  type ExtractionOptions,
} from '@castellan/synthesis';
import { connectionsOf, type Placement } from '../../panels/measure/connections';

export { workbookText } from '@castellan/io';

/** A measurement's chosen ports among the design's, brought in to its reference planes. */
export function placeMeasurement(
  network: PartialNetwork,
  design: Design,
  placement: Placement,
): PartialNetwork {
  const connections = connectionsOf(design, placement, network.ports);
  const measurement = selectPorts(
    network,
    connections.map(({ filePort }) => filePort),
  );
  const ports = connections.map(({ port }) => port);
  const isInPlace = ports.every((port, i) => port === i + 1) && [1, portCount(design)].includes(ports.length);
  const placed = isInPlace ? measurement : placeMeasurements(design, [{ measurement, ports, name: '' }]);
  const lengths = portNumbers(portCount(design)).map(
    (port) => -(connections.find((each) => each.port === port)?.extension ?? 0),
  );
  return lengths.some(Boolean) ? extendPorts(placed, design, lengths) : placed;
}

export interface Compared extends Pick<Comparison, 'groups' | 'notes' | 'magnitudeErrors'> {
  readonly masks: readonly [
    simulated: Comparison['simulated']['mask'],
    measured: Comparison['measured']['mask'],
  ];
  readonly frequencies: Float64Array;
  /** Measured less simulated, in dB, for each reflection and one way of each transmission that was measured. */
  readonly differences: Partial<Record<SParameter, Float64Array>>;
}

export function compare(design: Design, measurement: PartialNetwork, tolerance: number): Compared {
  const { simulated, measured, groups, notes, magnitudeErrors } = compareMeasurement(design, measurement, {
    tolerance,
  });
  const isKnown = (row: number, column: number): boolean =>
    coverageOf(measured.network, row, column) !== 'none';
  const differences = sParameters(measured.network.ports).flatMap((name) => {
    const [row, column] = portsOf(name);
    if (!isKnown(row, column) || (row < column && isKnown(column, row))) return [];
    const expected = decibels(simulated.network, row, column);
    return [[name, decibels(measured.network, row, column).map((level, i) => level - expected[i])] as const];
  });
  return {
    groups,
    notes,
    magnitudeErrors,
    masks: [simulated.mask, measured.mask],
    frequencies: measured.network.frequencies,
    differences: Object.fromEntries(differences),
  };
}

/** A specification gives the target and the passband. */
export function extract(
  network: PartialNetwork,
  options: ExtractionOptions,
  specification?: Specification,
): Extraction {
  const target = specification && matrixRequestOf(specification);
  return extractMatrix(network, target ? { ...options, passband: target.passband, target } : options);
}

export type Combination = 'input' | 'output' | 'cascade';

/** The Touchstone text of a measurement without a fixture at its input or output, or followed by another network. */
export function combine(
  network: PartialNetwork,
  other: PartialNetwork,
  how: Combination,
  comment: string,
): string {
  if (
    [network, other].some(
      ({ ports, coverage }) => ports !== 2 || coverage?.some((known) => known !== 'complex'),
    )
  )
    throw new InputError({
      place: '',
      message: 'both files must hold all four S-parameters of a two-port, with their phases',
    });
  const resampled = interpolateNetwork(other, network.frequencies);
  return writeTouchstone(
    how === 'cascade' ? cascadeNetworks(network, resampled) : deembed(network, { [how]: resampled }),
    { comments: [comment] },
  );
}

/** Text that reads alone, and so can be saved with a design. Version 2 states its ports, whatever the file's name. */
function savedText(measurement: Measurement): string {
  return writeTouchstone(measurement, { version: 2, frequencyUnit: 'Hz', comments: measurement.comments });
}

/** A file as the user's choices make it. The text does not draw the file's warnings again, so they come beside it. */
export function chosenText(source: MeasurementSource): { text: string; warnings: readonly Problem[] } {
  const measurement = readMeasurement(source);
  return { text: savedText(measurement), warnings: measurement.warnings };
}

export function joinedText(sources: readonly (MeasurementSource & { name: string })[]): string {
  return savedText(
    joinMeasurements(sources.map((source) => ({ name: source.name, measurement: readMeasurement(source) }))),
  );
}
