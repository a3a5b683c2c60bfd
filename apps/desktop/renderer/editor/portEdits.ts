import { portSections, withSectionsNamed, type Design } from '@castellan/core';
import { refusal } from './refusal';
import { withValue } from './withValue';

/** Puts the ports on these sections, in this order. */
export function withPorts(design: Design, indices: readonly number[]): Design {
  if (indices.length === 0) throw refusal('a design needs at least one port');
  const twice = indices.find((index, port) => indices.indexOf(index) < port);
  if (twice !== undefined) throw refusal(`sections[${twice}] would have two ports, and can have only one`);
  const named = withSectionsNamed(withValue(design, ['ports'], undefined), indices, 'out');
  return { ...named, ports: indices.map((index) => named.sections[index].name!) };
}

/** The same structure with its ports listed, so that they stay where they are when a run is added. */
export function withPortsListed(design: Design): Design {
  if (design.ports) return design;
  const [{ width, offset, medium }, second] = design.sections;
  if (second) return withPorts(design, portSections(design));
  // A listed section has one port, so the second goes on a section of no length.
  const end = withValue(withValue({ width, length: 0 }, ['offset'], offset), ['medium'], medium);
  return withPorts({ ...design, sections: [...design.sections, end] }, [0, 1]);
}

export function withPortsChanged(design: Design, change: (sections: number[]) => number[]): Design {
  const listed = withPortsListed(design);
  return withPorts(listed, change(portSections(listed)));
}

/** The sections that could have a port: the first, and the last of each run. */
export function runEnds({ sections }: Design): number[] {
  return [...sections.keys()].filter((i) => i === 0 || i === sections.length - 1 || sections[i + 1].from);
}
