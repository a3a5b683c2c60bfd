/** Where a saved measurement's ports were joined to the design's, whichever keys say so. */
import {
  portCount,
  portNumber,
  portNumbers,
  type Connection,
  type Design,
  type SavedMeasurement,
} from '@castellan/core';

export type Placement = Pick<SavedMeasurement, 'ports' | 'portExtension' | 'connections'>;
export type NumberedConnection = Connection & { readonly port: number };

/** It throws if one names a port that the design lacks. */
export function connectionsOf(
  design: Design,
  { ports, portExtension, connections }: Placement,
  filePorts: number,
): NumberedConnection[] {
  if (connections) return connections.map((each) => ({ ...each, port: portNumber(design, each.port, '') }));
  return ((filePorts > 1 && ports) || portNumbers(filePorts))
    .slice(0, portCount(design))
    .map((filePort, i) => ({ port: i + 1, filePort, extension: portExtension?.[i] }));
}

/** The measurement with these connections. A two-port's are in the keys that every version reads. */
export function withConnections(
  design: Design,
  { name, content }: SavedMeasurement,
  filePorts: number,
  list: readonly NumberedConnection[],
): SavedMeasurement {
  const sorted = list.toSorted((a, b) => a.port - b.port);
  const [first, second] = sorted;
  if (portCount(design) !== 2 || first.port !== 1 || (!second && filePorts > 1))
    return {
      name,
      content,
      connections: sorted.map(({ extension, ...ends }) => ({ ...ends, ...(extension && { extension }) })),
    };
  const isMoved = second && (filePorts > 2 || first.filePort !== 1);
  return {
    name,
    content,
    ...(isMoved && { ports: [first.filePort, second.filePort] }),
    ...(sorted.some(({ extension }) => extension) && {
      portExtension: [first.extension ?? 0, second?.extension ?? 0],
    }),
  };
}

/** Joins a port of the file to one of the design's, or nothing if it is 0. One that is in use swaps places. */
export function reconnected(
  list: readonly NumberedConnection[],
  port: number,
  filePort: number,
): NumberedConnection[] {
  const own = list.find((each) => each.port === port);
  const others = list.flatMap((each) => {
    if (each === own) return [];
    return each.filePort !== filePort ? each : own ? { ...each, filePort: own.filePort } : [];
  });
  return filePort ? [...others, { ...own, port, filePort }] : others;
}
