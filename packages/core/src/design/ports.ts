/** A design's ports by number, from 1, and by the names of their sections. */
import { InputError } from '../errors';
import { portCount, type Design } from './design';
import { portNumbers } from './s-parameters';
import { formatChoices, quoteValue } from './wording';

/** The index of each port's section. */
export function portSections({ sections, ports }: Design): number[] {
  return ports?.map((port) => sections.findIndex(({ name }) => name === port)) ?? [0, sections.length - 1];
}

/** A port of a lone section has no name of its own. */
function portName(design: Design, port: number): string | undefined {
  const indices = portSections(design);
  return new Set(indices).size < indices.length ? undefined : design.sections[indices[port - 1]]?.name;
}

/** As in `2 (low)`, or `2` for a port without a name. */
export function portLabel(design: Design, port: number): string {
  const name = portName(design, port);
  return name === undefined ? String(port) : `${port} (${name})`;
}

/** The port that a name or a number stands for. A name that looks like a number is taken as a name. */
export function portNumber(design: Design, port: string | number, place = 'ports'): number {
  const all = portNumbers(portCount(design));
  const found = all.find((n) => portName(design, n) === port) ?? all.find((n) => String(n) === String(port));
  if (found) return found;
  const choices = formatChoices(all.map((n) => portLabel(design, n)));
  throw new InputError({
    place,
    message: `found ${quoteValue(port)}; expected a port of the design: ${choices}`,
  });
}
