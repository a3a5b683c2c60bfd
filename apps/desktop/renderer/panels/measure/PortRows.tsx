import type { ReactElement } from 'react';
import {
  InputError,
  portCount,
  portLabel,
  portNumbers,
  type Design,
  type SavedMeasurement,
} from '@castellan/core';
import { useDocument } from '../../state/document';
import { setter } from '../../state/editing';
import { NumberRow, SelectRow } from '../../ui/form';
import { connectionsOf, reconnected, withConnections, type NumberedConnection } from './connections';

/** None if the design has lost a port that they name, so that they can be chosen afresh. */
function knownConnections(design: Design, saved: SavedMeasurement, filePorts: number): NumberedConnection[] {
  try {
    return connectionsOf(design, saved, filePorts);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

interface PortRowsProps {
  readonly index: number;
  readonly saved: SavedMeasurement;
  readonly filePorts: number;
}

/** For each of the design's ports: the file's port that was joined to it, and the guide between them. */
export function PortRows({ index, saved, filePorts }: PortRowsProps): ReactElement {
  const design = useDocument((state) => state.design);
  const ports = portCount(design);
  const list = knownConnections(design, saved, filePorts);
  const change = (next: readonly NumberedConnection[]): string | void =>
    next.length
      ? setter('measurements', index)(withConnections(design, saved, filePorts, next))
      : 'At least one port was measured.';
  const choices = portNumbers(filePorts).map((port) => [String(port), `File’s port ${port}`] as const);
  const hasSpare = ports > 2 || list.length < ports;
  return (
    <>
      {portNumbers(ports).map((port) => (
        <SelectRow
          key={port}
          label={`Port ${portLabel(design, port)}`}
          value={String(list.find((each) => each.port === port)?.filePort ?? 0)}
          options={hasSpare ? [...choices, ['0', 'Matched load']] : choices}
          onChange={(filePort) => change(reconnected(list, port, Number(filePort)))}
        />
      ))}
      {list.map((own, i) => (
        <NumberRow
          key={own.port}
          label={`Extension at port ${own.port}`}
          quantity="length"
          typical={4 * design.sections[0].width}
          value={own.extension ?? 0}
          onChange={(extension) => change(list.with(i, { ...own, extension }))}
        />
      ))}
    </>
  );
}
