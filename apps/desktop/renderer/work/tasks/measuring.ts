import {
  cascadeNetworks,
  decibels,
  deembed,
  extendPorts,
  InputError,
  interpolateNetwork,
  selectPorts,
  type Design,
  type Measurement,
  type PartialNetwork,
  type Problem,
  type SavedMeasurement,
} from '@castellan/core';
import { joinMeasurements, readMeasurement, writeTouchstone, type MeasurementSource } from '@castellan/io';
import { compareMeasurement, type Comparison } from '@castellan/synthesis';

export { workbookText } from '@castellan/io';

/** A measurement's chosen ports, brought in to the design's reference planes. */
export function placeMeasurement(
  network: PartialNetwork,
  design: Design,
  { ports, portExtension }: Omit<SavedMeasurement, 'name' | 'content'>,
): PartialNetwork {
  const chosen = network.ports === 1 ? network : selectPorts(network, ports ?? [1, 2]);
  return portExtension ? extendPorts(chosen, design, [-portExtension[0], -portExtension[1]]) : chosen;
}

export interface Compared extends Pick<Comparison, 'groups' | 'notes' | 'magnitudeErrors'> {
  readonly masks: readonly [
    simulated: Comparison['simulated']['mask'],
    measured: Comparison['measured']['mask'],
  ];
  readonly frequencies: Float64Array;
  /** Measured less simulated, in dB. */
  readonly differences: { readonly S11: Float64Array; readonly S21: Float64Array };
}

export function compare(design: Design, measurement: PartialNetwork, tolerance: number): Compared {
  const { simulated, measured, groups, notes, magnitudeErrors } = compareMeasurement(design, measurement, {
    tolerance,
  });
  const difference = (row: number): Float64Array => {
    const expected = decibels(simulated.network, row, 1);
    return decibels(measured.network, row, 1).map((level, i) => level - expected[i]);
  };
  return {
    groups,
    notes,
    magnitudeErrors,
    masks: [simulated.mask, measured.mask],
    frequencies: measured.network.frequencies,
    differences: { S11: difference(1), S21: difference(2) },
  };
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
